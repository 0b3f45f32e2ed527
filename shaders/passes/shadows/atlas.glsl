// Four cascaded maps round the camera, each wider and coarser than the last, side by side in a
// texture. A fifth slot takes the map being baked. Each vec4 holds one number for each cascade.

layout(std140) uniform Cascades {
    vec4 cascadeEast;  // of its centre
    vec4 cascadeSouth;
    vec4 cascadeWidth;
    vec4 cascadeSlot;
    vec4 cascadeReach;  // each serves this far from the camera
};

const float SLOTS = 5.0;

// `which` is 1 for the cascade wanted and 0 for the others: dot products beat indexing.
vec2 atlasUv(vec2 position, vec4 which) {
    vec2 centre = vec2(dot(which, cascadeEast), dot(which, cascadeSouth));
    vec2 inMap = clamp((position - centre) / dot(which, cascadeWidth) + 0.5, 0.004, 0.996);
    return vec2((inMap.x + dot(which, cascadeSlot)) / SLOTS, inMap.y);
}

// The finest cascade that serves so many metres east or south of the camera, as a `which`.
vec4 cascadeServing(vec2 position) {
    vec4 holds = vec4(step(vec3(max(abs(position.x), abs(position.y))), cascadeReach.xyz), 1.0);
    return holds - vec4(0.0, holds.xyz);
}
