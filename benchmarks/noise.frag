// Sums many samples of one noise for each pixel, so that the noise is nearly all of the cost.
// noise_peers.py defines NOISE, an expression of `p` and `seed`.

uniform uint firstSeed;
uniform int samples;  // a uniform, so that no compiler unrolls the loop for one side only

out vec4 colour;

void main() {
    vec4 p = gl_FragCoord.xyyx * vec4(0.031, 0.029, 0.023, 0.037);
    float sum = 0.0;
    for (int i = 0; i < samples; i++) {
        uint seed = firstSeed + uint(i);
        sum += NOISE;
        p += vec4(0.37, 0.61, 0.43, 0.29);
    }
    colour = vec4(sum);
}
