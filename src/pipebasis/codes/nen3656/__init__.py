"""NEN 3656:2015. The section numbers at a source are that source's, not the standard's."""
