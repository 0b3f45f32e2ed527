"""OpenGL plumbing: contexts, programs, render targets and timers. It knows nothing of the world."""
