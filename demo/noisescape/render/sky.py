"""The air: small tables of its colour and its light, and the sky behind everything."""

import math
from functools import lru_cache

from noisescape.render.anchors import anchor
from noisescape.render.areas import NOWHERE, sky_rows
from noisescape.render.device import Device
from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.render.targets import HALF, Target
from noisescape.render.uniforms import derived_seed
from noisescape.world.daylight import daylight
from noisescape.world.frame import Frame
from noisescape.world.wind import wind_at

TABLE_SIZE = (48, 96)
HEIGHT_STEP = 1.03  # the table is made again when the camera's height changes by this ratio
HEIGHT_FLOOR_M = 500.0
MOONLIGHT = (0.55, 0.72, 1.0)  # bluer than it is, as it looks to a dark-adapted eye
LOWEST_KEY_SINE = 0.1  # cloud shadows are cast from no lower, or they would stretch without end
MOST_DAZZLE = 0.8
DAZZLING_SINE = 0.25  # a lower sun is dimmer

MIST_SIZE_M = 2600.0
MIST_LIFE_S = 240.0
MIST_DRIFT = 0.25  # of the wind, which valleys shelter it from


class Sky:
    """Works out the tables only when something that they depend on has changed."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._made_for: object = None

    def forget(self) -> None:
        self._made_for = None

    def update(self, frame: Frame, uniforms: Uniforms) -> None:
        device, settings = self._device, frame.settings
        air = device.targets.get("air table", TABLE_SIZE, (HALF, HALF))
        lights = device.targets.get("light table", (3, 1))
        uniforms |= _light_uniforms(settings.sky.hour)
        uniforms["exposure"] /= 1.0 + _dazzle(frame, uniforms["toSun"])
        uniforms |= {
            "airTable": air.texture,
            "skyTable": air.textures[1],
            "lightTable": lights.texture,
        }
        if settings.weather.mist:
            uniforms |= _mist_uniforms(frame)

        height = max(frame.camera.position[1], 0.0)
        step = round(math.log(1.0 + height / HEIGHT_FLOOR_M, HEIGHT_STEP))
        made_for = step, settings.sky, settings.clouds, settings.climate.palette
        if made_for != self._made_for:
            self._made_for = made_for
            uniforms["tableHeight"] = HEIGHT_FLOOR_M * (HEIGHT_STEP**step - 1.0)
            device.begin(air)
            device.fill("sky/table.frag", uniforms)
            device.begin(lights)
            device.fill("sky/lights.frag", uniforms)

    def draw(self, frame: Frame, history: History, uniforms: Uniforms, scene: Target) -> None:
        """Fills the pixels that nothing else has."""
        stars, hdr = uniforms["night"] > 0, frame.quality.hdr
        if history.last is None:  # now rather than at dusk or dawn
            self._device.begin(scene, depth_test="<=", scissor=NOWHERE)
            self._device.fill_plane("sky/sky.frag", uniforms, STARS=not stars, HDR=hdr)
        self._device.begin(scene, depth_test="<=", scissor=sky_rows(frame))
        self._device.fill_plane("sky/sky.frag", uniforms, STARS=stars, HDR=hdr)


@lru_cache(maxsize=1)
def _light_uniforms(hour: float) -> Uniforms:
    light = daylight(hour)
    x, y, z = light.to_key
    rise = max(y, LOWEST_KEY_SINE)
    return {
        "toSun": light.to_sun,
        "toKey": light.to_key,
        "sunBearing": _bearing(light.to_sun),
        "keyBearing": _bearing(light.to_key),
        "keySlant": (x / rise, z / rise),
        "sunPower": (light.sun,) * 3,
        "moonPower": tuple(light.moon * share for share in MOONLIGHT),
        "night": light.night,
        "lavaPower": light.lava,
    }


def _dazzle(frame: Frame, to_sun: tuple[float, float, float]) -> float:
    """An eye that faces the sun closes a little, or the glare would wash out the picture."""
    ahead = frame.camera.axes()[2].tolist()
    facing = max(sum(a * b for a, b in zip(ahead, to_sun, strict=True)), 0.0)
    return MOST_DAZZLE * facing**4 * min(max(to_sun[1] / DAZZLING_SINE, 0.0), 1.0)


def _bearing(direction: tuple[float, float, float]) -> tuple[float, float]:
    level = math.hypot(direction[0], direction[2])
    return direction[0] / level, direction[2] / level


def _mist_uniforms(frame: Frame) -> Uniforms:
    x, y, z = frame.camera.position
    east, south = wind_at(frame.settings.weather, frame.cloud_time).drift
    metres = x - MIST_DRIFT * east, y, z - MIST_DRIFT * south
    place = [*(axis / MIST_SIZE_M for axis in metres), frame.cloud_time / MIST_LIFE_S]
    sized = {"mistSize": MIST_SIZE_M, "mistSeed": derived_seed(frame, 3)}
    return anchor("mist", place, "simplex") | sized
