// A whole turn, under a name that no engine or user has defined already.

const float ns_TAU = 6.28318530718;
