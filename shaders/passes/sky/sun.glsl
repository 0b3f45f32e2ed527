// The sun and the moon. The key light is whichever of them casts the shadows.

layout(std140) uniform Sun {
    vec3 toSun;
    vec3 toKey;
    vec3 sunPower;
    vec3 moonPower;
    vec2 sunBearing;  // a unit vector, east and south
    vec2 keyBearing;
    vec2 keySlant;  // metres sideways toward the key light for each metre up
    float night;  // 1 when the stars are out
};
