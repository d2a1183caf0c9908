"""The sentences that a page and the terminal share, as plain strings."""
