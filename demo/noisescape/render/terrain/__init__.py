"""The terrain passes: CDLOD chunks, their shading, and the early-Z mask."""
