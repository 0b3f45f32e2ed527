// The slab of air that holds the clouds.

uniform float cloudsAltitude;
uniform float cloudsThickness;
uniform float cloudsCoverage;

// 0 at the cloud bases and 1 at the tallest tops.
float layerHeight(float height) {
    return (height - cloudsAltitude) / cloudsThickness;
}

// The distances at which a ray enters and leaves the slab. They are equal if it never does.
vec2 layerSpan(float fromHeight, float rise) {
    float perRise = 1.0 / (abs(rise) < 1e-5 ? 1e-5 : rise);
    vec2 planes = (cloudsAltitude + vec2(0.0, cloudsThickness) - fromHeight) * perRise;
    return max(vec2(min(planes.x, planes.y), max(planes.x, planes.y)), 0.0);
}
