// What a ray found in one layer of cloud, and how two such findings combine.

// Blend it as mix(background, radiance, opacity).
struct CloudHit {
    vec3 radiance;
    float opacity;
    float metres;  // the mean distance of what was met, for aerial perspective and reprojection
};

// Two layers as one, with the nearer in front.
CloudHit cloudsTogether(CloudHit first, CloudHit second) {
    vec2 shares = vec2(first.opacity, second.opacity);
    shares *= first.metres < second.metres ? vec2(1.0, 1.0 - shares.x) : vec2(1.0 - shares.y, 1.0);
    float opacity = shares.x + shares.y;
    float blend = shares.y / (opacity + 1e-6);
    return CloudHit(
        mix(first.radiance, second.radiance, blend), opacity,
        mix(first.metres, second.metres, blend));
}
