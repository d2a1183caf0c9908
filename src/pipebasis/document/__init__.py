"""Results, studies and diffs as chapters of neutral text, maths, tables and figures. No format is known here."""
