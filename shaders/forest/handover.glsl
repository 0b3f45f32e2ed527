// Shares a tree's pixels between its model and its sprite while one gives way to the other.

uniform float ditherShift;

flat in float share;  // the model's

bool belongsToModel() {
    return share > fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)) + ditherShift);
}
