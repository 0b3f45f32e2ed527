// The camera. Positions in shaders are metres east of it, above the world's zero, and south of it.

uniform float cameraHeight;
uniform mat4 viewProjection;  // takes an offset from the camera
uniform mat3 screenToRay;  // takes (x, y, 1) on the screen; the ray has unit depth, not length
uniform vec2 depthTerms;  // clip-space z / w = depthTerms.x + depthTerms.y / depth
uniform vec2 targetSize;
uniform float pixelAngle;  // radians
uniform float detailAngle;  // the same for a pixel after upscaling, which is what chooses detail
uniform float viewReach;  // metres; nothing is drawn beyond

vec3 rayThrough(vec2 uv) {
    return screenToRay * vec3(2.0 * uv - 1.0, 1.0);
}

vec3 fromCamera(vec3 offset) {
    return vec3(offset.x, offset.y + cameraHeight, offset.z);
}

// The metres of a surface that one pixel covers. Seen at a slant that is a long strip, whose mean
// width is a fair compromise between blur and shimmer.
float pixelFootprint(vec3 offset, vec3 normal) {
    float metres = length(offset);
    return metres * detailAngle * inversesqrt(abs(dot(normal, offset)) / metres + 0.1);
}

// The screen UV and the linear depth of an offset from the camera.
vec3 project(mat4 transform, vec3 offset) {
    vec4 clip = transform * vec4(offset, 1.0);
    return vec3(0.5 * clip.xy / max(clip.w, 1e-3) + 0.5, clip.w);
}

bool onScreen(vec3 projected) {
    return projected.z > 0.0 && all(lessThan(abs(projected.xy - 0.5), vec2(0.5)));
}
