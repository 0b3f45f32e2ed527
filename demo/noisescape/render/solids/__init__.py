"""Models and other drawing that a program adds to the world, and the shadows of all solids."""
