"""Paints the twigs that cards carry, leaf by leaf. Points are complex numbers in the unit square.

A twig starts at the middle of the edge where y is 0. Its colours multiply the species' own.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

Picture = NDArray[np.uint8]

SIDE = 256
OVERSAMPLING = 2
MARGIN = 0.02
WOOD = (150, 62, 70, 255)  # brown, once it is multiplied by green
TONES = (80.0, 180.0)  # of leaves, where 128 leaves the species' colour as it is
LAYER_TONES = (0.7, 1.3)
LEAF_SHADOW = (0.006, (22, 26, 22, 255))  # a dark rim parts a leaf from those behind it
YELLOWING = 0.12


class Leaf(NamedTuple):
    length: float
    width: float  # as a share of that
    lobes: int = 0


class _Canvas:
    def __init__(self) -> None:
        self._image = Image.new("RGBA", (OVERSAMPLING * SIDE,) * 2)
        self._pen = ImageDraw.Draw(self._image)
        self.random = np.random.default_rng(0)

    def green(self, brighter: float = 1.0) -> tuple[int, ...]:
        tone, yellow = brighter * self.random.uniform(*TONES), self.random.normal(0.0, YELLOWING)
        return *(min(int(tone * k), 255) for k in (1.0 + yellow, 1.0, 1.0 - yellow)), 255

    def line(self, start: complex, run: complex, width: float, colour: tuple[int, ...]) -> None:
        ends = [_pixel(start), _pixel(start + run)]
        self._pen.line(ends, colour, max(round(width * OVERSAMPLING * SIDE), 1))

    def leaf(self, root: complex, heading: complex, leaf: Leaf, brighter: float = 1.0) -> None:
        """Its halves differ in tone, as if it were folded along its vein."""
        run = leaf.length * heading / abs(heading)
        if max(abs((root + run).real - 0.5), abs((root + run).imag - 0.5)) > 0.5 - MARGIN:
            return
        along = np.linspace(0.0, 1.0, 8 + 5 * leaf.lobes)
        edge = 0.5 * leaf.width * np.sin(math.pi * along ** (1.2 if leaf.lobes else 0.8)).clip(0)
        edge *= 1.0 - 0.45 * np.sin(math.pi * leaf.lobes * along) ** 2
        red, green, blue, _ = self.green(brighter)
        rim = np.concatenate([along + 1j * edge, (along - 1j * edge)[::-1]])
        self._pen.polygon(
            [_pixel(root + run * z - 1j * LEAF_SHADOW[0]) for z in rim], LEAF_SHADOW[1]
        )
        for side, shade in ((1j, 1.0), (-1j, 0.8)):
            colour = int(shade * red), int(shade * green), int(shade * blue), 255
            self._pen.polygon([_pixel(root + run * z) for z in along + side * edge], colour)

    def turned(self, run: complex, index: int, least: float, most: float) -> complex:
        """To the left or the right, by turns."""
        return run * cmath.exp(1j * self.random.uniform(least, most) * (1 if index % 2 else -1))

    def picture(self) -> Picture:
        """Premultiplied by its coverage."""
        return np.asarray(self._image.convert("RGBa").reduce(OVERSAMPLING))


def broad_leaves(leaf: Leaf, shoots: int) -> Picture:
    canvas = _Canvas()
    stems = [(0.5 + 0j, 0.86j)]
    for index in range(shoots):
        along = 0.08 + 0.62 * index / shoots
        run = canvas.turned(1j * (0.56 - 0.3 * along), index, 0.55, 1.0)
        stems.append((0.5 + 0.86j * along, run))
    for start, run in stems:
        canvas.line(start, run, 0.012 * abs(run), WOOD)
    for order, (start, run) in enumerate(stems):  # the later lie over the earlier, and shade them
        light = LAYER_TONES[0] + np.ptp(LAYER_TONES) * order / len(stems)
        count = round(2.9 * abs(run) / leaf.length)
        for index in range(2, count + 1):
            own = leaf._replace(
                length=leaf.length * canvas.random.uniform(0.75, 1.15),
                width=leaf.width * canvas.random.uniform(0.6, 1.1),
            )
            heading = run if index == count else canvas.turned(run, index, 0.45, 1.25)
            canvas.leaf(start + run * index / count, heading, own, light)
    return canvas.picture()


def needles(length: float, shoots: int, depth: int) -> Picture:
    """Shoots on shoots, lighter toward their tips, where the year's growth is."""
    canvas = _Canvas()

    def shoot(start: complex, run: complex, orders: int) -> None:
        canvas.line(start, run, 0.003 + 0.008 * abs(run), WOOD)
        count = round(shoots * abs(run)) if orders else 0
        for index in range(count):
            along = (index + 0.5) / count
            taper = (
                min(0.55 + 2.0 * along, 1.0)
                * (1.0 - 0.85 * along)
                * (0.62 if orders == depth else 0.42)
            )
            shoot(start + along * run, canvas.turned(taper * run, index, 0.6, 0.85), orders - 1)
        for index, along in enumerate(canvas.random.random(5 + int(330 * abs(run))).tolist()):
            needle = canvas.turned(length * run / abs(run), index, 0.3, 1.0)
            canvas.line(start + along * run, needle, 0.006, canvas.green(0.7 + 0.6 * along))

    shoot(0.5 + 0j, (0.97 - length) * 1j, depth)
    return canvas.picture()


def frond(leaflets: int, lobes: int, sweep: float) -> Picture:
    """A stalk with a row of leaflets down each side, at `sweep` radians to it."""
    canvas = _Canvas()
    for index in range(2 * leaflets):
        along = 0.12 + 0.82 * (index // 2) / leaflets
        length = 0.47 * min(0.45 + 2.2 * along, 1.0) * (1.0 - along**2.2) / math.sin(sweep)
        leaf = Leaf(length + 0.02, (0.95 if lobes else 0.55) / leaflets / (length + 0.02), lobes)
        heading = canvas.turned(1j, index, sweep - 0.04, sweep + 0.04)
        canvas.leaf(0.5 + 1j * along, heading, leaf, 0.9 + 0.3 * along)
    canvas.line(0.5, 0.96j, 0.016, (170, 140, 90, 255))
    return canvas.picture()


def _pixel(point: complex) -> tuple[float, float]:
    return OVERSAMPLING * SIDE * point.real, OVERSAMPLING * SIDE * point.imag
