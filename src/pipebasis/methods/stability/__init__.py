"""On-bottom stability, lateral and vertical."""
