"""Wall thickness."""
