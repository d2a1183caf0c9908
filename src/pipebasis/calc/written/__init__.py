"""Formulas that a basis writes: parsed against an allow-list, proved for dimensions, and never given to `eval`."""
