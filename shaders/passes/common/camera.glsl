// The camera. Positions in shaders are metres east of it, above the world's zero, and south of it.

layout(std140) uniform Camera {
    mat4 viewProjection;  // takes an offset from the camera
    mat4 reprojection;  // takes the same to the last frame's clip space
    mat3 screenToRay;  // takes (x, y, 1) on the screen; the ray has unit depth, not length
    vec2 depthTerms;  // clip-space z / w = depthTerms.x + depthTerms.y / depth
    vec2 targetSize;
    // The sub-pixel shift, as a share of the screen: the pixel at `uv` shows `uv + jitter`.
    // A buffer that is drawn without it, as the clouds' are, must be read there.
    vec2 jitter;
    vec2 screenDown;  // the way that things fall on the screen; (0, -1) until the camera rolls
    float cameraHeight;
    float pixelAngle;  // radians
    float detailAngle;  // the same for a pixel after upscaling, which is what chooses detail
    float viewReach;  // metres; nothing is drawn beyond
    float exposure;
    float ditherShift;  // steps by the golden ratio from frame to frame
};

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

// What the depth buffer holds for a linear depth.
float bufferDepth(float depth) {
    return 0.5 + 0.5 * (depthTerms.x + depthTerms.y / depth);
}
