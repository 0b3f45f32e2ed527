"""A bounded base, from a heightmap or an island's sketch. It is streamed as tiles."""
