"""The cloud layer in one frame: what shaders/passes/clouds/layer.glsl fills its `Clouds` from."""

from dataclasses import dataclass

from noisescape.render.camera.floating_origin import split
from noisescape.render.camera.matrices import reprojection
from noisescape.render.gl.uniforms import Cell, Floats, Uniforms, Vector
from noisescape.render.view import View
from noisescape.world.frame import Frame
from noisescape.world.sky.wind import wind_at

LIFE_S = 420.0  # roughly how long a cloud takes to change shape completely
FRONT_M = 55_000.0
FRONT_DRIFT = 0.45  # fronts move slower than the wind, so clouds form and fade as they cross one


@dataclass(frozen=True)
class CloudLayer(Uniforms):
    """The settings, and where the camera is in the clouds' noise."""

    cloudsCoverage: float
    cloudsAltitude: float
    cloudsThickness: float
    cloudsScale: float
    cloudOctaves: int
    cloudSeed: int
    cloudCell: Cell
    cloudOffset: Vector
    weatherFronts: float
    frontSize: float
    frontCell: Cell
    frontOffset: Vector
    cloudReprojection: Floats  # to the last frame's clip space, undoing the wind


def cloud_layer(view: View) -> CloudLayer:
    frame, clouds = view.frame, view.frame.settings.clouds
    (x, _, z), (east, south) = frame.camera.position, drift(frame)
    was_east, was_south = drift(view.history.last or frame)
    point = (x - east) / clouds.scale, 0.0, (z - south) / clouds.scale, frame.cloud_time / LIFE_S
    front = (x - FRONT_DRIFT * east) / FRONT_M, (z - FRONT_DRIFT * south) / FRONT_M
    (cell, offset), (front_cell, front_offset) = split(point, "simplex"), split(front)
    return CloudLayer(
        cloudsCoverage=clouds.coverage,
        cloudsAltitude=clouds.altitude,
        cloudsThickness=clouds.thickness,
        cloudsScale=clouds.scale,
        cloudOctaves=min(clouds.octaves, frame.quality.cloud_octaves),
        cloudSeed=frame.seed_for(1),
        cloudCell=cell,
        cloudOffset=offset,
        weatherFronts=frame.settings.weather.fronts,
        frontSize=FRONT_M,
        frontCell=front_cell,
        frontOffset=front_offset,
        cloudReprojection=reprojection(frame, view.history, (east - was_east, south - was_south)),
    )


def drift(frame: Frame) -> tuple[float, float]:
    """Metres east and south that the wind has carried the clouds."""
    return wind_at(frame.settings.weather, frame.cloud_time).drift
