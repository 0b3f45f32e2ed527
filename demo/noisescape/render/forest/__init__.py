"""Trees and boulders: instanced models near the camera, and impostors beyond."""
