"""Flanged joints."""
