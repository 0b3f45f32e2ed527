// What kind of tuft one is. From 0 to 1, the trait says which petals its flowers have.

const float NO_FLOWER = -1.0;
const float FALLEN_LEAVES = -2.0;
