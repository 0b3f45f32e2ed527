// Three ways to measure the distance to a Worley point, and the sorting of those distances.

const int NOISE_EUCLIDEAN = 0,  // round cells
          NOISE_MANHATTAN = 1,  // diamonds
          NOISE_CHEBYSHEV = 2;  // squares

float ns_distance(vec3 d, int metric) {
    vec3 size = abs(d);
    if (metric == NOISE_MANHATTAN) {
        return size.x + size.y + size.z;
    }
    return metric == NOISE_CHEBYSHEV ? max(size.x, max(size.y, size.z)) : length(d);
}

// How many cells to search on each side. Wherever the points lie, four are nearer than any point
// beyond this reach. The usual reach of 1 can miss even the nearest.
int ns_reach(int metric) {
    return metric == NOISE_MANHATTAN ? 3 : 2;
}

// The four smallest of a sorted four and one more.
vec4 ns_insert(vec4 sorted, float candidate) {
    return min(sorted, max(vec4(0.0, sorted.xyz), candidate));
}
