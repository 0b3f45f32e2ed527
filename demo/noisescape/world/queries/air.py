"""The air at some points: how it moves, and whether it is cloud."""

import numpy as np

from noisescape.settings import Settings
from noisescape.world.sky.cloud_density import Clouds
from noisescape.world.sky.cloud_heights import cloud_heights
from noisescape.world.sky.wind import wind_at
from noisescape.world.terrain.batches import surveyed
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

SMOOTHED_M = 500.0  # the wind follows no shorter wave of the ground
RIDGE_LIFT_M = 400.0  # over the ground, in which its effect falls to 1/e


def wind(settings: Settings, x: Array, y: Array, z: Array, time: float) -> Array:
    """The level wind that carries clouds and smoke, tilted near the ground to follow its slope."""
    velocity = np.zeros((*x.shape, 3))
    if settings.caves.enabled:
        return velocity
    velocity[..., ::2] = level = wind_at(settings.weather, time).velocity
    land = surveyed(Ground.of(settings), x, z, SMOOTHED_M)
    slope = land.slope * (land.height > settings.water.level)[..., None]
    sine = slope @ level / np.sqrt(1.0 + (slope * slope).sum(axis=-1))
    velocity[..., 1] = sine * np.exp(-np.maximum(y - land.height, 0.0) / RIDGE_LIFT_M)
    return velocity


def cloud(settings: Settings, x: Array, y: Array, z: Array, time: float) -> Array:
    """The density, which is 0 in clear air."""
    density = np.zeros(x.shape)
    if settings.caves.enabled or not settings.clouds.coverage:
        return density
    for layer in Clouds.layers(settings, time):
        within = (y > layer.altitude) & (y < cloud_heights(settings).top)
        own = layer.density(x[within], y[within], z[within])
        density[within] = np.maximum(density[within], own)
    return density
