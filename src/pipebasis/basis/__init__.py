"""What a basis says: its models, and whether their values are consistent and plausible."""
