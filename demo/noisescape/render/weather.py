"""What falls: drops and flakes round the camera, and bolts of lightning."""

import math
from dataclasses import dataclass

import numpy as np

from noisescape.render.clouds.march import CloudBuffers
from noisescape.render.gl.device import ADD, PREMULTIPLIED, Device
from noisescape.render.gl.state import DEPTH_CLAMP
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Floats, Uniforms, Vec3
from noisescape.render.lighting import Lighting
from noisescape.render.view import View
from noisescape.world.sky.lightning import flash_in
from noisescape.world.sky.wind import wind_at

BOXES_M = (5.0, 14.0, 40.0)  # each is filled with drops, and repeats without end
FALL_M_PER_S = (8.0, 1.1)  # of rain, and of snow
WIND_SHARE = 0.2  # of the wind aloft
SWIRL_S = 60.0
FASTEST_M_PER_S = 120.0  # a faster camera would see only lines from one point
BOLT_VERTICES = 6 * 48 * 5  # as in shaders/passes/weather/bolt.vert


@dataclass(frozen=True)
class Fall(Uniforms):
    """What shaders/passes/weather/drop.vert reads."""

    dropBoxes: Vec3
    rainShifts: Floats  # how far each box's drops have moved past the camera, in its widths
    snowShifts: Floats
    airVelocity: Vec3  # past the camera
    fallSpeeds: tuple[float, float]
    swirlPhase: float


def draw_weather(
    device: Device, view: View, lighting: Lighting, clouds: CloudBuffers, scene: Target
) -> None:
    frame, quality = view.frame, view.frame.quality
    if not frame.settings.weather.precipitation:
        return
    with device.timer.measure("clouds"):
        # The bolt's program is run even with nothing to draw, so that no flash waits for it.
        bolt = flash.bolt if (flash := flash_in(frame)) else 0
        shaders = "passes/weather/bolt.vert", "passes/weather/bolt.frag"
        device.begin(scene, depth_test="<", blend=ADD)
        device.programs.get(*shaders, HDR=quality.hdr, SHAFT_STEPS=0).draw(
            (view, lighting, clouds, {"boltSeed": bolt}), vertices=BOLT_VERTICES if bolt else 3
        )
        shaders = "passes/weather/drop.vert", "passes/weather/drop.frag"
        device.begin(scene, depth_test="<", blend=PREMULTIPLIED)
        program = device.programs.get(*shaders, HDR=quality.hdr)
        with device.enabled(DEPTH_CLAMP):  # high up, the near plane is further off than any drop
            program.draw((view, lighting, _fall(view)), vertices=3 * quality.drops)


def _fall(view: View) -> Fall:
    frame, last = view.frame, view.history.last or view.frame
    wind, eye = wind_at(frame.settings.weather, frame.time), np.array(frame.camera.position)
    carried = WIND_SHARE * np.array([wind.drift[0], 0.0, wind.drift[1]]) - eye
    boxes = np.array(BOXES_M)[:, None]
    rain, snow = (
        ((carried - (0.0, speed * frame.time, 0.0)) / boxes % 1.0).astype(np.float32)
        for speed in FALL_M_PER_S
    )
    flown = (eye - last.camera.position) / (abs(frame.time - last.time) or math.inf)
    flown /= max(math.hypot(*flown) / FASTEST_M_PER_S, 1.0)
    x, y, z = WIND_SHARE * np.array([wind.velocity[0], 0.0, wind.velocity[1]]) - flown
    return Fall(BOXES_M, rain, snow, (x, y, z), FALL_M_PER_S, frame.time / SWIRL_S % 1.0)
