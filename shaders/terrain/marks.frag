// A mark is a depth and nothing else: see terrain/marks.vert.

void main() {
}
