// The world's climate, its sea, and the colours that are not the ground's. All colours are linear.

layout(std140) uniform Environment {
    vec3 deepWaterColour;
    vec3 waterAbsorption;  // per metre
    vec3 rayleighScattering;  // per metre
    vec3 lavaTint;
    float climateTemperature;  // degrees Celsius, at sea level
    float climateHumidity;
    float waterLevel;
    float skyHaze;
    float seasonChill;  // degrees colder than in summer
    float seasonTurning;  // from 0 to 1: how far the leaves have turned
    float seasonBaring;  // and how far they have fallen
    float groundWetness;  // from 0 to 1
};

const float LAPSE_C_PER_M = 0.0095;
