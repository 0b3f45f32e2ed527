"""Plays the game's sounds through pyglet. With no sound device it is silent."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import numpy as np

from noisescape.game import sound
from noisescape.game.motion import Array, easing

FADE_S = 0.12
ADJUSTING_S = 1 / 30  # each change is a call into the driver
BYTES_PER_SAMPLE = 2
_STANDARD_ERROR = 2


class Speaker:
    def __init__(self) -> None:
        self._players: dict[str, Any] = {}
        self._strokes: dict[str, Any] = {}
        self._owed_s = 0.0
        # pyglet's drivers raise whatever the system does, and their libraries print as they fail.
        with _hushed(), suppress(Exception):
            self._open()

    def follow(self, levels: Mapping[str, sound.Level], seconds: float) -> None:
        """Sounds that are not named fade out."""
        self._owed_s += seconds
        if self._owed_s < ADJUSTING_S:
            return
        share, self._owed_s = easing(FADE_S, self._owed_s), 0.0
        with self._while_it_works():
            for name, player in self._players.items():
                volume, pitch = levels.get(name, (0.0, player.pitch))
                player.volume += share * (volume - player.volume)
                player.pitch += share * (pitch - player.pitch)

    def strike(self, name: str) -> None:
        with self._while_it_works():
            if name in self._strokes:
                self._strokes[name].play()

    def close(self) -> None:
        players, self._players, self._strokes = self._players, {}, {}
        for player in players.values():
            with suppress(Exception):
                player.delete()

    def _open(self) -> None:
        media: Any = import_module("pyglet.media")  # slow to import
        if "Silent" in type(media.get_audio_driver()).__name__:
            return
        self._strokes = {name: _source(each, False) for name, each in sound.strokes().items()}
        for name, samples in sound.loops().items():
            player = self._players[name] = media.Player()
            player.volume = 0.0
            player.queue(_source(samples, endless=True))
            player.play()

    @contextmanager
    def _while_it_works(self) -> Iterator[None]:
        try:
            yield
        except Exception:  # as when headphones are pulled out
            self.close()


def _source(samples: Array, endless: bool) -> Any:
    """pyglet's own looping leaves a gap at each turn."""
    from pyglet import media
    from pyglet.media.codecs import AudioData, AudioFormat

    data = np.rint(samples * np.iinfo(np.int16).max).astype("<i2").view(np.uint8)

    class Samples(media.Source):
        audio_format: Any = AudioFormat(1, 16, sound.RATE)
        played = 0

        def get_audio_data(self, num_bytes: int, compensation_time: float = 0.0) -> Any:
            end = self.played + int(num_bytes) // BYTES_PER_SAMPLE * BYTES_PER_SAMPLE
            places = np.arange(self.played, end if endless else min(end, len(data)))
            self.played = end
            if not len(places):
                return None
            return AudioData(data.take(places, mode="wrap").tobytes(), len(places), 0.0, 0.0, [])

        def seek(self, timestamp: float) -> None:
            self.played = 0

    return Samples() if endless else media.StaticSource(Samples())


@contextmanager
def _hushed() -> Iterator[None]:
    """Nothing reaches standard error, even from C."""
    try:
        kept = os.dup(_STANDARD_ERROR)
    except OSError:  # there is none, as under pythonw
        yield
        return
    with open(os.devnull, "w") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), _STANDARD_ERROR)
    try:
        yield
    finally:
        os.dup2(kept, _STANDARD_ERROR)
        os.close(kept)
