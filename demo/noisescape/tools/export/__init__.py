"""Maps and meshes for game engines, sampled from the NumPy twin of the terrain shader."""
