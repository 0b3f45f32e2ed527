"""What every reader gives, and the checks that they share."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import InputError
from noisescape.settings.limits import MAX_HEIGHTMAP_SIDE

GREY_TOLERANCE = 0.04  # of white: the channels of a grey JPEG differ a little
COLOURED_SHARE = 0.01  # of the pixels, so that a stray mark does no harm
SAMPLED_SIDE = 512

# For each EXIF or TIFF orientation: whether to transpose, and then the steps down and across.
_ORIENTATIONS = {
    2: (False, 1, -1),
    3: (False, -1, -1),
    4: (False, -1, 1),
    5: (True, 1, 1),
    6: (True, 1, -1),
    7: (True, -1, -1),
    8: (True, -1, 1),
}


@dataclass
class Decoded:
    """A file's numbers as (south, east), in their own type, with what it says about them."""

    values: NDArray[Any]
    alpha: NDArray[Any] | None = None
    no_data: float | None = None
    cell_m: tuple[float, float] | None = None
    unit_m: float | None = None  # metres for each unit of height, if the file is known to hold them
    base_m: float = 0.0  # and what a value of zero stands for
    lossy: bool = False
    notes: list[str] = field(default_factory=list)


def check_size(rows: int, columns: int) -> None:
    """Called with what the header says, before anything is unpacked."""
    if max(rows, columns) > MAX_HEIGHTMAP_SIDE:
        raise InputError(
            f"is {columns:,} x {rows:,}, and a heightmap may have {MAX_HEIGHTMAP_SIDE:,} "
            "samples a side at most. Crop it, or scale it down."
        )
    if min(rows, columns) < 2:
        raise InputError(f"is {columns} x {rows}, and a heightmap needs 2 samples a side at least")


def of_pixels(pixels: NDArray[Any], orientation: int = 1) -> Decoded:
    """From grey or RGB, with or without alpha, as (row, column[, channel])."""
    transposed, down, across = _ORIENTATIONS.get(orientation, (False, 1, 1))
    pixels = np.atleast_3d(pixels.swapaxes(0, 1) if transposed else pixels)[::down, ::across]
    channels = pixels.shape[2]
    if channels >= 3 and _is_coloured(pixels):
        raise InputError(
            "is in colour, so it is not clear which parts are high. Save it in grey, with white "
            "for the highest ground."
        )
    return Decoded(pixels[..., int(channels >= 3)], pixels[..., -1] if channels in (2, 4) else None)


def _is_coloured(pixels: NDArray[Any]) -> bool:
    step = max(pixels.shape) // SAMPLED_SIDE + 1
    sample = pixels[::step, ::step].astype(float)
    white = np.iinfo(pixels.dtype).max if pixels.dtype.kind == "u" else np.abs(sample).max()
    coloured = np.ptp(sample[..., :3], axis=-1) > GREY_TOLERANCE * white
    return bool((coloured & sample[..., 3:].all(axis=-1)).mean() > COLOURED_SHARE)
