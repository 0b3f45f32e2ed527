"""Where a heightmap is. Settings hold its full path; files hold the way there from themselves."""

import os
from pathlib import Path

from noisescape.errors import InputError

FILE = "heightmap.file"
RAW_SUFFIXES = (".r16", ".raw")
HEIGHTMAP_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".npy", *RAW_SUFFIXES)


def sidecar_of(path: Path) -> Path:
    """The JSON that goes beside an export."""
    return path.with_name(f"{path.name}.json")


def files_of(file: str) -> list[Path]:
    """All that is read for a heightmap."""
    return [Path(file), sidecar_of(Path(file))] if file else []


def full_path(name: str, folder: Path = Path()) -> str:
    """Nothing is read, and links are not followed."""
    if "\0" in name:
        raise InputError(f"{name[:80]!r} is not a file's name")
    return name and os.path.abspath(folder / os.path.expanduser(name))  # noqa: PTH100, PTH111


def relative_path(file: str, folder: Path) -> str:
    """With forward slashes, which every system takes."""
    try:
        return file and Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on another drive
        return Path(file).as_posix()


def lies_within(file: str, folder: Path) -> bool:
    """By its name, and then by where its links lead. So a name that is outside is never touched."""
    if not Path(file).parent.is_relative_to(full_path(".", folder)):
        return False
    inside = os.path.realpath(folder)
    return all(Path(os.path.realpath(each)).is_relative_to(inside) for each in files_of(file))
