// The surface of lava: plates of crust on a melt that two levels of domain warp keep churning.
// The warp is f(p + r(p + q(p))), after Quilez; the third coordinate of each noise is time.
#include "common/maths.glsl"
#include "noise/perlin2.glsl"
#include "noise/perlin3.glsl"
#include "noise/worley2.glsl"

uniform float lavaWarp;
uniform float lavaSize;  // metres; the widest swirls
uniform uint lavaSeed;
uniform ivec3 lavaCell;  // how far the flow has run (y) and churned (z)
uniform vec3 lavaOffset;

const int PLATES_PER_SWIRL = 5;

struct Crust {
    float heat;  // 0 to 1
    vec2 slope;
};

// A noise's gradient is a smooth random vector, and costs less than two separate noises.
// Turned a quarter, it swirls without piling anything up.
vec2 swirl(vec2 place, int frequency, uint seed) {
    vec3 at = float(frequency) * vec3(place, lavaOffset.z);
    vec4 n = perlin3GradAt(frequency * lavaCell, at, seed);
    return vec2(-n.z, n.y) + 0.5 * n.x;
}

// The share of a pixel that the cracks between plates fill. Once they are too fine to see, it
// becomes their mean, so that distant lava is as bright as near lava and does not sparkle.
float cracks(vec2 place, int frequency, float width, float footprint, out float plate) {
    vec3 cells = worley2CracksAt(frequency * lavaCell.xy, float(frequency) * place, lavaSeed);
    float blur = footprint * float(frequency) / lavaSize;
    float seen = ramp(0.7, 0.25, blur);
    plate = (cells.z - 0.5) * seen;
    float crack = ramp(width + blur, 0.0, cells.y - cells.x) * sqrt(width / (width + blur));
    return mix(1.9 * width, crack, seen);
}

// Fine noise and its gradient, down to the size of a pixel. It frays cracks and roughens crust.
vec3 rubble(vec2 place, float footprint) {
    vec3 sum = vec3(0.0);
#if SURFACE_DETAIL > 1
    float amplitude = 1.0;
    float finest = min(0.5 * lavaSize / footprint, 2000.0);
    for (int frequency = 17; float(frequency) < finest; frequency *= 3) {
        vec3 n = perlin2GradAt(frequency * lavaCell.xy, float(frequency) * place, lavaSeed);
        sum += amplitude * ramp(0.5, 0.2, float(frequency) * footprint / lavaSize) * n;
        amplitude *= 0.6;
    }
#endif
    return sum;
}

// `metres` is across and along the flow; `molten` is 0 at a cold margin and 1 at the vent.
Crust crustAt(vec2 metres, float molten, float footprint) {
    vec2 place = lavaOffset.xy + metres / lavaSize;
    vec2 first = swirl(place, 1, lavaSeed);
    vec2 second = swirl(place + 0.22 * lavaWarp * first, 2, lavaSeed + 1u);
    vec2 warped = place + lavaWarp * (0.1 * first + 0.045 * second);
    vec3 rough = rubble(warped, footprint);
    warped += 0.011 * rough.x * vec2(1.0, -0.7) + 0.0015 * rough.yz;

    // Streams of open melt run along the zero line of the warped noise.
    vec3 stirred = vec3(warped + 0.1 * lavaWarp * second, lavaOffset.z);
    vec4 melt = perlin3GradAt(2 * lavaCell, 2.0 * stirred, lavaSeed + 2u);
    float blur = footprint / lavaSize;
    float streamWidth = 0.012 + 0.1 * molten * molten;
    float stream = ramp(streamWidth + 2.0 * blur, 0.0, abs(melt.x));
    stream *= sqrt(streamWidth / (streamWidth + blur));
    float thin = saturate(molten * (0.75 + 0.4 * first.x) - 0.5 * abs(melt.x));

    float plate;
    float open = cracks(warped, PLATES_PER_SWIRL, 0.03 + 0.13 * thin * thin, footprint, plate);
    float heat = sqrt(open) * (0.42 + 0.55 * thin);
#if SURFACE_DETAIL > 1
    float flake;
    float fine = cracks(warped, 4 * PLATES_PER_SWIRL, 0.03 + 0.15 * thin * thin, footprint, flake);
    heat = max(heat, sqrt(fine) * (0.2 + 0.55 * thin + 0.3 * plate));
    plate += 0.6 * flake;
#endif
    heat = max(heat, sqrt(stream) * (0.35 + 0.65 * thin));
    heat = max(heat, thin * (0.16 + 0.16 * plate)) * (1.0 + 0.45 * rough.x);
    return Crust(min(heat, 1.0), 0.2 * second + 0.4 * plate + 0.45 * rough.yz);
}
