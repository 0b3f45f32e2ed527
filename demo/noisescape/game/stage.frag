// Lights the game's models as the scene lights its own.

in vec3 offset;
in vec3 facing;  // zero where a surface is flat
in vec3 moved;
flat in vec4 finish;  // albedo and roughness
flat in vec3 glow;

void main() {
    vec3 facet = cross(dFdx(offset), dFdy(offset));  // it faces the viewer
    vec3 normal = dot(facing, facing) > 1e-6 ? facing : facet;
    SceneSurface surface = defaultSceneSurface(offset, dot(normal, facet) < 0.0 ? -normal : normal);
    surface.albedo = finish.rgb;
    surface.roughness = finish.a;
    surface.emission = glow;
    surface.moved = moved;
    sceneDraw(surface);
}
