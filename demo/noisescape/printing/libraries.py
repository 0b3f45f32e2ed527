"""Cuts a library out of the very files that the renderer's passes include.

Helpers and constants keep plain names in those files. Here they gain the prefix `ns_`, so that a
paste cannot collide with a `PI` or a `saturate` of the reader's own.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from noisescape.printing.declarations import Declaration, as_text, header_of, needed_by, parse
from noisescape.render.gl.glsl import files_of, read

PREFIX = "ns_"
LIBRARIES = {
    "clouds": "Volumetric clouds: 4D density, lighting and the ray march",
    "cdlod": "Terrain chunks: vertex placement and morphing",
    "lava-flow": "Domain-warped crust, heat and emission",
    "atmosphere": "Sky colour, sunlight and aerial perspective",
    "erosion": "The gully filter, for any height and slope",
    "water": "Waves, flow, foam, colour by depth and Fresnel reflection",
    "rock": "Crags, strata, stones and drifts, for any terrain",
}

_PUBLIC = re.compile(
    r"default[A-Z]|[Cc]loud|[Cc]dlod|[Ll]ava|[Aa]tmosphere|[Ee]rosion|erode$|[Ww]ater|[Rr]ock"
)
_TERRAIN_FUNCTIONS = ("terrainHeight", "terrainHeightGrad")
_OWN_NAMES = ("noise/", "shadertoy/")  # the first has its prefixes, and the second is for editing
# Another world's paste must not share these.
_OF_ONE_WORLD = ("terrain/", "materials/", "passes/", "scene/", "shadertoy/")
_SCENE_PUBLIC = re.compile(r"(default)?[Ss]cene")
_FRAGMENT_ONLY = ("passes/common/solid.glsl", "scene/output.glsl")


def entry_of(name: str) -> str:
    """The file that includes all of a library."""
    return "terrain/height.glsl" if name == "terrain" else f"{name}/{name}.glsl"


def library_text(name: str, shadertoy: bool = False, edit: Callable[[str], str] = str) -> str:
    """A library, and with `shadertoy` a picture of it. `edit` may change each file first."""
    paths = files_of(entry_of(name), *[f"shadertoy/{name}.glsl"] * shadertoy)
    found = [each for path in paths for each in parse(path, edit(read(path)))]
    own = [each.names[0] for each in found if _is_public(each) and each.path.startswith(f"{name}/")]
    kept = _prefixed(needed_by([*own, "mainImage"], found))
    if shadertoy:  # a whole program needs no guards, and is easier to paste if it is short
        return as_text(map(_without_comments, kept) if name == "terrain" else kept, lambda _: False)
    return as_text(kept, _is_shared)


def scene_text() -> str:
    """The library with which a program's own shaders draw in a `Scene`."""
    found = [each for path in files_of("scene/output.glsl") for each in parse(path, read(path))]
    own = [each.names[0] for each in found if _is_public(each) and each.path.startswith("scene/")]
    kept = _prefixed(needed_by(own, found))
    shared, fragment = (
        as_text((each for each in kept if (each.path in _FRAGMENT_ONLY) == side), _is_shared)
        for side in (False, True)
    )
    return f"{shared}\n#ifdef SCENE_FRAGMENT\n{fragment}#endif\n"


def usage_of(name: str) -> str:
    """The comment that says what a library is, and how to call it."""
    return header_of(read(entry_of(name)))


def _without_comments(declaration: Declaration) -> Declaration:
    """The picture's own code keeps its comments, and every file its header and credits."""
    if declaration.path.startswith("shadertoy/"):
        return declaration
    text = re.sub(r"^ *//.*\n| *//.*", "", declaration.text, flags=re.MULTILINE)
    return replace(declaration, text=text.replace("    ", "\t"))


def _is_shared(declaration: Declaration) -> bool:
    return not declaration.path.startswith(_OF_ONE_WORLD)


def _is_public(declaration: Declaration) -> bool:
    name = declaration.names[0]
    if declaration.path.partition("/")[0] in LIBRARIES:
        return declaration.kind == "macro" or bool(_PUBLIC.match(name))
    if declaration.path.startswith("scene/"):
        return bool(_SCENE_PUBLIC.match(name))
    return name in _TERRAIN_FUNCTIONS and declaration.kind == "function"


def _prefixed(declarations: list[Declaration]) -> list[Declaration]:
    private = [d for d in declarations if not d.path.startswith(_OWN_NAMES) and not _is_public(d)]
    functions = [each.names[0] for each in private if each.kind == "function"]
    others = [(name, each) for each in private if each.kind != "function" for name in each.names]
    shared = [name for name, each in others if not each.path.startswith(_OF_ONE_WORLD)]
    # A world's constants have names, such as `seed`, that the libraries use for arguments.
    in_libraries, in_world = _uses(functions, shared), _uses(functions, dict(others))

    in_structs = _uses([], [name for name, each in others if each.kind == "struct"])

    def prefixed(each: Declaration) -> Declaration:
        if each.path.startswith("noise/"):
            return each
        uses = in_libraries if _is_shared(each) else in_world
        if each.kind == "struct":  # a field may have the name of a uniform
            uses = in_structs
        return replace(
            each, text=uses.sub(lambda use: use["comment"] or PREFIX + use[0], each.text)
        )

    return [prefixed(each) for each in declarations]


def _uses(functions: Iterable[str], others: Iterable[str]) -> re.Pattern[str]:
    """Finds these names in code. A variable may share a function's name, and a field any name."""
    names = [*(rf"{name}(?=\()" for name in functions), *(rf"{name}\b" for name in others), "(?!)"]
    return re.compile(rf"(?P<comment>//.*)|(?<![\w.])(?:{'|'.join(names)})")
