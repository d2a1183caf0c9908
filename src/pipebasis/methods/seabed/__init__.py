"""The pipeline as a beam on a surveyed seabed."""
