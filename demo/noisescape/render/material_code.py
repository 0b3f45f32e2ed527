"""Writes the GLSL that follows from the table of materials. Shaders include it like any file."""

from collections.abc import Callable, Iterable

from noisescape.world.materials import TABLE

_HEADER = "// Written from materials/table.toml.\n"
# How a column's values are mixed by the materials' shares: the result where there are none, and
# the statement that takes in one material.
_PRODUCT = 1.0, "mixed *= mix(1.0, {value}, cover.{name});"
_SUM = 0.0, "mixed += {value} * cover.{name};"
_GREATEST = 0.0, "mixed = max(mixed, {value} * cover.{name});"
_COLUMNS = {
    **dict.fromkeys(("soil", "grass", "tussocks"), _PRODUCT),
    **dict.fromkeys(("trees", "shrubs", "boulders", "stones"), _SUM),
    **dict.fromkeys(("rubble", "sand", "blanket"), _GREATEST),
}


def _braced(opening: str, statements: Iterable[str], closing: str = "}") -> str:
    return "".join([f"\n{opening} {{\n", *(f"    {each}\n" for each in statements), closing, "\n"])


def _palette() -> str:
    members = (f"vec3 {name}Colour;" for name in TABLE.colours("earth"))
    return _HEADER + _braced("layout(std140) uniform Palette", members, "};")


def _shares() -> str:
    """The struct Cover, with a share for each material, and soilOf(cover) and its like."""
    text = _HEADER + _braced("struct Cover", (f"float {m.name};" for m in TABLE.materials), "};")
    for column, (neutral, statement) in _COLUMNS.items():
        values = ((each.name, float(getattr(each, column))) for each in TABLE.materials)
        steps = [statement.format(name=n, value=value) for n, value in values if value != neutral]
        body = f"float mixed = {neutral};", *steps, "return mixed;"
        text += _braced(f"float {column}Of(Cover cover)", body)
    return text


def _layers() -> str:
    names = [each.name for each in TABLE.materials]
    laid: tuple[list[str], list[str]] = [], []
    for each in TABLE.materials:
        laid[bool(each.blanket)].append(
            f"albedo = mix(albedo, {each.name}Albedo(at, cover, albedo), cover.{each.name});"
        )
    shares = (
        "Cover cover;",
        *(f"cover.{name} = {name}Share(at);" for name in names),
        "return cover;",
    )
    parts = (
        _HEADER,
        *(f'#include "materials/{name}.glsl"\n' for name in names),
        _braced("Cover coverOf(Conditions at)", shares),
        _braced(
            "vec3 layMaterials(Conditions at, Cover cover)",
            ("vec3 albedo = vec3(0.0);", *laid[False], "return albedo;"),
        ),
        _braced(
            "vec3 layBlankets(Conditions at, Cover cover, vec3 albedo)",
            (*laid[True], "return albedo;"),
        ),
    )
    return "".join(parts)


def _splat() -> str:
    """splatOf(cover) gives the eight weights of a splat map, which add up to 1."""
    layer = TABLE.splat_layers.index
    lay = "weights *= 1.0 - share;", "weights[layer / 4][layer % 4] += share;", "return weights;"
    steps = [
        f"weights = laidOver(weights, {layer(each.splat)}, cover.{each.name});"
        for each in TABLE.materials
        if each.splat
    ]
    parts = (
        f'{_HEADER}#include "materials/shares.glsl"\n\nconst int LAVA_LAYER = {layer("lava")};\n',
        _braced("mat2x4 laidOver(mat2x4 weights, int layer, float share)", lay),
        _braced(
            "mat2x4 splatOf(Cover cover)",
            ("mat2x4 weights = mat2x4(0.0);", *steps, "return weights;"),
        ),
    )
    return "".join(parts)


GENERATED: dict[str, Callable[[], str]] = {
    "materials/palette.glsl": _palette,
    "materials/shares.glsl": _shares,
    "materials/layers.glsl": _layers,
    "materials/splat.glsl": _splat,
}
