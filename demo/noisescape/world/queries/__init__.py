"""What a program may ask of a world while it runs. None of it needs OpenGL."""
