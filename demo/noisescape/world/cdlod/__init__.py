"""Which chunks to draw, how high each goes."""
