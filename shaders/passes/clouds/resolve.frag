// Temporal upsampling: accumulates the marched rays of several frames into a cloud buffer of higher
// resolution, and composites that over the sky.
#include "passes/clouds/layer.glsl"
#include "passes/common/plane.glsl"
#include "passes/sky/backdrop.glsl"
#include "passes/weather/flash.glsl"

uniform sampler2D marchedCloud;
uniform sampler2D marchedRange;
uniform sampler2D cloudHistory;
uniform vec2 marchTexel;
uniform vec2 marchShift;
uniform int marchBlock;  // pixels along the side of a block that one ray is marched for
uniform ivec2 marchTurn;  // which of them it went through
uniform vec2 cloudCurrentWeight;  // of a new ray: in its own pixel, and in the rest of its block
uniform float cloudHistoryValid;  // 0 if the history is invalid
uniform float cloudClampSlack;  // widens the neighbourhood clamp on the history

const float YOUNG_WEIGHT = 0.7;  // of a past frame against the present one

layout(location = 0) out vec4 cloud;
layout(location = 1) out vec4 backdrop;

// In a turn, each frame brings in a strip at the leading edge, from its own few rays. Kept as they
// came, the strips would show as bands. So a pixel is the mean of every frame since it came in.
float maturity(vec2 before) {
    vec2 motion = before - uv;
    vec2 frames = mix(before, 1.0 - before, step(0.0, motion)) / (abs(motion) + 1e-7);
    float age = YOUNG_WEIGHT * min(frames.x, frames.y);
    return age / (age + 1.0);
}

void main() {
    // Four bilinear taps give the bounds for clamping the history, and a fallback if there is none.
    vec2 marchedUv = uv - marchShift;
    vec2 reach = 0.75 * marchTexel;
    vec4 a = textureLod(marchedCloud, marchedUv + reach, 0.0);
    vec4 b = textureLod(marchedCloud, marchedUv - reach, 0.0);
    vec4 c = textureLod(marchedCloud, marchedUv + vec2(reach.x, -reach.y), 0.0);
    vec4 d = textureLod(marchedCloud, marchedUv - vec2(reach.x, -reach.y), 0.0);
    vec4 fresh = textureLod(marchedCloud, marchedUv, 0.0);
    vec4 least = min(fresh, min(min(a, b), min(c, d)));
    vec4 most = max(fresh, max(max(a, b), max(c, d)));
    vec4 slack = 0.25 * (most - least) + cloudClampSlack;

    vec3 direction = normalize(rayThrough(uv - jitter));
    ivec2 block = ivec2(uv / marchTexel);
    // Filtering lends a cloud's distance to the clear rays beside it, or its edge would trail.
    vec4 range = textureLod(marchedRange, marchedUv, 0.0);
    float metres = range.y > 0.0 ? max(1e3 * range.x / range.y, 50.0) : viewReach;
    vec3 before = project(cloudReprojection, direction * metres);
    vec4 history = clamp(textureLod(cloudHistory, before.xy, 0.0), least - slack, most + slack);
    vec4 standIn = 0.5 * fresh + 0.125 * (a + b + c + d);

    bool marched = ivec2(gl_FragCoord.xy) - marchBlock * block == marchTurn;
    vec4 gathered = mix(history, fresh, marched ? cloudCurrentWeight.x : cloudCurrentWeight.y);
    float trust = onScreen(before) ? cloudHistoryValid * maturity(before.xy) : 0.0;
    cloud = mix(standIn, gathered, trust);
    vec4 flashing = vec4(withLightning(cloud, direction * metres, passedLights()), cloud.a);
    backdrop = backdropOf(direction, flashing, range.zw, passedLights());
}
