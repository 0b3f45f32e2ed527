// Two sharp ways to read between texels. A history that is resampled in every frame needs one, as
// bilinear filtering would blur it a little more each time.

// Three fetches. A bilinear one, a share t of the way between texels, blurs by a variance of
// t (1 - t). Two more along an `axis` measure the image's curvature, and take out two frames' worth
// of that blur. So the axis must alternate between (1, 0) and (0, 1) from frame to frame.
vec4 deblurredBilinear(sampler2D image, vec2 uv, vec2 size, vec2 axis) {
    float t = fract(dot(uv * size, axis) - 0.5);
    vec4 middle = textureLod(image, uv, 0.0);
    vec4 sides = textureLod(image, uv + axis / size, 0.0)
        + textureLod(image, uv - axis / size, 0.0);
    return middle + t * (1.0 - t) * (2.0 * middle - sides);
}

// Bicubic (Catmull-Rom) sampling in five bilinear fetches (Jimenez 2016).
vec4 catmullRom(sampler2D image, vec2 uv, vec2 size) {
    vec2 centre = floor(uv * size - 0.5) + 0.5;
    vec2 t = uv * size - centre;
    vec2 s = 1.0 - t;
    // Of the four weights along an axis, the outer two are negative and the inner two share a
    // fetch.
    vec2 first = -0.5 * t * s * s;
    vec2 last = -0.5 * t * t * s;
    vec2 inner = 1.0 - first - last;
    vec2 third = t * (0.5 + t * (2.0 - 1.5 * t));
    vec2 middle = (centre + third / inner) / size;
    vec2 low = (centre - 1.0) / size;
    vec2 high = (centre + 2.0) / size;

    // The four corners weigh next to nothing, and are left out.
    vec4 arms = vec4(first.x, last.x, first.y, last.y) * inner.yyxx;
    vec4 sum = inner.x * inner.y * textureLod(image, middle, 0.0)
        + arms.x * textureLod(image, vec2(low.x, middle.y), 0.0)
        + arms.y * textureLod(image, vec2(high.x, middle.y), 0.0)
        + arms.z * textureLod(image, vec2(middle.x, low.y), 0.0)
        + arms.w * textureLod(image, vec2(middle.x, high.y), 0.0);
    return sum / (inner.x * inner.y + dot(arms, vec4(1.0)));
}
