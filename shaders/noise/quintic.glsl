// The curve 6t^5 - 15t^4 + 10t^3 (Perlin 2002), with its slope: vec2(curve, slope).
// Slope and curvature vanish at both ends, so lighting shows no creases between cells.

vec2 ns_quintic(float t) {
    float hump = t * (1.0 - t);
    return vec2(t * t * t * (t * (t * 6.0 - 15.0) + 10.0), 30.0 * hump * hump);
}
