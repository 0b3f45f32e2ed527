// Fills the cloud library's parameters from this frame's uniforms.
#include "clouds/layer.glsl"

layout(std140) uniform CloudLayer {
    float cloudsCoverage;
    float cloudsType;
    float cloudsTypeSwing;
    float cloudsAltitude;
    float cloudsThickness;
    float cloudsScale;
    float weatherFronts;
    float frontSize;
    uint cloudSeed;
    int cloudOctaves;
    ivec4 cloudCell;  // the camera's position in the noise, with wind and time included
    vec4 cloudOffset;
    ivec2 frontCell;
    vec2 frontOffset;
    ivec2 clusterCell;
    vec2 clusterOffset;
    vec2 streetAxis;
    float streetPhase;
    float cloudsCirrus;
    float cirrusAltitude;
    float cloudsAltocumulus;
    float middleAltitude;
    float weatherPrecipitation;
    ivec4 cirrusCell;
    vec4 cirrusOffset;
    vec3 wispLayer;  // coverage, altitude and thickness
    vec4 wispOffset;
    vec4 wispField;  // their clusterOffset, streetPhase and scale
    vec2 cloudHeights;  // between which there may be cloud or rain
    vec4 lightning;  // the offset of a flash from the camera, and its brightness now
    mat4 cloudReprojection;  // to the last frame's clip space, undoing the wind as well
};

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
    clouds.altocumulus = cloudsAltocumulus;
    clouds.altocumulusAltitude = middleAltitude;
    clouds.precipitation = weatherPrecipitation;
    clouds.cirrusCell = cirrusCell;
    clouds.cirrusOffset = cirrusOffset;
    return clouds;
}
