"""The shape of the ground in NumPy: the twin of shaders/terrain/."""
