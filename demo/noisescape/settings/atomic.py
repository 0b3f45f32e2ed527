"""Files that appear whole or not at all, whatever happens to the disk or the process."""

import itertools
import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from noisescape.errors import InputError, NoisescapeError


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """Write beside `path`, and take its place only once every byte is on the disk."""
    with _reporting_failure(path):
        target = _checked_target(path)
        draft = _draft_beside(target)
        try:
            with draft.open("x+b") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


@contextmanager
def atomic_folder(path: Path) -> Iterator[Callable[[str, bytes], str]]:
    """Yields a function that writes a named file. None is put in the folder until all are whole.

    They go in in the order in which they were written. Other files in the folder are left alone.
    """
    with _reporting_failure(path):
        if path.exists() and not path.is_dir():
            raise InputError(f"cannot write {path}: it is a file; name a folder")
        was_there, drafts, names = path.exists(), _draft_beside(path / "any"), list[str]()

        def write(name: str, content: bytes) -> str:
            with (drafts / str(len(names))).open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            names.append(name)
            return name

        drafts.mkdir(parents=True)
        try:
            yield write
            for folder in {(path / name).parent for name in names}:
                if folder.exists() and not folder.is_dir():
                    raise InputError(f"cannot write into {folder}: it is a file")
            for number, target in enumerate([_checked_target(path / name) for name in names]):
                (drafts / str(number)).replace(target)
        finally:
            shutil.rmtree(drafts, ignore_errors=True)
            if not was_there:
                with suppress(OSError):
                    path.rmdir()  # only if it is empty


def check_writable(path: Path) -> None:
    """Fail now, rather than after the long work whose result goes to `path`."""
    with _reporting_failure(path):
        draft = _draft_beside(_checked_target(path))
        draft.touch(exist_ok=False)
        draft.unlink()


def _draft_beside(path: Path) -> Path:
    """A hidden name in the same folder, because a rename is atomic only within one disk."""
    return path.with_name(f".noisescape-{secrets.token_hex(4)}.part")


def unused_path(folder: Path, suffix: str) -> Path:
    """A name made of the date and time that no file in `folder` has."""
    stem = time.strftime("noisescape-%Y%m%d-%H%M%S")
    endings = itertools.chain([""], (f"-{count}" for count in itertools.count(2)))
    paths = (folder / f"{stem}{ending}{suffix}" for ending in endings)
    return next(path for path in paths if not os.path.lexists(path))


@contextmanager
def _reporting_failure(path: Path) -> Iterator[None]:
    """Turn a full disk or a locked folder into a message that names the file."""
    try:
        yield
    except OSError as error:
        raise NoisescapeError(f"cannot write {path}: {error.strerror or error}") from error


def _checked_target(path: Path) -> Path:
    target = Path(os.path.realpath(path))  # saving through a link keeps the link
    if target.exists() and not target.is_file():
        raise InputError(f"cannot write {path}: it is a folder or a device; name a file")
    if target.exists() and not os.access(target, os.W_OK):
        raise NoisescapeError(f"cannot write {path}: the file is read-only")
    target.parent.mkdir(parents=True, exist_ok=True)
    return target
