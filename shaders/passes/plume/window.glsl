// The patch of sky that a plume fills. Its impostor is kept in this window's coordinates, which
// depend on where the camera is but not on where it looks, and so go stale slowly.
//
// Directions are projected stereographically, which holds even from right under the smoke. The
// window is a trapezium, narrow at the vent, where the billows are small and need more texels.
#include "passes/plume/column.glsl"

const int BEADS = 8;  // bounding spheres along the column's axis
const float WIDEST = 1.05;  // tan(half the angle from the window's middle)

struct Window {
    mat3 axes;  // across, along and forward
    vec2 ends;  // along
    vec4 sides;  // left and right at the vent's end, then at the far end
};

// A bounding sphere's centre and radius. They are smaller and closer together near the vent.
vec4 bead(int index) {
    float along = columnLength * square(float(index) + 0.7) / square(float(BEADS) - 0.1);
    return vec4(axisAt(along), BULGE * radiusAt(along));
}

// A sphere projects to a disc: its centre and radius.
vec3 discOf(mat3 axes, vec4 sphere) {
    vec3 local = normalize(sphere.xyz) * axes;
    float sine = min(sphere.w / length(sphere.xyz), 0.999);
    return vec3(local.xy, sine) / max(sqrt(1.0 - sine * sine) + local.z, 0.05);
}

Window plumeWindow() {
    vec3 low = normalize(vent);
    vec3 high = normalize(axisAt(0.8 * columnLength));
    vec3 forward = normalize(low + high + vec3(0.0, 1e-3, 0.0));
    vec3 across = normalize(cross(forward, high - low + vec3(1e-4, 1e-3, 0.0)));
    mat3 axes = mat3(across, cross(across, forward), forward);

    vec3 discs[BEADS];
    vec2 least = vec2(WIDEST);
    vec2 most = vec2(-WIDEST);
    for (int i = 0; i < BEADS; i++) {
        discs[i] = discOf(axes, bead(i));
        least = max(min(least, discs[i].xy - discs[i].z), -WIDEST);
        most = min(max(most, discs[i].xy + discs[i].z), WIDEST);
    }

    // Draw each side in at the vent's end until it touches a disc.
    vec2 far = vec2(-least.x, most.x);
    vec2 inset = vec2(0.45 * (far.x + far.y));
    for (int i = 0; i < BEADS; i++) {
        vec2 room = max(far - vec2(-discs[i].x, discs[i].x) - discs[i].z, 0.0);
        inset = min(inset, room / (ramp(most.y, least.y, discs[i].y) + 1e-3));
    }
    vec4 sides = vec4(far - inset, far) * vec4(-1.0, 1.0, -1.0, 1.0);
    return Window(axes, vec2(least.y, most.y), sides);
}

vec3 windowDirection(Window window, vec2 uv) {
    vec2 sides = mix(window.sides.xy, window.sides.zw, uv.y);
    vec2 flattened = mix(vec2(sides.x, window.ends.x), vec2(sides.y, window.ends.y), uv);
    float squared = dot(flattened, flattened);
    return window.axes * vec3(2.0 * flattened, 1.0 - squared) / (1.0 + squared);
}
