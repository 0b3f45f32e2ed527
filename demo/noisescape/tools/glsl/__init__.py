"""What `noisescape glsl` prints: noises, libraries, and a world's terrain, ready to paste."""
