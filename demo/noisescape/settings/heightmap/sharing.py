"""Large arrays that reach other processes by the name of a temporary file, which they all map.

The file is written when the arrays are first pickled, and goes when they do.
"""

import mmap
import os
import secrets
import sys
import tempfile
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from threading import Lock
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import NoisescapeError

_SHARE_READ_WRITE_DELETE = 7


class SharedArrays:
    """A copy that has been through pickle is equal to its original, and nothing else is."""

    def __init__(self, arrays: list[NDArray[np.float32]]) -> None:
        self.arrays = arrays
        self._token, self._lock = secrets.token_hex(), Lock()
        self._shapes = [array.shape for array in arrays]
        self.file_name: str | None = None
        self._remove: Callable[[], object] | None = None  # in the process that wrote the file

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SharedArrays) and other._token == self._token

    def __hash__(self) -> int:
        return hash(self._token)

    def __deepcopy__(self, _: object) -> "SharedArrays":
        return self

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            self.file_name = self.file_name or self._written()
        return {name: vars(self)[name] for name in ("_token", "_shapes", "file_name")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=Lock(), _remove=None)

    @cached_property
    def arrays(self) -> list[NDArray[np.float32]]:
        """In a copy, they are mapped when first read."""
        with _open_shared(str(self.file_name)) as file:
            flat = np.frombuffer(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), np.float32)
        parts = np.split(flat, np.cumsum([np.prod(shape) for shape in self._shapes])[:-1])
        return [part.reshape(shape) for part, shape in zip(parts, self._shapes, strict=True)]

    def unshare(self) -> None:
        with self._lock:
            if self._remove:
                self._remove()
                self.file_name = self._remove = None

    def _written(self) -> str:
        """Windows deletes no file that is mapped, but it can be told to once the last user ends."""
        try:
            file = tempfile.NamedTemporaryFile(  # noqa: SIM115 (it lives as long as the arrays)
                prefix="noisescape-", suffix=".heights", delete=sys.platform == "win32"
            )
            self._remove = weakref.finalize(self, _remove, file, os.getpid())
            for array in self.arrays:
                file.write(np.ascontiguousarray(array).data)
            file.flush()
        except OSError as error:
            folder = tempfile.gettempdir()
            raise NoisescapeError(f"cannot keep the heightmap in {folder}: {error}") from None
        return file.name


def _remove(file: IO[bytes], owner: int) -> None:
    if os.getpid() == owner:  # and not a fork of it
        with suppress(OSError):
            Path(file.name).unlink()
        with suppress(OSError):
            file.close()


def _open_shared(name: str) -> IO[bytes]:
    """On Windows, `open` is refused a file that is to be deleted."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        access, existing = _winapi.GENERIC_READ, _winapi.OPEN_EXISTING
        handle = _winapi.CreateFile(name, access, _SHARE_READ_WRITE_DELETE, 0, existing, 0, 0)
        return os.fdopen(msvcrt.open_osfhandle(handle, os.O_RDONLY), "rb")
    return Path(name).open("rb")
