"""Random formulas, sound and unsound, put through the whole program. From `tests/`: `python -m support.fuzzing`."""
