"""Reads shaders/materials/table.toml: the one list of the ground's materials and biomes."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from noisescape import paths


class Biome(NamedTuple):
    """A kind of ground on a map."""

    name: str
    colour: tuple[int, int, int]  # sRGB
    number: int = 0
    rank: int = 0  # where several hold, the lowest wins
    where: tuple[str, ...] = ()  # tests such as "altitude < 5", of which any one may hold


@dataclass(frozen=True)
class Material:
    """One row. The table's header explains the columns."""

    name: str
    colours: Mapping[str, Mapping[str, list[float]]] = field(default_factory=dict)
    soil: float = 1.0
    grass: float = 1.0
    tussocks: float = 1.0
    trees: float = 0.0
    shrubs: float = 0.0
    boulders: float = 0.0
    stones: float = 0.0
    rubble: float = 0.0
    sand: float = 0.0
    blanket: float = 0.0
    splat: str = ""
    biome: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Table:
    materials: tuple[Material, ...]  # in the order in which they are laid
    biomes: tuple[Biome, ...]  # by number
    splat_layers: tuple[str, ...]
    splat_groups: Mapping[str, list[str]]  # the layers in each channel of a picture

    @classmethod
    def parse(cls, text: str) -> "Table":
        table = tomllib.loads(text)
        materials = tuple(Material(**row) for row in table["material"])
        rows = [*(each.biome for each in materials if each.biome), *table["other"]["biomes"]]
        biomes = [
            Biome(
                row["name"], tuple(row["colour"]), row["number"], row["rank"], tuple(row["where"])
            )
            for row in sorted(rows, key=lambda row: row["number"])
        ]
        splat = table["splat"]
        return cls(materials, tuple(biomes), tuple(splat["layers"]), splat["groups"])

    def colours(self, palette: str) -> dict[str, tuple[float, float, float]]:
        """Every linear colour, by name."""
        colours = {}
        for material in self.materials:
            for name, in_palettes in material.colours.items():
                red, green, blue = in_palettes[palette]
                colours[name] = red, green, blue
        return colours


TABLE = Table.parse((paths.SHADERS / "materials" / "table.toml").read_text(encoding="utf-8"))
