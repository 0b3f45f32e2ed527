// Creased noise makes sheer steps in the ground, which its slope knows nothing of. Only the mesh
// shows them, and without this they would wear the grass above them, drawn out into streaks.
#include "common/maths.glsl"

// 0 for a facet that is seen edge on. Depths across the outline of a ridge give such a one.
float faceOn(vec3 facet, vec3 direction) {
    return ramp(0.1, 0.2, -dot(facet, direction));
}

// 1 on such a wall.
float wallShare(vec3 facet, vec3 direction) {
    return ramp(0.33, 0.24, facet.y) * faceOn(facet, direction);
}

// 1 on a low step close by, whose facets lean more, and some of which are seen edge on. What tells
// them from an outline is that one pixel down the screen is only a few pixels' width away.
float ledgeShare(vec3 facet, vec3 offset, float pixelsDown) {
    return ramp(0.66, 0.56, facet.y) * ramp(5.0, 3.0, pixelsDown)
        * ramp(160.0, 80.0, length(offset));
}
