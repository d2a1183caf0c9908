"""The strength of the pipe to each standard, as the wall, span, buckling and beam methods all take it."""
