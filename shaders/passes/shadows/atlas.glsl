// Four cascaded maps round the camera, each wider and coarser than the last, side by side in a
// texture. A fifth slot takes the map being baked. Each vec4 holds one number for each cascade.

uniform vec4 cascadeEast;  // of its centre
uniform vec4 cascadeSouth;
uniform vec4 cascadeWidth;
uniform vec4 cascadeSlot;

const float SLOTS = 5.0;

// `which` is 1 for the cascade wanted and 0 for the others: dot products beat indexing.
vec2 atlasUv(vec2 position, vec4 which) {
    vec2 centre = vec2(dot(which, cascadeEast), dot(which, cascadeSouth));
    vec2 inMap = clamp((position - centre) / dot(which, cascadeWidth) + 0.5, 0.004, 0.996);
    return vec2((inMap.x + dot(which, cascadeSlot)) / SLOTS, inMap.y);
}
