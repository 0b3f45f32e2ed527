// So near the camera, the only haze that counts is mist, whose colour follows from the light.

vec3 throughHaze(vec3 radiance, vec3 key, vec3 sky, float opacity) {
    return mix(radiance, 1.1 * sky + 0.15 * key, opacity);
}
