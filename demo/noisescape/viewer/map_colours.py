"""What colour each place has on the map: biomes on land, and a floor plan in the caves."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.world.caves.field import CaveField
from noisescape.world.materials import TABLE, Biome
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Survey

Band = tuple[Array, Array]  # x and z, over a few rows of the map
Samples = tuple[NDArray[np.uint8], Array]  # for each point, its entry in the legend and its shade

RELIEF = 1.1  # brightness gained by a slope of 1 that faces north-west
SHADE_RANGE = (0.45, 1.35)
DEEP_M = 600.0  # the sea darkens down to this depth
DEEP_SHADE = 0.6
LEAST_RIVER = 0.035  # pixels, of half-width
WALL_M = 25.0  # a passage darkens within this distance of its walls
WALL_SHADE = 0.55

CAVE_KINDS = (
    Biome("rock", (44, 40, 44)),
    Biome("passage", (206, 194, 176)),
    Biome("lava", (240, 104, 30)),
)


def legend(settings: Settings) -> tuple[Biome, ...]:
    return CAVE_KINDS if settings.caves.enabled else TABLE.biomes


def shortest_wave_m(settings: Settings, pixel_m: float) -> float:
    """Finer octaves would only alias. On the drainage base, a texel for a pixel is enough."""
    return pixel_m * (3.0 if settings.streamed else 1.0)


def coloured(
    settings: Settings, bands: Iterable[Band], spacing: float, shortest_m: float
) -> Iterator[Array]:
    """The sRGB colours of each band. They come from north to south, `spacing` metres a point."""
    colours = np.array([kind.colour for kind in legend(settings)])
    if settings.caves.enabled:
        samples = _caves(settings, bands)
    else:
        samples = _land(settings, bands, spacing, shortest_m)
    for kinds, shade in samples:
        yield np.minimum(colours[kinds] * shade[..., None], 255.0)


def _land(
    settings: Settings, bands: Iterable[Band], spacing: float, shortest_m: float
) -> Iterator[Samples]:
    ground, row_above = Ground.of(settings), None
    for x, z in bands:
        survey = _with_bold_rivers(ground.survey(x, z, shortest_m), spacing)
        surface = np.maximum(survey.surface, settings.water.level)
        shade = _hill_shade(surface, surface[:1] if row_above is None else row_above, spacing)
        depth = np.minimum((surface - survey.height) / DEEP_M, 1.0)
        row_above = surface[-1:]
        yield classify(settings, survey), shade * (1.0 - (1.0 - DEEP_SHADE) * depth)


def _with_bold_rivers(survey: Survey, spacing: float) -> Survey:
    """As on any map, a river is drawn at least a pixel wide, or else left out."""
    half_width = survey.to_river - survey.to_water
    bold = np.minimum(survey.to_water, survey.to_river - 0.55 * spacing)
    return replace(survey, to_water=np.where(half_width > LEAST_RIVER * spacing, bold, spacing))


def _hill_shade(heights: Array, row_above: Array, spacing: float) -> Array:
    """Light from the north-west. Slopes are taken between pixels: finer ones would be speckle."""
    rise_east = np.diff(heights, axis=1, prepend=heights[:, :1])
    rise_south = np.diff(heights, axis=0, prepend=row_above)
    facing = (rise_east + rise_south) / (spacing * np.sqrt(2.0))
    shade: Array = np.clip(1.0 + RELIEF * facing, *SHADE_RANGE)
    return shade


def _caves(settings: Settings, bands: Iterable[Band]) -> Iterator[Samples]:
    """Two level slices: through the middle of the passages, and at the surface of the lava."""
    field = CaveField.of(settings)
    for x, z in bands:
        room, pool = (
            field.openness(np.stack([x, np.full_like(x, height), z], axis=-1), drips=False)
            for height in (field.eye_height, 0.0)
        )
        kinds = (room > 0.0) * (1 + (pool > 0.0))  # indices into CAVE_KINDS
        shade = np.interp(room, (0.0, WALL_M), (WALL_SHADE, 1.0), left=1.0)
        yield kinds.astype(np.uint8), shade
