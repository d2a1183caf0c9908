"""S-N fatigue of girth welds. That of a free span is in `span`."""
