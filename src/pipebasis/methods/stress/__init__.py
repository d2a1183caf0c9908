"""Stress in restrained pipe."""
