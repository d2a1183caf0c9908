"""Bytes to values: encodings, TOML, overlays, CSV and XLSX, and their limits. Nothing here knows a key of the basis."""
