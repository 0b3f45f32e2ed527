// An outcrop's shadow needs its depth alone.

void main() {
}
