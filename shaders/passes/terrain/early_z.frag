// The early-Z mask writes depth only: see passes/terrain/early_z.vert.

void main() {
}
