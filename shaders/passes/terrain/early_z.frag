// A mark is a depth and nothing else: see passes/terrain/early_z.vert.

void main() {
}
