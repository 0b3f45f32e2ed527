"""The cloud layer in one frame: what shaders/passes/clouds/layer.glsl fills its `Clouds` from."""

import math
from dataclasses import dataclass
from operator import sub

from noisescape.render.camera.floating_origin import split
from noisescape.render.camera.matrices import reprojection
from noisescape.render.gl.uniforms import Block, Cell, Floats, Vec2, Vec3, Vector
from noisescape.render.view import View
from noisescape.world.frame import CLOUD_SEED, Frame
from noisescape.world.sky.cloud_density import (
    FRONT_DRIFT,
    FRONT_M,
    LIFE_S,
    STREET_SCALES,
    WISPS_PER_CLOUD,
)
from noisescape.world.sky.cloud_heights import (
    WISP_THICKNESS_M,
    cloud_heights,
    type_swing,
    wisp_coverage,
)
from noisescape.world.sky.lightning import flash_in
from noisescape.world.sky.tower import CLUSTER_SCALES
from noisescape.world.sky.wind import wind_at

# These two are as in shaders/clouds/layer.glsl.
CIRRUS_LIFE_S = 1800.0
CIRRUS_SIZE_M = (42_000.0, 13_000.0)
CLEAR_COVERAGE = 0.1  # below this the cirrus thins away too, so that 0 is a clear sky


@dataclass(frozen=True)
class CloudLayer(Block):
    """The settings, and where the camera is in the clouds' noise."""

    cloudsCoverage: float
    cloudsType: float
    cloudsTypeSwing: float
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
    clusterCell: Cell
    clusterOffset: Vector
    streetAxis: Vec2
    streetPhase: float
    cloudsCirrus: float
    cirrusAltitude: float
    cloudsAltocumulus: float
    middleAltitude: float
    weatherPrecipitation: float
    lightning: Vector
    cirrusCell: Cell
    cirrusOffset: Vector
    wispLayer: Vec3
    wispOffset: Vector
    wispField: Vector
    cloudHeights: Vec2
    cloudReprojection: Floats  # to the last frame's clip space, undoing the wind


def cloud_layer(view: View) -> CloudLayer:
    frame, clouds = view.frame, view.frame.settings.clouds
    (x, _, z), (east, south) = frame.camera.position, drift(frame)
    was_east, was_south = drift(view.history.last or frame)
    point = (x - east) / clouds.scale, 0.0, (z - south) / clouds.scale, frame.cloud_time / LIFE_S
    front = (x - FRONT_DRIFT * east) / FRONT_M, (z - FRONT_DRIFT * south) / FRONT_M
    (cell, offset), (front_cell, front_offset) = split(point, "simplex"), split(front)
    heading = math.radians(frame.settings.weather.heading)
    axis = math.sin(heading), math.cos(heading)
    along = axis[0] * (x - east) - axis[1] * (z - south)
    across = axis[1] * (x - east) + axis[0] * (z - south)
    cluster_cell, cluster_offset = split([each / CLUSTER_SCALES for each in point[0:3:2]])
    age = frame.cloud_time / CIRRUS_LIFE_S
    high = along / CIRRUS_SIZE_M[0], 0.0, across / CIRRUS_SIZE_M[1], age
    cirrus_cell, cirrus_offset = split(high, "simplex")
    heights = cloud_heights(frame.settings)
    street_phase = across / (STREET_SCALES * clouds.scale) % 1.0
    wisp_field = [WISPS_PER_CLOUD * each for each in (*cluster_offset, street_phase)]
    return CloudLayer(
        cloudsCoverage=clouds.coverage,
        cloudsType=clouds.type,
        cloudsTypeSwing=type_swing(frame.settings),
        cloudsAltitude=clouds.altitude,
        cloudsThickness=clouds.thickness,
        cloudsScale=clouds.scale,
        cloudOctaves=min(clouds.octaves, frame.quality.cloud_octaves),
        cloudSeed=frame.seed_for(CLOUD_SEED),
        cloudCell=cell,
        cloudOffset=offset,
        weatherFronts=frame.settings.weather.fronts,
        frontSize=FRONT_M,
        frontCell=front_cell,
        frontOffset=front_offset,
        clusterCell=cluster_cell,
        clusterOffset=cluster_offset,
        streetAxis=axis,
        streetPhase=street_phase,
        cloudsCirrus=clouds.cirrus * min(clouds.coverage / CLEAR_COVERAGE, 1.0),
        cirrusAltitude=heights.cirrus,
        cloudsAltocumulus=clouds.altocumulus,
        middleAltitude=heights.middle,
        weatherPrecipitation=frame.settings.weather.precipitation,
        lightning=_lightning(frame),
        cirrusCell=cirrus_cell,
        cirrusOffset=cirrus_offset,
        wispLayer=(wisp_coverage(frame.settings), heights.wisps, WISP_THICKNESS_M),
        wispOffset=tuple(WISPS_PER_CLOUD * each for each in offset),
        wispField=(*wisp_field, clouds.scale / WISPS_PER_CLOUD),
        cloudHeights=(heights.lowest, heights.cirrus),
        cloudReprojection=reprojection(frame, view.history, (east - was_east, south - was_south)),
    )


def _lightning(frame: Frame) -> Vector:
    if (flash := flash_in(frame)) is None:
        return 0.0, 0.0, 0.0, 0.0
    return *map(sub, flash.position, frame.camera.position), flash.brightness


def drift(frame: Frame) -> tuple[float, float]:
    """Metres east and south that the wind has carried the clouds."""
    return wind_at(frame.settings.weather, frame.cloud_time).drift
