"""The atmosphere: small lookup tables (LUTs) of its colour and light, and the sky pass."""

import math
from dataclasses import dataclass
from functools import lru_cache

import moderngl

from noisescape.render.clouds.layer import CloudLayer
from noisescape.render.gl.device import Box, Device
from noisescape.render.gl.targets import HALF, Target
from noisescape.render.gl.uniforms import Block, Uniforms, Vec2, Vec3, Vector
from noisescape.render.mist import Mist, mist_of, no_mist
from noisescape.render.view import FAR_PLANE, View
from noisescape.world.sky.daylight import Daylight

LUT_SIZE = (48, 96)
LIGHTS = 5  # as in shaders/passes/sky/lights.glsl
HEIGHT_STEP = 1.03  # the LUTs are made again when the camera's height changes by this ratio
HEIGHT_FLOOR_M = 500.0
MOONLIGHT = (0.55, 0.72, 1.0)  # bluer than it is, as it looks to a dark-adapted eye
LOWEST_KEY_SINE = 0.1  # cloud shadows are cast from no lower, or they would stretch without end


@dataclass(frozen=True)
class Sun(Block):
    """The sun and the moon. The key light is whichever of them casts the shadows."""

    toSun: Vec3
    toKey: Vec3
    sunBearing: Vec2
    keyBearing: Vec2
    keySlant: Vec2
    sunPower: Vector
    moonPower: Vector
    night: float


@dataclass(frozen=True)
class Atmosphere(Uniforms):
    """The air and its light in one frame."""

    sun: Sun
    mist: Mist
    lavaPower: float
    airlightLut: moderngl.Texture
    skyLut: moderngl.Texture
    lightLut: moderngl.Texture


class Sky:
    """Works out the LUTs only when something that they depend on has changed."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._cache_key: object = None

    def forget(self) -> None:
        self._cache_key = None

    def update(self, view: View, clouds: CloudLayer) -> Atmosphere:
        device, frame, settings = self._device, view.frame, view.frame.settings
        colours = device.targets.get("sky LUTs", LUT_SIZE, (HALF, HALF))
        lights = device.targets.get("light LUT", (LIGHTS, 1))
        atmosphere = Atmosphere(
            sun_of(view.frame.daylight),
            mist_of(device, frame) if settings.weather.mist else no_mist(device),
            lavaPower=frame.daylight.lava,
            airlightLut=colours.textures[0],
            skyLut=colours.textures[1],
            lightLut=lights.texture,
        )
        height = max(frame.camera.position[1], 0.0)
        step = round(math.log(1.0 + height / HEIGHT_FLOOR_M, HEIGHT_STEP))
        air = settings.sky, settings.clouds, settings.weather, view.environment.rayleighScattering
        cache_key = step, frame.daylight, air
        if cache_key != self._cache_key:
            own = {"lutHeight": HEIGHT_FLOOR_M * (HEIGHT_STEP**step - 1.0)}
            device.begin(lights)
            device.fill("passes/sky/lights.frag", view, atmosphere, clouds)
            device.begin(colours)
            device.fill("passes/sky/lut.frag", view, atmosphere, clouds, own)
            self._cache_key = cache_key
        return atmosphere

    def draw(
        self,
        view: View,
        atmosphere: Atmosphere,
        backdrop: moderngl.Texture,
        scene: Target,
        scissor: Box | None = None,
    ) -> None:
        """Fills the pixels that nothing else has. The backdrop holds the air and the clouds."""
        stars, hdr = atmosphere.sun.night > 0, view.frame.quality.hdr
        inputs = view, atmosphere, {"skyBackdrop": backdrop}, FAR_PLANE
        self._device.begin(scene, depth_test="<=", scissor=scissor)
        self._device.fill_plane("passes/sky/sky.frag", *inputs, STARS=stars, HDR=hdr)


@lru_cache(maxsize=1)
def sun_of(light: Daylight) -> Sun:
    x, y, z = light.to_key
    rise = max(y, LOWEST_KEY_SINE)
    return Sun(
        toSun=light.to_sun,
        toKey=light.to_key,
        sunBearing=_bearing(light.to_sun),
        keyBearing=_bearing(light.to_key),
        keySlant=(x / rise, z / rise),
        sunPower=(light.sun,) * 3,
        moonPower=tuple(light.moon * share for share in MOONLIGHT),
        night=light.night,
    )


def _bearing(direction: Vec3) -> Vec2:
    level = math.hypot(direction[0], direction[2])
    return direction[0] / level, direction[2] / level
