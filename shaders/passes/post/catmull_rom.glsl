// Bicubic (Catmull-Rom) sampling in five bilinear fetches (Jimenez 2016). A history that is
// resampled in every frame stays sharp with it, where bilinear filtering would blur it a little
// more each time.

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
