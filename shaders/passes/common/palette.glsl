// The world's colours, as linear albedos. render/terrain/palettes.py holds the values.

uniform vec3 grassColour;
uniform vec3 strawColour;
uniform vec3 forestColour;
uniform vec3 tundraColour;
uniform vec3 desertColour;
uniform vec3 sandColour;
uniform vec3 rockColour;
uniform vec3 sandstoneColour;
uniform vec3 ashColour;
uniform vec3 cinderColour;
uniform vec3 snowColour;
uniform vec3 deepWaterColour;
uniform vec3 waterAbsorption;  // per metre
