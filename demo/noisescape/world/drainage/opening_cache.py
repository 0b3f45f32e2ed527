"""Keeps on disk the tiles that the window opened on, so that it opens there sooner next time.

They are only a copy of what can be computed. A file that is missing, damaged or unwritable costs
nothing but time, and is not reported.
"""

import hashlib
import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import TileKey
from noisescape.drainage.volcanoes import Volcano
from noisescape.errors import NoisescapeError
from noisescape.settings import Settings
from noisescape.settings.atomic import atomic_file
from noisescape.world.drainage.base import Exact
from noisescape.world.drainage.clipmap import Clipmap
from noisescape.world.drainage.texels import SIDE, Channel, Tile, Tiles
from noisescape.world.terrain.ground import Ground

FOLDER_VARIABLE = "NOISESCAPE_CACHE"
MOST_FILES = 3  # one for each world, of 30 to 80 MB
_PACKAGE = Path(__file__).parents[2]


class OpeningCache:
    """Making one hands the stored tiles to the network. Only the endless network has any."""

    def __init__(self, settings: Settings) -> None:
        layout = None if settings.caves.enabled else Ground.of(settings).layout
        self._layout = layout if isinstance(layout, Exact) else None
        self._stored: Mapping[TileKey, Tile] = {}
        if self._layout:
            self._path = _folder() / f"opening-{_fingerprint(self._layout.geology)}.npz"
            with suppress(Exception):  # NumPy and zipfile raise many kinds on a damaged file
                self._stored = _read(self._path)
                self._path.touch()
            Tiles.of(self._layout.geology).adopt(self._stored)

    def keep(self, clipmap: Clipmap) -> None:
        """Stores the tiles of the first frame, unless they are stored already."""
        levels = [level for level in clipmap.levels if level.layout == self._layout]
        tiles = {key: tile for level in levels for key, tile in level.tiles.items()}
        if tiles.keys() <= self._stored.keys():
            return
        with suppress(NoisescapeError, OSError):
            _write(self._path, tiles)
            files = self._path.parent.glob("opening-*.npz")
            for old in sorted(files, key=lambda file: -file.stat().st_mtime)[MOST_FILES:]:
                old.unlink()


def _folder() -> Path:
    return Path(os.environ.get(FOLDER_VARIABLE) or user_cache_path("noisescape", appauthor=False))


def _fingerprint(geology: Geology) -> str:
    """It covers the code too, so that an edit or an upgrade never meets old tiles."""
    digest = hashlib.sha256(f"{geology!r} {np.__version__}".encode())
    for folder in ("world", "drainage", "noise"):
        for source in sorted((_PACKAGE / folder).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def _write(path: Path, tiles: Mapping[TileKey, Tile]) -> None:
    index = [(key, [astuple(each) for each in tile.volcanoes]) for key, tile in tiles.items()]
    with atomic_file(path) as file:
        texels = np.stack([tile.texels for tile in tiles.values()])
        np.savez(file, index=json.dumps(index, default=lambda number: number.item()), texels=texels)


def _read(path: Path) -> dict[TileKey, Tile]:
    with np.load(path) as stored:
        index, texels = json.loads(stored["index"].item()), stored["texels"]
    return {
        TileKey(*key): Tile(own.copy(), tuple(Volcano(*each) for each in volcanoes))
        for (key, volcanoes), own in zip(
            index, texels.reshape(-1, SIDE, SIDE, len(Channel)), strict=True
        )
    }
