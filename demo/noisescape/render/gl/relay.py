"""Makes uniforms cheap on llvmpipe, by handing them to a fragment shader as flat inputs.

llvmpipe checks bounds each time it reads one number of a uniform, for every eight pixels and on
every turn of a loop: eight such reads cost as much as a sample of Perlin noise. Flat inputs cost
next to nothing. Rewriting the source here leaves the shader files as any GPU would want them.
"""

import re
from collections.abc import Container

SUFFIX = "Relayed"  # ends the name of a uniform that has moved to the vertex shader
ROOM = 108  # numbers; llvmpipe passes 128, and the triangle has outputs of its own

_SIZES = {"float": 1, "int": 1, "uint": 1, "mat3": 12, "mat4": 16} | {
    f"{kind}vec{size}": size for kind in ("", "i") for size in (2, 3, 4)
}
_UNIFORM = re.compile(r"^uniform (\w+) (\w+);", re.MULTILINE)


def relayed(vertex: str, fragment: str, active: Container[str]) -> tuple[str, str]:
    """Both sources, with as many of the fragment shader's `active` uniforms moved as will fit."""
    room, declarations, copies = ROOM, [], []
    for kind, name in _UNIFORM.findall(fragment):
        if name not in active or _SIZES.get(kind, ROOM + 1) > room:
            continue
        room -= _SIZES[kind]
        fragment = fragment.replace(f"uniform {kind} {name};", f"flat in {kind} {name};")
        vertex = re.sub(rf"\b{name}\b", name + SUFFIX, vertex)
        if f"uniform {kind} {name}{SUFFIX};" not in vertex:
            declarations.append(f"uniform {kind} {name}{SUFFIX};")
        declarations.append(f"flat out {kind} {name};")
        # The linker would see through a plain copy, and undo it.
        copies.append(f"{name} = gl_VertexID < 3 ? {name}{SUFFIX} : {kind}(0);")
    main = "void main() {"
    return vertex.replace(main, "\n".join([*declarations, main, *copies])), fragment
