// Shades by the pixel where tiles will not do: near cliffs, down which their texels stretch, and
// chunks whose tiles are outdated. It is blended over what the tiles gave.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/terrain/shading.glsl"

uniform float cliffReach;  // metres

const vec2 CLIFF_SLOPES = vec2(2.0, 2.8);  // over which the shading fades in
const float FACET_SLOPE = 1.2;  // the mesh is smoother than the ground, so gentler facets are tried

out vec4 colour;

// From the camera to the ground, some pixels from this one.
vec3 groundBeside(vec2 pixels) {
    vec2 there = uv + pixels / targetSize;
    return rayThrough(there) * textureLod(sceneDepth, there, 0.0).x;
}

// To the next pixel along an axis. Like a derivative, it stays within the 2 x 2 quad.
vec3 stepAlong(vec2 axis) {
    float onward = 1.0 - 2.0 * mod(floor(dot(gl_FragCoord.xy, axis)), 2.0);
    return onward * (groundBeside(onward * axis) - groundBeside(vec2(0.0)));
}

float outdatedHere() {
    return texelFetch(sceneTraits, ivec2(gl_FragCoord.xy), 0).z;
}

bool needsPixels() {
    vec3 facet = unitOrZero(cross(stepAlong(vec2(1.0, 0.0)), stepAlong(vec2(0.0, 1.0))));
    bool steep = length(facet.xz) > FACET_SLOPE * facet.y && depthHere() < cliffReach;
    return depthHere() > 0.0 && (steep || outdatedHere() > 0.0);
}

void main() {
    if (!needsPixels()) {
        discard;
    }
    vec4 shaded = shadeGround(ray * depthHere(), stepAlong(vec2(1.0, 0.0)),
        stepAlong(vec2(0.0, 1.0)), NO_FACE, false, 1.0, passedLights());
    float steep = ease(CLIFF_SLOPES.x, CLIFF_SLOPES.y, shaded.a)
        * ramp(cliffReach, 0.75 * cliffReach, depthHere());
    colour = vec4(emit(shaded.rgb), 1.0) * max(steep, outdatedHere());
}
