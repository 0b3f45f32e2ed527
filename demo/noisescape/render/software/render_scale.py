"""The render scale of a flight, which gives way a little while a tuning key is held."""

from noisescape.settings import Settings
from noisescape.world.quality import Quality

HELD_FRAMES = 10  # changes that come closer together than this are a held key or a dragged slider
HELD_SHARE = 0.75


class RenderScale:
    """Tiles are of no use while every frame outdates them, so fewer pixels pay for shading each."""

    def __init__(self) -> None:
        self._settings: Settings | None = None
        self._ages = HELD_FRAMES, HELD_FRAMES  # frames since the last change, and between the two

    def of_next_frame(self, scale: float, settings: Settings, quality: Quality) -> float:
        since, between = self._ages
        changed = self._settings is not None and settings != self._settings
        self._settings, self._ages = settings, (0, since) if changed else (since + 1, between)
        held = max(self._ages) < HELD_FRAMES
        return scale * HELD_SHARE if held and quality.software else scale
