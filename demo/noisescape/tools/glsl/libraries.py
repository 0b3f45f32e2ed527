"""Cuts a library out of the very files that the renderer's passes include.

Helpers and constants keep plain names in those files. Here they gain the prefix `ns_`, so that a
paste cannot collide with a `PI` or a `saturate` of the reader's own.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from noisescape.render.gl.glsl import files_of, read
from noisescape.tools.glsl.declarations import Declaration, as_text, header_of, needed_by, parse

LIBRARIES = {
    "clouds": "Volumetric clouds: 4D density, lighting and the ray march",
    "cdlod": "Terrain chunks: vertex placement and morphing",
    "lava-flow": "Domain-warped crust, heat and emission",
    "atmosphere": "Sky colour, sunlight and aerial perspective",
    "erosion": "The gully filter, for any height and slope",
}

_PUBLIC = re.compile(r"default[A-Z]|[Cc]loud|[Cc]dlod|[Ll]ava|[Aa]tmosphere|[Ee]rosion|erode$")
_TERRAIN_FUNCTIONS = ("terrainHeight", "terrainHeightGrad")
_OWN_NAMES = ("noise/", "shadertoy/")  # the first has its prefixes, and the second is for editing
_OF_ONE_WORLD = ("terrain/", "passes/", "shadertoy/")  # another world's paste must not share these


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
    return as_text(kept, guard=lambda each: not each.path.startswith(_OF_ONE_WORLD))


def usage_of(name: str) -> str:
    """The comment that says what a library is, and how to call it."""
    return header_of(read(entry_of(name)))


def _without_comments(declaration: Declaration) -> Declaration:
    """The picture's own code keeps its comments, and every file its header and credits."""
    if declaration.path.startswith("shadertoy/"):
        return declaration
    text = re.sub(r"^ *//.*\n| *//.*", "", declaration.text, flags=re.MULTILINE)
    return replace(declaration, text=text.replace("    ", "\t"))


def _is_public(declaration: Declaration) -> bool:
    name = declaration.names[0]
    if declaration.path.partition("/")[0] in LIBRARIES:
        return declaration.kind == "macro" or bool(_PUBLIC.match(name))
    return name in _TERRAIN_FUNCTIONS and declaration.kind == "function"


def _prefixed(declarations: list[Declaration]) -> list[Declaration]:
    private = [d for d in declarations if not d.path.startswith(_OWN_NAMES) and not _is_public(d)]
    functions = [each.names[0] for each in private if each.kind == "function"]
    others = [(name, each) for each in private if each.kind != "function" for name in each.names]
    shared = [name for name, each in others if not each.path.startswith(_OF_ONE_WORLD)]
    # A world's constants have names, such as `seed`, that the libraries use for arguments.
    in_libraries, in_world = _uses(functions, shared), _uses(functions, dict(others))

    def prefixed(each: Declaration) -> Declaration:
        if each.path.startswith("noise/"):
            return each
        uses = in_world if each.path.startswith(_OF_ONE_WORLD) else in_libraries
        return replace(each, text=uses.sub(lambda use: use["comment"] or f"ns_{use[0]}", each.text))

    return [prefixed(each) for each in declarations]


def _uses(functions: Iterable[str], others: Iterable[str]) -> re.Pattern[str]:
    """Finds these names in code. A variable may share a function's name, and a field any name."""
    names = [*(rf"{name}(?=\()" for name in functions), *(rf"{name}\b" for name in others), "(?!)"]
    return re.compile(rf"(?P<comment>//.*)|(?<![\w.])(?:{'|'.join(names)})")
