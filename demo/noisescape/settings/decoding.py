"""From the bytes of a file to text, however an editor saved it."""

import codecs
import re
from pathlib import Path

from noisescape.errors import InputError
from noisescape.settings.limits import MAX_FILE_BYTES
from noisescape.settings.structure import STRING

CODE_PAGE = "cp1252"

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_DOS_END_OF_FILE = "\x1a"
# Text pasted from a web page has no-break spaces, which TOML allows only in strings and comments.
_KEPT_OR_NO_BREAK_SPACE = re.compile(f"({STRING}|#.*)|\xa0")


def read_start(path: Path) -> bytes:
    """The file, or one byte more of it than `decode` accepts."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


def encoding_of(data: bytes) -> str:
    """What a byte-order mark says; else UTF-16 by its zeros, UTF-8 if valid, or Windows-1252."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if 0 in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        data.decode()
    except UnicodeDecodeError:
        return CODE_PAGE
    return "utf-8"


def decode(data: bytes) -> str:
    """Text with Unix line ends. Bytes that the code page lacks survive, to be written back."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"is larger than the {MAX_FILE_BYTES:,} bytes a settings file may have")
    try:
        text = data.decode(encoding_of(data), errors="surrogateescape")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError("is not a text file; settings are TOML")
    text = text.lstrip("\N{BYTE ORDER MARK}").removesuffix(_DOS_END_OF_FILE)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\xa0" not in text:
        return text
    return _KEPT_OR_NO_BREAK_SPACE.sub(lambda match: match[1] or " ", text)
