// Beds of lighter and darker stone.

const vec2 BEDS_M = vec2(85.0, 22.95);  // two thicknesses, which seldom fall in step

// From -1 to 1: a triangle wave of height for each thickness, which fades once it is too thin.
float rockStrata(float height, float shortest) {
    vec2 waves = abs(fract(vec2(height) / BEDS_M) - 0.5) * 4.0 - 1.0;
    return 0.5 * dot(waves, clamp(1.0 - vec2(shortest) / BEDS_M, 0.0, 1.0));
}
