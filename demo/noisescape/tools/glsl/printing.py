"""From the names on the command line to the text that is printed."""

from collections.abc import Sequence

from noisescape.errors import InputError
from noisescape.printing.declarations import PRECISION
from noisescape.printing.libraries import LIBRARIES, library_text, scene_text, usage_of
from noisescape.settings import Setup
from noisescape.tools.glsl import snippets

SHADERTOYS = ("terrain", "clouds", "lava-flow", "atmosphere", "water", "rock")
SUMMARIES = LIBRARIES | {
    "terrain": "The height of the world that --world, --seed and --set name",
    "scene": "The camera, light and air of a noisescape.Scene, for your own shaders",
}

_CREDIT = """\
//
// From Noisescape (MIT licence), for GLSL 330 or GLSL ES 300 and later. Names that start with ns_
// are private, and their guards let several of these pastes share a shader.
"""
_SCENE_CREDIT = (
    "//\n// From Noisescape (MIT licence), for GLSL 330. Names that start with ns_ are private.\n"
)


def listing() -> str:
    """Every name that can be printed."""
    libraries = "".join(f"{name:15}{summary}\n" for name, summary in SUMMARIES.items())
    return f"{snippets.listing()}\n{libraries}"


def glsl_text(names: Sequence[str], setup: Setup | None = None, shadertoy: bool = False) -> str:
    """Noises and libraries with all they need. `setup` is the world of `terrain`."""
    libraries = [name for name in dict.fromkeys(names) if name in SUMMARIES]
    noises = [name for name in names if name not in SUMMARIES]
    parts = [snippets.extract(noises, also_known=SUMMARIES)] if noises else []
    if shadertoy and (len(libraries) != 1 or libraries[0] not in SHADERTOYS):
        raise InputError(f"--shadertoy goes with exactly one of {', '.join(SHADERTOYS)}")
    for name in libraries:
        if name == "terrain":
            from noisescape.tools.glsl.terrain import terrain_text, terrain_usage

            setup = setup or Setup()
            text, usage = terrain_text(setup, shadertoy), terrain_usage(setup.settings)
        elif name == "scene":
            usage = usage_of(name)
            parts.append(usage + _SCENE_CREDIT + scene_text().replace(usage, ""))
            continue
        else:
            text, usage = library_text(name, shadertoy), usage_of(name)
        parts.append(f"{usage}{_CREDIT}{PRECISION}\n{text}")
    return "\n".join(parts)
