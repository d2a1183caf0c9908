"""Free spans: the allowable length, and the spans of a survey or a model."""
