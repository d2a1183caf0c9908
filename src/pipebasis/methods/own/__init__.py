"""Calculations that are written in the basis."""
