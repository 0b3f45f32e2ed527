"""Finds the settings inside a screenshot.

An image library would unpack every chunk before the pixels, whoever wrote it and however large.
This steps over all but ours, and stops unpacking that one at the size of a settings file.
"""

import os
import struct
import zlib
from pathlib import Path
from typing import BinaryIO

from noisescape.errors import InputError
from noisescape.settings.limits import MAX_FILE_BYTES, MAX_PNG_CHUNKS

PNG_KEYWORD = "noisescape"
PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"

_LABEL = PNG_KEYWORD.encode() + b"\0"
_TEXT_KINDS = (b"iTXt", b"tEXt", b"zTXt")  # we write the first, and an editor may turn it into any
_CHUNK_START = struct.Struct(">I4s")  # length and kind
_CHECKSUM_BYTES = 4
_TOO_LARGE = f"holds more than the {MAX_FILE_BYTES:,} bytes of settings that a screenshot may"


def text_in_png(path: Path) -> str:
    """The text that is stored under our keyword."""
    try:
        with path.open("rb") as file:
            return _decoded(*_our_chunk(file))
    except (OSError, ValueError, struct.error, zlib.error) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"is a damaged PNG: {error}") from None


def _our_chunk(file: BinaryIO) -> tuple[bytes, bytes]:
    """Its kind, and what follows its keyword."""
    file.seek(len(PNG_SIGNATURE))
    for _ in range(MAX_PNG_CHUNKS):
        length, kind = _CHUNK_START.unpack(file.read(_CHUNK_START.size))
        if kind in (b"IDAT", b"IEND"):
            raise InputError(
                "holds no world. Screenshots made by Noisescape do, until an editor or a "
                "web site strips their text."
            )
        label = file.read(min(length, len(_LABEL)))
        if kind in _TEXT_KINDS and label == _LABEL:
            if length > 2 * MAX_FILE_BYTES:  # no text within the limit packs to this much
                raise InputError(_TOO_LARGE)
            body = file.read(length - len(label))
            if zlib.crc32(kind + label + body).to_bytes(4) != file.read(_CHECKSUM_BYTES):
                raise ValueError("its text does not match its checksum")
            return kind, body
        file.seek(length - len(label) + _CHECKSUM_BYTES, os.SEEK_CUR)
    raise InputError(f"has more than the {MAX_PNG_CHUNKS:,} chunks allowed before its pixels")


def _decoded(kind: bytes, body: bytes) -> str:
    if kind == b"iTXt":
        packed = body[:1] != b"\0"
        _language, _translated_keyword, text = body[2:].split(b"\0", 2)
    else:
        packed = kind == b"zTXt"
        text = body[1:] if packed else body
    if packed:
        text = zlib.decompressobj().decompress(text, MAX_FILE_BYTES + 1)
    if len(text) > MAX_FILE_BYTES:
        raise InputError(_TOO_LARGE)
    return text.decode("utf-8" if kind == b"iTXt" else "latin-1")
