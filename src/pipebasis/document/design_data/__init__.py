"""The tables of the chapter of design data."""
