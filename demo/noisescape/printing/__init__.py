"""Cuts GLSL that is ready to paste out of the files that the passes include."""
