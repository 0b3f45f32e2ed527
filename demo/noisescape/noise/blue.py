"""Blue noise: randomness with the clumps taken out, as a tile of thresholds or as points."""

import numpy as np
from numpy.typing import NDArray

from noisescape.noise.arrays import Floats, Seed, within
from noisescape.noise.hashes import hash_cells

BLUR_TEXELS = 1.5  # the width of Gaussian that Ulichney found best
STARTING_SHARE = 0.1
MAX_TILE = 256  # the work grows with the fourth power of the side
MAX_DISK_CELLS = 4_000_000
DISK_ROUNDS = 30  # darts at each empty cell


def blue_tile(size: int = 64, seed: Seed = 0) -> Floats:
    """A seamless `(size, size)` tile of thresholds, evenly spaced in (0, 1).

    Void and cluster (Ulichney 1993): the texels below any threshold are evenly spread.
    """
    within("size", size, 4, MAX_TILE, whole=True)
    wrapped = np.minimum(np.arange(size), size - np.arange(size))
    bell = np.exp(-0.5 * (wrapped / BLUR_TEXELS) ** 2)
    blur = np.tile(np.outer(bell, bell), (2, 2))  # any shift of the bell is a slice of this
    filled = np.zeros(size * size, dtype=bool)
    crowding = np.zeros(size * size)

    def toggle(texel: int) -> int:
        row, column = divmod(texel, size)
        around = blur[size - row : 2 * size - row, size - column : 2 * size - column].ravel()
        crowding[:] += -around if filled[texel] else around
        filled[texel] = not filled[texel]
        return texel

    def empty_tightest_cluster() -> int:
        return toggle(int(np.where(filled, crowding, -np.inf).argmax()))

    def fill_largest_void() -> int:
        return toggle(int(np.where(filled, np.inf, crowding).argmin()))

    count = int(STARTING_SHARE * size * size)
    for texel in hash_cells(np.arange(size * size)[:, None], seed).argsort(kind="stable")[:count]:
        toggle(int(texel))
    for _ in range(size * size):
        if empty_tightest_cluster() == fill_largest_void():
            break

    ranks = np.empty(size * size)
    relaxed = [empty_tightest_cluster() for _ in range(count)]
    ranks[relaxed] = np.arange(count)[::-1]
    for texel in relaxed:
        toggle(texel)
    for rank in range(count, size * size):
        ranks[fill_largest_void()] = rank
    return (ranks.reshape(size, size) + 0.5) / size**2


def poisson_disk(
    radius: float,
    size: tuple[float, float] = (1.0, 1.0),
    seed: Seed = 0,
    *,
    toroidal: bool = False,
) -> Floats:
    """Points `(N, 2)` that fill a rectangle, no two closer than `radius`, in random order.

    With `toroidal` the distance wraps, so copies of the rectangle can be laid side by side.
    Darts are thrown at a grid, many cells at once, those too far apart to clash (Wei 2008).
    """
    extent = np.asarray(size, dtype=np.float64)
    if extent.shape != (2,) or not (np.isfinite(extent).all() and 0 < radius <= extent.min()):
        raise ValueError(
            f"need a (width, height) and a radius above 0 that fits it, not {size} and {radius}"
        )
    # A cell's diagonal is at most the radius, so it holds one point. The counts are multiples
    # of the stride, so that cells thrown together stay apart across the wrap too.
    stride = 4
    counts = stride * np.ceil(extent * 2**0.5 / radius / stride)
    if counts.prod() > MAX_DISK_CELLS:
        raise ValueError(f"a radius of {radius} is too small for {size}: use a toroidal tile")
    shape = counts.astype(np.int64)
    spacing = extent / shape
    reach = np.ceil(radius / spacing).astype(np.int64)
    stride = stride if reach.max() < stride else 2 * stride
    steps = np.moveaxis(np.indices(tuple(2 * reach + 1)), 0, -1).reshape(-1, 2) - reach
    cells = np.moveaxis(np.indices(tuple(shape)), 0, -1)
    points = np.full((*shape, 2), np.nan)

    def random(chosen: NDArray[np.int64], draw: int) -> Floats:
        bits = hash_cells(np.column_stack([chosen, np.full(len(chosen), draw)]), seed)
        return bits.astype(np.float64) / 2**32

    phases = np.moveaxis(np.indices((stride, stride)), 0, -1).reshape(-1, 2)
    for turn in range(DISK_ROUNDS):
        for x, y in phases[random(phases, -2 - turn).argsort()]:
            empty = cells[x::stride, y::stride][np.isnan(points[x::stride, y::stride, 0])]
            darts = spacing * (empty + np.stack([random(empty, 2 * turn + a) for a in (0, 1)], -1))
            near = (empty[:, None] + steps) % shape
            away = points[near[..., 0], near[..., 1]] - darts[:, None]
            if toroidal:
                away -= extent * np.rint(away / extent)
            clear = ~((away * away).sum(axis=-1) < radius * radius).any(axis=1)
            points[empty[clear, 0], empty[clear, 1]] = darts[clear]
    taken = ~np.isnan(points[..., 0])
    shuffled: Floats = points[taken][random(cells[taken], -1).argsort(kind="stable")]
    return shuffled
