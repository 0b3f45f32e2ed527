// Lists the places that passes/steam/find.frag found: texel k takes the k-th nearest to the middle.
// xyz is the place, and w its ID, which is negative if there are fewer places than that.

uniform sampler2D steamSearch;
uniform ivec2 firstSquareId;
uniform float squareSize;

const float WIDEST_MISS_M = 25.0;  // lava that stops further short of the water raises no steam
const int ID_MASK = 0xFFFF;

out vec4 source;

void main() {
    int side = textureSize(steamSearch, 0).x;
    vec2 middle = vec2(0.5 * squareSize * float(side));
    float passed = -1.0;
    for (int rank = 0; rank <= int(gl_FragCoord.x); rank++) {
        float nearest = 1e9;
        source = vec4(0.0, 0.0, 0.0, -1.0);
        for (int i = 0; i < side * side; i++) {
            ivec2 square = ivec2(i % side, i / side);
            vec4 found = texelFetch(steamSearch, square, 0);
            float away = distance(found.xz, middle);
            bool next = found.w < WIDEST_MISS_M && away > passed && away < nearest;
            ivec2 id = firstSquareId + square;
            source = next ? vec4(found.xyz, float((id.x + side * id.y) & ID_MASK)) : source;
            nearest = next ? away : nearest;
        }
        passed = nearest;
    }
}
