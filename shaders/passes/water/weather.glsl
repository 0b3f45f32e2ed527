// What the rain and the season do to the water in one pixel. A pair of numbers is a range.
#include "passes/clouds/shadow.glsl"
#include "passes/water/body.glsl"
#include "passes/weather/cold.glsl"

const vec2 FREEZING_C = vec2(0.0, -3.0);
const float LEAST_CHILL_C = 2.0;  // water is open in summer, however cold the world

// `stillness` is 1 for water that can freeze, and 0 for water that moves too much.
WaterSurface weathered(WaterSurface surface, vec3 position, float footprint, float stillness) {
    if (WEATHERED == 1 && weatherPrecipitation > 0.0) {
        float rain = showerAt(position) * (1.0 - snowing(position.y));
        surface = waterInRain(sceneWater(), surface, position.xz, footprint, rain);
    }
    float cold = stillness * ramp(FREEZING_C.x, FREEZING_C.y, celsiusAt(position.y))
        * ramp(0.0, LEAST_CHILL_C, seasonChill);
    if (WEATHERED == 1 && cold > 0.0) {
        surface = waterFrozen(sceneWater(), surface, position.xz, footprint, cold);
    }
    return surface;
}

// A sheltered sea freezes, as a fjord or a lake at sea level does.
float seaStillness() {
    return ramp(0.35, 0.2, seaWaves);
}
