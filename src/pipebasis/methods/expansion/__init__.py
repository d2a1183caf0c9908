"""Expansion at the free ends of the line."""
