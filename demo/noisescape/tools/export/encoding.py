"""Arrays as the bytes of a file."""

import io
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.world.materials import TABLE

PNG_EFFORT = 3  # of 9; more takes several times as long for a few per cent


def encoded(values: NDArray[Any], suffix: str, is_biome: bool = False) -> bytes:
    if suffix in (".r16", ".raw"):
        rows = values[::-1] if suffix == ".raw" else values  # Unity starts at the south edge
        return rows.astype("<u2").tobytes()
    if suffix == ".exr":
        return _exr(values)
    image, file = Image.fromarray(values), io.BytesIO()
    if is_biome:
        image.putpalette([channel for biome in TABLE.biomes for channel in biome.colour])
    image.save(file, "PNG", compress_level=PNG_EFFORT)
    return file.getvalue()


def _exr(values: NDArray[np.float32]) -> bytes:
    """The same bits in red, green and blue, as FFmpeg cannot write red alone."""
    import av  # slow to import

    encoder: Any = av.CodecContext.create("exr", "w")
    encoder.height, encoder.width = values.shape
    encoder.pix_fmt, encoder.options = "gbrpf32le", {"compression": "zip16", "format": "float"}
    encoder.time_base = 1
    frame = av.VideoFrame.from_ndarray(np.dstack([values] * 3), "gbrpf32le")
    return b"".join(map(bytes, encoder.encode(frame) + encoder.encode()))
