"""Paints the textures for the models of world/forest/models.py: bark, needles, leaves and stone."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from noisescape import noise

SIDE = 256

Texture = NDArray[np.uint8]


@cache
def material_sheet() -> Texture:
    """An atlas of the four, as (row, column, 2): premultiplied brightness, and coverage."""
    return np.concatenate([_mottled(22.0, 30.0), _needles(), _leaves(), _mottled(5.0, 5.0)], axis=1)


def _mottled(across: float, along: float) -> Texture:
    rows, columns = np.indices((SIDE, SIDE)) / SIDE
    points = np.stack([across * columns, along * rows], axis=-1)
    grain = sum(0.75**octave * noise.perlin(points * 2.3**octave, octave) for octave in range(4))
    brightness = np.clip(165.0 + 75.0 * np.asarray(grain), 30.0, 255.0)
    return np.stack([brightness, np.full_like(brightness, 255.0)], axis=-1).astype(np.uint8)


def _needles() -> Texture:
    """A branch with side shoots, each thick with needles. Points are complex numbers."""
    random = np.random.default_rng(0)
    image = Image.new("LA", (SIDE, SIDE))
    pen = ImageDraw.Draw(image)

    def shoot(start: complex, run: complex, depth: int) -> None:
        heading = run / abs(run)
        tone = random.uniform(30, 90)
        count = int(abs(run) * (21 if depth == 2 else 13))
        for index in range(count if depth else 0):
            along = (index + random.random()) / count
            taper = min(0.35 + 3.0 * along, 1.0) * (1.05 - along)
            turn = np.exp(1j * random.uniform(0.5, 0.85) * (1 if index % 2 else -1))
            shoot(start + along * run, random.uniform(0.4, 0.8) * taper * run * turn, depth - 1)
        for along in random.random(2 + int(abs(run) * 190)):
            root = start + along * run
            tip = root + 0.019 * heading * complex(0.8, random.uniform(-1.0, 1.0))
            shade = int(random.uniform(0, 70) + tone + 95 * along)
            pen.line([_pixel(root), _pixel(tip)], (shade, 255), 2)

    shoot(0.5 + 0.0j, 0.95j, 2)
    return np.asarray(image)


def _leaves() -> Texture:
    """Sprays of pointed leaves, the upper ones lighter."""
    random = np.random.default_rng(0)
    image = Image.new("LA", (SIDE, SIDE))
    pen = ImageDraw.Draw(image)
    outline = np.array([0.0, 0.25 + 0.27j, 0.6 + 0.27j, 1.0, 0.6 - 0.27j, 0.25 - 0.27j])
    sprays = 34
    for spray in range(sprays):
        turn = np.exp(1j * random.uniform(0.0, math.tau))
        middle = 0.5 + 0.5j + 0.36 * math.sqrt(random.random()) * turn
        for _ in range(15):
            root = middle + complex(*random.uniform(-0.065, 0.065, 2))
            run = random.uniform(0.04, 0.06) * turn * np.exp(1j * random.normal(0.0, 1.0))
            shade = int(random.uniform(80, 170) + 85 * spray / sprays)
            pen.polygon([_pixel(point) for point in root + run * outline], (shade, 255))
    return np.asarray(image)


def _pixel(point: complex) -> tuple[float, float]:
    return SIDE * point.real, SIDE * point.imag
