"""Makes uniforms cheap on llvmpipe, by handing them to a fragment shader as flat inputs.

llvmpipe checks bounds each time it reads one number of a uniform, for every eight pixels and on
every turn of a loop: eight such reads cost as much as a sample of Perlin noise. Flat inputs cost
next to nothing.
"""

import re
from collections.abc import Container

from noisescape.render.gl.blocks import BLOCK, array_length, as_plain_uniforms

SUFFIX = "Relayed"  # ends the name of a uniform that has moved to the vertex shader
ROOM = 108  # numbers; llvmpipe passes 128, and the triangle has outputs of its own

_SIZES = {"float": 1, "int": 1, "uint": 1, "mat3": 12, "mat4": 16} | {
    f"{kind}vec{size}": size for kind in ("", "i") for size in (2, 3, 4)
}
_ARRAY = re.compile(r"\[(\w+)\];")
_UNIFORM = re.compile(r"^uniform (\w+) (\w+);", re.MULTILINE)


def relayed(vertex: str, fragment: str, active: Container[str]) -> tuple[str, str]:
    """Both sources, with as many of the fragment shader's `active` uniforms moved as will fit."""
    room, moved = ROOM, []
    for kind, name in _UNIFORM.findall(as_plain_uniforms(fragment)):
        if name in active and _SIZES.get(kind, ROOM + 1) <= room:
            room -= _SIZES[kind]
            moved.append((kind, name))
    if not moved:
        return vertex, fragment

    # The vertex shader gets each declaration that it lacks, and knows the uniforms by new names.
    used = re.compile(rf"\b({'|'.join(name for _, name in moved)})\b")
    declarations = [each[0] for form in (BLOCK, _UNIFORM) for each in form.finditer(fragment)]
    lacking = "\n".join(each for each in declarations if used.search(each) and each not in vertex)
    added = _ARRAY.sub(lambda array: f"[{array_length(array[1], fragment)}];", lacking) + "\n"
    main = "void main() {"
    vertex = used.sub(rf"\1{SUFFIX}", vertex.replace(main, added + main))
    outputs = [f"flat out {kind} {name};" for kind, name in moved]
    # The linker would see through a plain copy, and undo it.
    copies = [f"{name} = gl_VertexID < 3 ? {name}{SUFFIX} : {kind}(0);" for kind, name in moved]
    vertex = vertex.replace(main, "\n".join([*outputs, main, *copies]))

    # A block must be the same in both shaders, so its members are renamed here too.
    fragment = BLOCK.sub(lambda block: used.sub(rf"\1{SUFFIX}", block[0]), fragment)
    fragment = _UNIFORM.sub(lambda each: "" if used.fullmatch(each[2]) else each[0], fragment)
    inputs = " ".join(f"flat in {kind} {name};" for kind, name in moved)
    version, rest = fragment.split("\n", 1)
    return vertex, f"{version}\n{inputs}\n{rest}"
