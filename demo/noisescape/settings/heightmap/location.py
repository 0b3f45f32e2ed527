"""Where a heightmap is. Settings hold its full path; files hold the way there from themselves."""

import os
from pathlib import Path

from noisescape.errors import InputError

FILE = "heightmap.file"
RAW_SUFFIXES = (".r16", ".r32", ".raw")
MAP_SUFFIXES = (".tif", ".tiff", ".asc", ".hgt")
HEIGHTMAP_SUFFIXES = (".png", ".jpg", ".jpeg", ".exr", ".npy", *MAP_SUFFIXES, *RAW_SUFFIXES)


def sidecar_of(path: Path) -> Path:
    """The JSON that goes beside an export."""
    return path.with_name(f"{path.name}.json")


def companions_of(path: Path) -> list[Path]:
    """What GIS programs write beside a map: a world file, a projection, notes and a mask."""
    suffix = path.suffix.lower() or ".tif"
    endings = [f".{suffix[1]}{suffix[-1]}w", f"{suffix}w", ".wld", ".prj"]
    endings += [each.upper() for each in endings]
    names = [*(path.stem + each for each in endings), f"{path.name}.aux.xml", f"{path.name}.msk"]
    return [path.parent / name for name in names]


def files_of(file: str) -> list[Path]:
    """All that is read for a heightmap."""
    path = Path(file)
    return [path, sidecar_of(path), *companions_of(path)] if path.name else []


def full_path(name: str, folder: Path = Path()) -> str:
    """Nothing is read, and links are not followed."""
    if "\0" in name:
        raise InputError(f"{name[:80]!r} is not a file's name")
    if name != name.encode(errors="replace").decode():
        raise InputError(f"{name[:80]!a} is not in UTF-8, so no world could hold it. Rename it.")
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
