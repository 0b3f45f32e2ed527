// The clouds' shape: 4D simplex noise, with time as the fourth coordinate.
//
// One smooth octave, cut by a height profile, gives domes with flat bases; finer octaves, folded
// into billows, carve their surface (after Schneider 2015). The result is positive inside a cloud
// and grows with depth, so a march can also read it as a rough distance.
#include "clouds/layer.glsl"
#include "common/maths.glsl"
#include "noise/perlin2.glsl"
#include "noise/simplex4.glsl"

uniform float cloudsScale;
uniform float weatherFronts;
uniform uint cloudSeed;
uniform ivec4 cloudCell;  // the camera's place in the noise, with wind and time included
uniform vec4 cloudOffset;
uniform ivec2 frontCell;
uniform vec2 frontOffset;
uniform float frontSize;
uniform int cloudOctaves;

const float CLOUD_EXTINCTION = 0.22;  // per metre, for each unit of depth
const float FIRST_BILLOW = 0.38;
const float BILLOW_PERSISTENCE = 0.56;
const float MEAN_FOLD = 0.2;  // the mean of abs(simplex4)

// Added to the noise: the more of it, the more cloud. Fronts move it from place to place.
float cloudiness(vec2 position) {
    float front = perlin2At(frontCell, frontOffset + position / frontSize, cloudSeed);
    float swing = 1.6 * weatherFronts * min(4.0 * cloudsCoverage, 1.0);
    float coverage = saturate(cloudsCoverage + swing * front);
    return mix(-0.3, 0.5, coverage) - 1.2 * square(ramp(0.15, 0.0, coverage));
}

float cloudDepth(vec3 position, float bias, int octaves) {
    ivec4 cell = cloudCell;
    vec4 place = cloudOffset + vec4(position / cloudsScale, 0.0);
    float height = layerHeight(position.y);
    // The first octave changes slowly with height, so that every cloud stands on the base.
    vec4 upright = vec4(place.x, cloudOffset.y + 0.3 * position.y / cloudsScale, place.zw);
    float dome = simplex4At(cell, upright, cloudSeed) + bias;
    // Reining in the strongest clouds lets their tops end gently, with room for billows.
    dome /= 1.0 + 0.7 * max(dome, 0.0);
    dome -= height * (0.12 + 0.33 * height) + 0.4 * square(ramp(0.75, 1.0, height));
    dome = min(dome, 2.2 * dome);  // or billows would break away as small round clouds

    // Whole-number lacunarities map the lattice onto itself, so one (cell, offset) serves all.
    float billows = 0.0;
    float amplitude = FIRST_BILLOW;
    for (int i = 1; i < octaves && dome + billows > -amplitude; i++) {
        int lacunarity = 2 + (i & 1);
        cell *= lacunarity;
        place *= float(lacunarity);
        billows += amplitude * (abs(simplex4At(cell, place, cloudSeed + uint(i))) - MEAN_FOLD);
        amplitude *= BILLOW_PERSISTENCE;
    }
    float base = (height - 0.04) * cloudsThickness / 900.0 + 0.3 * billows;
    return min(dome + billows, base);
}
