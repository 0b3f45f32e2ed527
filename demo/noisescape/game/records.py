"""Best times and their ghosts, in the user's data folder. Each course has a file of its own."""

import hashlib
import json
import os
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from platformdirs import user_data_path

from noisescape import NoisescapeError, World
from noisescape.game.course import Ring
from noisescape.game.motion import Pose
from noisescape.game.race import Trace

FORMAT = 1
FOLDER_VARIABLE = "NOISESCAPE_DATA"
MOST_BYTES = 20_000_000  # a flight of an hour takes under one


class Record(NamedTuple):
    seconds: float
    trace: Trace


def path_of(world: World, rings: list[Ring]) -> Path:
    """Named for the rings themselves and the wind, so that no later setting can rename it."""
    places = np.rint([ring.pose.at for ring in rings]).astype(int).tolist()
    weather = world.settings.weather
    name = hashlib.sha256(repr((places, weather.wind, weather.heading)).encode()).hexdigest()[:16]
    folder = os.environ.get(FOLDER_VARIABLE) or user_data_path("noisescape", appauthor=False)
    return Path(folder) / "best-times" / f"{name}.json"


def load(path: Path) -> Record | None:
    """None if there is no file, or if it is damaged. The next flight then takes its place."""
    try:
        with path.open("rb") as file:
            stored = json.loads(file.read(MOST_BYTES))
        seconds, trace = float(stored["seconds"]), np.array(stored["trace"], float)
        sound = (
            stored["format"] == FORMAT
            and 0.0 < seconds < 1e9
            and trace.shape[1:] == (6,)
            and np.abs(trace).max() < 1e9
        )
    except (OSError, ValueError, TypeError, KeyError, OverflowError, RecursionError):
        return None
    return Record(seconds, [Pose(*row) for row in trace.tolist()]) if sound else None


def save(path: Path, record: Record) -> None:
    """It is written beside the old file, and takes its place only when it is whole."""
    trace = np.round(record.trace, 2).tolist()
    text = json.dumps({"format": FORMAT, "seconds": record.seconds, "trace": trace})
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            with (Path(folder) / path.name).open("w") as draft:
                draft.write(text)
                draft.flush()
                os.fsync(draft.fileno())
            Path(draft.name).replace(path)
    except OSError as error:
        raise NoisescapeError(f"cannot keep the best time in {path}: {error.strerror}") from error
