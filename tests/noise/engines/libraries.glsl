// A small picture from each library, for other_engines.py. Each part is compiled alone.

// library: clouds
vec4 probe(vec2 pixel) {
    Clouds clouds = cloudsAtTime(defaultClouds(), 30.0, vec2(14.0, 0.0));
    vec3 direction = normalize(vec3(pixel.x - 16.0, pixel.y + 6.0, -24.0));
    CloudHit hit = cloudMarch(clouds, vec3(0.0), direction, 30000.0, 0.5);
    return vec4(0.5 * hit.radiance * hit.opacity, 1.0);
}

// library: cdlod
vec4 probe(vec2 pixel) {
    CdlodVertex placed = cdlodVertex(defaultCdlod(), vec2(96.0, 0.0), 1.0, pixel);
    return vec4(placed.morph, placed.gridPoint / 32.0, 1.0);
}

// library: lava-flow
vec4 probe(vec2 pixel) {
    LavaFlow flow = lavaFlowAtTime(defaultLavaFlow(), 30.0, 2.0);
    return vec4(0.3 * lavaEmission(flow, lavaCrust(flow, 3.0 * pixel, 0.8, 1.0).heat), 1.0);
}

// library: atmosphere
vec4 probe(vec2 pixel) {
    Atmosphere air = defaultAtmosphere();
    vec3 direction = normalize(vec3(pixel.x - 16.0, pixel.y, -24.0));
    vec3 airlight = atmosphereAirlight(air, 100.0, direction);
    return vec4(0.5 * atmosphereSky(air, airlight, 100.0, direction), 1.0);
}

// library: erosion
vec4 probe(vec2 pixel) {
    vec3 ground = erode(defaultErosion(), 100.0 * pixel, vec3(0.0, 0.5, 0.2));
    return vec4(vec3(0.5 + ground.x / 800.0), 1.0);
}

// library: terrain
vec4 probe(vec2 pixel) {
    return vec4(vec3(0.2 + terrainHeight(1000.0 * (pixel - 16.0)) / 1500.0), 1.0);
}
