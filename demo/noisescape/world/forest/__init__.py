"""Where plants stand, and the models and textures that they are made of."""
