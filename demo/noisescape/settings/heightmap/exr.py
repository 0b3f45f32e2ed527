"""OpenEXR. FFmpeg, which we have for films, decodes it; its size and its end are checked here."""

import struct
from pathlib import Path
from typing import Any

import numpy as np

from noisescape.errors import InputError
from noisescape.settings.heightmap.colours import SAMPLED_SIDE
from noisescape.settings.heightmap.decoded import Decoded, check_size, of_pixels

_MAGIC_AND_VERSION_BYTES = 8
_ONE_CHANNEL_BYTES = 19  # of a list that holds one channel, named by one letter


def read_exr(path: Path) -> Decoded:
    import av  # slow to import

    data = bytearray(path.read_bytes())
    attributes, table = _header(data)
    for name in (b"dataWindow", b"displayWindow"):
        left, top, right, bottom = struct.unpack("<4i", data[attributes[name]])
        check_size(bottom - top + 1, right - left + 1)
    if _last_byte(data, table, tiled=b"tiles" in attributes) > len(data):
        raise InputError("is cut short: some of its rows lie past its end")
    if len(data[channels := attributes[b"channels"]]) == _ONE_CHANNEL_BYTES:
        data[channels.start] = ord("Y")  # Godot calls a lone channel R, which FFmpeg refuses
    decoder: Any = av.CodecContext.create("exr", "r")
    try:
        (frame,) = decoder.decode(av.Packet(bytes(data)))
    except av.FFmpegError as error:
        raise InputError(f"is damaged, or has neither Y nor RGB ({error.strerror})") from None
    kind = "f2" if "f16" in frame.format.name else "f4" if "f32" in frame.format.name else "u2"
    planes = [np.frombuffer(plane, kind).reshape(frame.height, -1) for plane in frame.planes]
    planes = [plane[:, : frame.width] for plane in planes]
    if len(planes) < 3:
        return Decoded(planes[0])
    green, blue, red = planes[:3]
    if green.any() or blue.any():  # engines fill red alone, or all three
        step = max(red.shape) // SAMPLED_SIDE + 1
        of_pixels(np.dstack([plane[::step, ::step] for plane in planes[:3]]))  # refuses colour
    return Decoded(red)


def _header(data: bytearray) -> tuple[dict[bytes, slice], int]:
    """Where each attribute's value lies, and where the header ends."""
    attributes, start = {}, _MAGIC_AND_VERSION_BYTES
    while data[start]:
        name_end = data.index(0, start)
        type_end = data.index(0, name_end + 1)
        name, (length,) = bytes(data[start:name_end]), struct.unpack_from("<I", data, type_end + 1)
        start = type_end + 5 + length
        attributes[name] = slice(start - length, start)
    return attributes, start + 1


def _last_byte(data: bytearray, table: int, tiled: bool) -> int:
    """A table gives each chunk's offset, and ends where the first chunk begins."""
    first, last = len(data), 0
    while table < first:
        (offset,) = struct.unpack_from("<Q", data, table)
        first, last, table = min(first, offset), max(last, offset), table + 8
    length_at = last + (16 if tiled else 4)  # past the tile's place, or the line's number
    return length_at + 4 + int.from_bytes(data[length_at : length_at + 4], "little")
