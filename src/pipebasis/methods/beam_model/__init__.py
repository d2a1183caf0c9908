"""What the finite-element checks share: load combinations, soil springs, and reading a solution."""
