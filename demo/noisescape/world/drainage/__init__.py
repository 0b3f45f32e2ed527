"""The drainage base: `noisescape.drainage`'s endless network, as streamed tiles of texels."""
