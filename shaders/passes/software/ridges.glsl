// Tells the outline of one ridge against another from the slope of a single one.

const float RIDGE_DEPTHS = 1.3;  // the most that the depths of nearby pixels on a ridge differ by

bool sameRidge(float depth, float other) {
    return max(depth, other) <= RIDGE_DEPTHS * min(depth, other);
}
