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

// library: water
vec4 probe(vec2 pixel) {
    Water water = waterAtTime(defaultWater(), 30.0, vec2(8.0, 0.0));
    WaterSurface sea = waterSea(water, pixel, 0.2 * pixel.y, 0.5, 1.0);
    WaterSurface river = waterRiver(water, pixel, 1.0, 0.5, vec2(0.01 * pixel.x, 0.0), 3.0);
    vec3 down = vec3(0.0, -0.6, -0.8);
    vec3 light = waterRadiance(sea, down, vec3(0.5), vec3(0.0, 1.0, 0.0), vec3(2.0), vec3(0.2));
    return vec4(light + 0.5 * river.albedo, 1.0);
}

// library: rock
vec4 probe(vec2 pixel) {
    vec3 normal = normalize(vec3(0.05 * pixel.x, 1.0, 0.0));
    RockSurface it = rockSurface(defaultRock(), vec3(pixel.x, 7.0, pixel.y), normal, 0.5);
    return vec4(3.0 * it.albedo * it.openness * it.normal.y, 1.0);
}

// library: terrain
vec4 probe(vec2 pixel) {
    return vec4(vec3(0.2 + terrainHeight(1000.0 * (pixel - 16.0)) / 1500.0), 1.0);
}
