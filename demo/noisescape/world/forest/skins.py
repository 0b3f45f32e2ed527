"""The texture array of the plants' models: a layer for each `Skin`. Bark and stone wrap round."""

from functools import cache

import numpy as np

from noisescape.world.forest import twigs
from noisescape.world.forest.quads import Skin
from noisescape.world.forest.twigs import SIDE, Leaf, Picture
from noisescape.world.terrain.dual import Array

Colour = tuple[float, float, float]

BRIGHTEST_BARK = 0.6  # the albedo that a texel of 255 stands for, as in mesh.glsl
LICHEN = (0.17, 0.2, 0.13)


@cache
def skin_layers() -> Picture:
    """(layer, row, column, RGBA), premultiplied. Leaves and stone are tints, with 128 for none."""
    layers = {
        Skin.STONE: _stone(),
        Skin.GREY_BARK: _bark((0.125, 0.11, 0.085), (0.06, 0.052, 0.04), (12, 5), 1.0),
        Skin.FURROWED_BARK: _bark((0.135, 0.1, 0.07), (0.03, 0.022, 0.016), (15, 4), 1.3),
        Skin.RED_BARK: _bark((0.19, 0.11, 0.068), (0.035, 0.024, 0.018), (11, 4), 0.9),
        Skin.WHITE_BARK: _birch_bark(),
        Skin.SPRUCE: twigs.needles(0.024, 13, 2),
        Skin.PINE: twigs.needles(0.11, 11, 1),
        Skin.OVAL: twigs.broad_leaves(Leaf(0.1, 0.64), 7),
        Skin.LOBED: twigs.broad_leaves(Leaf(0.13, 0.8, 4), 8),
        Skin.SMALL: twigs.broad_leaves(Leaf(0.075, 0.72), 11),
        Skin.FROND: twigs.frond(34, 0, 1.15),
        Skin.FERN: twigs.frond(19, 7, 1.42),
    }
    return np.stack([layers[skin] for skin in Skin])


def _grain(across: float, along: float, seed: int, roughness: float = 3.0) -> Array:
    """Noise that wraps round, with about so many waves each way. Its deviation is 1.

    It is white noise, filtered in the frequency domain. A lower `roughness` keeps more detail.
    """
    waves = np.hypot(
        np.fft.rfftfreq(SIDE, 1 / SIDE) / across, np.fft.fftfreq(SIDE, 1 / SIDE)[:, None] / along
    )
    white = np.fft.rfft2(np.random.default_rng(seed).normal(size=(SIDE, SIDE)))
    field = np.fft.irfft2(white * waves / (1.0 + waves ** (roughness + 1.0)))
    return np.asarray(field / field.std())


def _bark(ridge: Colour, furrow: Colour, waves: tuple[int, int], depth: float) -> Picture:
    """Furrows run along the zero lines of a noise, and one side of each ridge catches the light."""
    height = np.minimum(np.abs(_grain(*waves, 1, 2.6)) / depth, 1.0)
    colour = _mixed(furrow, ridge, height)
    colour = _mixed(colour, LICHEN, 0.6 * height * (_grain(3, 5, 2, 1.6) - 0.8))
    relief = 0.5 * (height - np.roll(height, 2, axis=1)) + 0.2 * _grain(40, 60, 3)
    return _opaque(colour * (1.0 + relief + 0.15 * _grain(2, 3, 4))[..., None] / BRIGHTEST_BARK)


def _birch_bark() -> Picture:
    scars = np.maximum(3.0 * (_grain(3, 7, 5, 2.0) - 1.15), _grain(5, 70, 6) - 1.1)
    paper = np.multiply((0.36, 0.34, 0.29), 1.0 + 0.1 * _grain(3, 20, 7)[..., None])
    return _opaque(_mixed(paper, (0.03, 0.026, 0.022), scars) / BRIGHTEST_BARK)


def _stone() -> Picture:
    cracks = np.minimum(np.abs(_grain(1.5, 1.5, 8, 2.6)) / 0.05, 1.0)
    tone = 0.5 * (1.0 + 0.26 * _grain(5, 5, 9, 1.0)) * (0.6 + 0.4 * cracks)
    lichen = 2.0 * (_grain(5, 5, 10, 1.5) - 1.0)
    return _opaque(_mixed(tone[..., None] * np.ones(3), (0.66, 0.69, 0.52), lichen))


def _mixed(first: Array | Colour, second: Array | Colour, share: Array) -> Array:
    return np.asarray(first + share.clip(0.0, 1.0)[..., None] * np.subtract(second, first))


def _opaque(colour: Array) -> Picture:
    return np.dstack([255.0 * colour.clip(0.0, 1.0), np.full((SIDE, SIDE), 255)]).astype(np.uint8)
