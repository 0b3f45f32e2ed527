"""Mist: where it lies in its noise, and a coarse map of the valley floors that it lies on."""

from dataclasses import dataclass

import moderngl

from noisescape.render.camera.floating_origin import split
from noisescape.render.clouds.layer import drift
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import HALF, Target
from noisescape.render.gl.uniforms import Cell, Source, Uniforms, Vec3, Vector
from noisescape.world.frame import MIST_SEED, Frame

SIZE_M = 2600.0
LIFE_S = 240.0
DRIFT = 0.25  # of the wind, which valleys shelter it from
FLOOR_TEXELS = 96
FLOOR_WIDTH_M = 48_000.0


@dataclass(frozen=True)
class Mist(Uniforms):
    """What shaders/passes/sky/mist.glsl reads."""

    mistFloors: moderngl.Texture
    mistSquare: Vec3 = (0.0, 0.0, 1.0)  # of that map: its centre east and south, and its width
    weatherMistDepth: float = 0.0
    mistSize: float = SIZE_M
    mistSeed: int = 0
    mistCell: Cell = (0, 0, 0, 0)
    mistOffset: Vector = (0.0, 0.0, 0.0, 0.0)


def no_mist(device: Device) -> Mist:
    return Mist(device.black)


def mist_of(device: Device, frame: Frame) -> Mist:
    """Its map is empty until `find_floors` has run."""
    (x, y, z), (east, south) = frame.camera.position, drift(frame)
    metres = x - DRIFT * east, y, z - DRIFT * south
    point = [*(axis / SIZE_M for axis in metres), frame.cloud_time / LIFE_S]
    texel = FLOOR_WIDTH_M / FLOOR_TEXELS  # the map moves by whole texels, so that it does not swim
    return Mist(
        _floors(device).texture,
        (-(x % texel), -(z % texel), FLOOR_WIDTH_M),
        frame.settings.weather.mist_depth,
        SIZE_M,
        frame.seed_for(MIST_SEED),
        *split(point, "simplex"),
    )


def find_floors(device: Device, mist: Mist, *inputs: Source) -> None:
    """The inputs are the view, and the horizon maps, whose heights this reads."""
    device.begin(_floors(device))
    device.fill("passes/sky/mist_floor.frag", {"mistSquare": mist.mistSquare}, *inputs)


def _floors(device: Device) -> Target:
    return device.targets.get("mist floors", (FLOOR_TEXELS, FLOOR_TEXELS), (HALF,))
