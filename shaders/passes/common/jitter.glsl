// This frame's sub-pixel shift, as a share of the screen: the pixel at `uv` shows `uv + jitter`.
// A buffer that is drawn without it, as the clouds' are, must be read there.

uniform vec2 jitter;
