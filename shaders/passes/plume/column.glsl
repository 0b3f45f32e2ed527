// The frame of a column of smoke: a cone whose axis the wind bends into an arc of a circle.
#include "common/maths.glsl"

uniform vec3 vent;  // from the camera
uniform float ventRadius;
uniform float columnLength;
uniform vec2 downwind;  // a unit vector, east and south
uniform float columnBend;  // radians from one end to the other; never zero

const float SPREAD = 0.2;  // metres of radius gained for each metre of rise
const float LEAN = 0.25;  // the tilt at the vent, as a share of the bend
const float BULGE = 1.5;  // billows reach this many radii from the axis

float radiusAt(float along) {
    return ventRadius + SPREAD * max(along, 0.0);
}

// In the wind's vertical plane, from the centre of the arc toward the point `angle` round it.
vec2 spoke(float angle) {
    return vec2(-cos(angle), sin(angle));
}

vec3 axisAt(float along) {
    float curvature = columnBend / columnLength;
    float lean = LEAN * columnBend;
    vec2 inPlane = (spoke(lean + curvature * along) - spoke(lean)) / curvature;
    return vent + vec3(downwind * inPlane.x, inPlane.y).xzy;
}

// The inverse: metres to windward of the axis, along it, and to one side of it.
vec3 toColumn(vec3 offset) {
    float curvature = columnBend / columnLength;
    vec2 first = spoke(LEAN * columnBend);
    vec3 local = offset - vent;
    vec2 inPlane = vec2(dot(local.xz, downwind), local.y);
    vec2 fromCentre = inPlane * mat2(first, first.y, -first.x) + vec2(1.0 / curvature, 0.0);
    return vec3(
        length(fromCentre) - 1.0 / curvature,
        atan(fromCentre.y, fromCentre.x) / curvature,
        dot(local.xz, vec2(-downwind.y, downwind.x)));
}
