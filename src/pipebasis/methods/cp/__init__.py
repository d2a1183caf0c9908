"""Cathodic protection by bracelet anodes."""
