// Fills the cloud library's parameters from this frame's uniforms.
#include "clouds/layer.glsl"

uniform float cloudsCoverage;
uniform float cloudsType;
uniform float cloudsTypeSwing;
uniform float cloudsAltitude;
uniform float cloudsThickness;
uniform float cloudsScale;
uniform float weatherFronts;
uniform float frontSize;
uniform uint cloudSeed;
uniform int cloudOctaves;
uniform ivec4 cloudCell;  // the camera's position in the noise, with wind and time included
uniform vec4 cloudOffset;
uniform ivec2 frontCell;
uniform vec2 frontOffset;
uniform ivec2 clusterCell;
uniform vec2 clusterOffset;
uniform vec2 streetAxis;
uniform float streetPhase;
uniform float cloudsCirrus;
uniform float cirrusAltitude;
uniform ivec4 cirrusCell;
uniform vec4 cirrusOffset;

// The shape alone. The march adds the light and its numbers of steps.
Clouds sceneClouds() {
    Clouds clouds = defaultClouds();
    clouds.coverage = cloudsCoverage;
    clouds.type = cloudsType;
    clouds.typeSwing = cloudsTypeSwing;
    clouds.altitude = cloudsAltitude;
    clouds.thickness = cloudsThickness;
    clouds.scale = cloudsScale;
    clouds.fronts = weatherFronts;
    clouds.frontScale = frontSize;
    clouds.seed = cloudSeed;
    clouds.octaves = cloudOctaves;
    clouds.cell = cloudCell;
    clouds.offset = cloudOffset;
    clouds.frontCell = frontCell;
    clouds.frontOffset = frontOffset;
    clouds.clusterCell = clusterCell;
    clouds.clusterOffset = clusterOffset;
    clouds.downwind = streetAxis;
    clouds.streetPhase = streetPhase;
    clouds.cirrus = cloudsCirrus;
    clouds.cirrusAltitude = cirrusAltitude;
    clouds.cirrusCell = cirrusCell;
    clouds.cirrusOffset = cirrusOffset;
    return clouds;
}
