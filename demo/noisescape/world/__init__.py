"""Ground, chunks, camera and tour: everything about a world that needs no OpenGL."""
