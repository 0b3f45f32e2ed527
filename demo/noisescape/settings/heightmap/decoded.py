"""What every reader gives, and the checks that they share."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import InputError
from noisescape.settings.heightmap import colours
from noisescape.settings.limits import MAX_HEIGHTMAP_SIDE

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
    alpha: NDArray[Any] | None = None  # of a drawing, which fades to its lowest ground
    missing: NDArray[np.bool_] | None = None  # where a mask says that there is no data
    no_data: float | None = None  # a value that says the same
    cell_m: tuple[float, float] | None = None
    unit_m: float | None = None  # metres for each unit of height, if the file is known to hold them
    base_m: float = 0.0  # and what a value of zero stands for
    lossy: bool = False
    coastal: bool = False  # whether it is a map in which a sea has been found
    notes: list[str] = field(default_factory=list)

    def mask_transparent(self) -> None:
        """For a map, in which alpha marks no data. A cell that is partly covered has its height."""
        if self.alpha is not None:
            clear = self.alpha == 0
            self.missing, self.alpha = clear if self.missing is None else clear | self.missing, None

    def rearrange(self, change: Callable[[NDArray[Any]], NDArray[Any]]) -> None:
        self.values = change(self.values)
        self.alpha = None if self.alpha is None else change(self.alpha)
        self.missing = None if self.missing is None else change(self.missing)


def check_size(rows: int, columns: int) -> None:
    """Called with what the header says, before anything is unpacked."""
    if max(rows, columns) > MAX_HEIGHTMAP_SIDE:
        raise InputError(
            f"is {columns:,} x {rows:,}, and a heightmap may have {MAX_HEIGHTMAP_SIDE:,} "
            "samples a side at most. Crop it, or scale it down."
        )
    if min(rows, columns) < 2:
        raise InputError(f"is {columns} x {rows}, and a heightmap needs 2 samples a side at least")


def upright(grid: NDArray[Any], orientation: int) -> NDArray[Any]:
    """As a viewer would show it, given its EXIF or TIFF orientation."""
    transposed, down, across = _ORIENTATIONS.get(orientation, (False, 1, 1))
    return (grid.swapaxes(0, 1) if transposed else grid)[::down, ::across]


def of_pixels(pixels: NDArray[Any]) -> Decoded:
    """From grey or RGB, with or without alpha, as (row, column[, channel])."""
    pixels = np.atleast_3d(pixels)
    channels = pixels.shape[2]
    alpha = pixels[..., -1] if channels in (2, 4) else None
    if channels < 3 or not colours.is_coloured(pixels):
        return Decoded(pixels[..., int(channels >= 3)], alpha)
    if not (code := colours.code_of(pixels)):
        raise InputError(
            "is in colour, so it is not clear which parts are high. If it is a drawing, save it in "
            "grey, with white for the highest ground. If it is a map tile, use its original PNG."
        )
    decoded = Decoded(colours.as_one_number(pixels), alpha)
    decoded.unit_m, decoded.base_m = colours.CODES[code]
    decoded.notes.append(f"its colours are read as {code} heights")
    decoded.mask_transparent()
    return decoded
