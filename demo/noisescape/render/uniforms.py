"""The values that any shader may ask for by declaring a uniform of the right name."""

from functools import lru_cache

from noisescape.render.anchors import ground_uniforms
from noisescape.render.history import History
from noisescape.render.lens import camera_uniforms
from noisescape.render.palettes import PALETTES
from noisescape.render.programs import Uniforms
from noisescape.settings import SPECS, Settings
from noisescape.world.frame import Frame

GOLDEN_RATIO = 1.6180339887


def frame_uniforms(frame: Frame, history: History) -> Uniforms:
    """A new mapping, to which each pass adds what it makes."""
    return {
        **_setting_uniforms(frame.settings),
        **camera_uniforms(frame, history),
        **ground_uniforms(frame),
        "ditherShift": history.index * GOLDEN_RATIO % 1.0,
    }


def derived_seed(frame: Frame, purpose: int) -> int:
    """A seed that shares no octave with the ground or with another purpose."""
    return (frame.settings.seed32 + 256 * purpose) % 2**32


def _camel_case(name: str) -> str:
    first, *rest = name.replace(".", "_").split("_")
    return first + "".join(word.title() for word in rest)


_NUMBERS = {
    name: _camel_case(name) for name, spec in SPECS.items() if not isinstance(spec.default, str)
}


@lru_cache(maxsize=1)
def _setting_uniforms(settings: Settings) -> Uniforms:
    numbers = {_NUMBERS[name]: value for name, value in settings.items() if name in _NUMBERS}
    numbers["exposure"] = 2.0**settings.sky.exposure
    return {**numbers, **PALETTES[settings.climate.palette], "seed": settings.seed32}
