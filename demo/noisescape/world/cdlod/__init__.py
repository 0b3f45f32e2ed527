"""Which chunks to draw, how high each goes, and which of their tiles to shade."""
