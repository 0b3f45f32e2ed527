"""A bounded base, from a heightmap or an island's sketch. It is streamed as the drainage base is."""
