"""Charts and sketches, drawn as SVG."""
