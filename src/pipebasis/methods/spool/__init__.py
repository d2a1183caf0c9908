"""A riser and its tie-in spool."""
