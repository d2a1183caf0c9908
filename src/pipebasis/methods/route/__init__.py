"""The route in plan: its clearances and crossings."""
