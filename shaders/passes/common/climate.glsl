// The world's mean climate.

uniform float climateTemperature;  // degrees Celsius, at sea level
uniform float climateHumidity;
