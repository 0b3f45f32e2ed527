"""JPEG and NumPy files."""

import warnings
from pathlib import Path

import numpy as np
from PIL import ExifTags, JpegImagePlugin

from noisescape.errors import InputError
from noisescape.settings.heightmap.decoded import Decoded, check_size, of_pixels, upright


def read_jpeg(path: Path) -> Decoded:
    with JpegImagePlugin.JpegImageFile(path) as image, warnings.catch_warnings(action="ignore"):
        check_size(image.height, image.width)
        orientation = image.getexif().get(ExifTags.Base.Orientation, 1)
        pixels = np.asarray(image if image.mode in ("L", "RGB") else image.convert("RGB"))
    decoded = of_pixels(upright(pixels, orientation))
    decoded.lossy = True
    return decoded


def read_npy(path: Path) -> Decoded:
    values = np.load(path, mmap_mode="r", allow_pickle=False)
    if values.dtype.kind not in "biuf":
        raise InputError(f"holds {values.dtype}, and a heightmap holds real numbers")
    if values.ndim == 3 and len(values) == 1:  # one band, as GIS libraries give it
        values = values[0]
    if values.ndim != 2 and not (values.ndim == 3 and values.shape[2] in (1, 3, 4)):
        raise InputError(f"has the shape {values.shape}, and a heightmap is (rows, columns)")
    check_size(*values.shape[:2])
    return of_pixels(values)
