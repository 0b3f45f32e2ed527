// The debug views of the caves, numbered as world/frame.py lists them. There is no mesh, so the
// wireframe is the stalactites' grid, and the level of detail is the steps that a ray took.
#define STRIDE 0.9
#define CAUTION 0.0
#define MOST_OCTAVES 6
#include "passes/caves/march.glsl"
#include "passes/common/solid.glsl"

const int STEPS = 250;

in vec2 uv;

void main() {
    vec3 ray = rayThrough(uv);
    vec3 direction = normalize(ray);
    vec2 found = marchCave(direction, 0.0, 3e-4, STEPS);
    bool lava = cameraHeight + direction.y * found.x < 0.0;
    vec3 point = direction * (lava ? cameraHeight / -direction.y : found.x);
    float stride;
    vec3 normal = normalize(withDrips(point, roomAt(point, MOST_OCTAVES), stride).yzw);
    normal = lava ? vec3(0.0, 1.0, 0.0) : normal;
    float shading = 0.6 - 0.4 * dot(normal, direction);
    vec3 colour;
#if DEBUG_VIEW == 1
    vec3 grid = vec3(dripOffset, 0.0).xzy + fromCamera(point) * DRIPS_PER_SCALE / cavesScale;
    vec3 pixelsAway = abs(fract(grid + 0.5) - 0.5) / max(fwidth(grid), 1e-6);
    float line = saturate(1.0 - min(pixelsAway.x, min(pixelsAway.y + float(lava), pixelsAway.z)));
    colour = mix(vec3(0.2 * shading), vec3(0.4, 0.8, 0.9), line);
#elif DEBUG_VIEW == 2
    colour = shading * (0.55 + 0.4 * cos(0.06 * found.y + vec3(4.2, 2.1, 0.0)));
#elif DEBUG_VIEW == 3
    colour = 0.5 + 0.5 * normal;
#elif DEBUG_VIEW == 4
    colour = vec3(fromCamera(point).y / (passageHeight + 1.4 * cavesThreshold * cavesScale));
#else
    colour = lava ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0);
#endif
    if (found.x >= viewReach) {
        discard;
    }
    writeSolid(colour, normal);
    solidDepth = length(point) / length(ray);
    gl_FragDepth = bufferDepth(solidDepth);
}
