"""The noise lab, which draws the noise library's own GLSL."""
