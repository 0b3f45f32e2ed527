"""Grass, stones and undergrowth at the camera's feet, placed by the GPU."""

from noisescape.render.forest.cell_list import ITEMS_PER_ROW, CellList
from noisescape.render.forest.plants import Forest, sway_of
from noisescape.render.gl.device import Device
from noisescape.render.gl.quads import QuadIndices
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Source
from noisescape.render.lighting import Lighting
from noisescape.render.view import View
from noisescape.world.forest.cells import reaches_ground
from noisescape.world.forest.cover import Group, cover_layers
from noisescape.world.forest.models import quads_of

BLADES = 18  # in a tuft
FACETS = 24  # of a stone
USUAL_QUADS = 250_000  # one buffer of indices serves every draw that has no more
_TEXTURES = "coverStances", "coverKeyLights", "coverSkyLights", "coverAlbedos", "coverSlopes"
_FOLDER = "passes/ground_cover"


class GroundCover:
    """Grass and stones are built from vertex IDs. Undergrowth has models, as trees do."""

    def __init__(self, device: Device, forest: Forest) -> None:
        self._device, self._forest = device, forest
        self._quads = QuadIndices(device.ctx)
        self._list = CellList(device, "ground cover", len(_TEXTURES))

    def draw(self, view: View, lighting: Lighting, target: Target) -> None:
        frame, forest = view.frame, view.frame.settings.forest
        layers = cover_layers(forest, frame.quality.cover_cells)
        if not reaches_ground(frame, layers):
            return
        atlas, inputs = self._forest.atlas, (view, lighting, sway_of(frame))
        own = {
            "forestGrass": forest.grass,
            "forestBoulders": forest.boulders,
            "forestTrees": forest.trees,
        }
        cells, placed = self._list.place(frame, layers, f"{_FOLDER}/place.frag", *inputs, own)
        items: tuple[Source, ...] = *inputs, dict(zip(_TEXTURES, placed.textures, strict=True))
        self._device.begin(target, depth_test="<", write_depth=True)

        shaders = f"{_FOLDER}/undergrowth.vert", "passes/forest/model.frag"
        defines = atlas.defines | {"MASK": 0, "SOLID_SHADOWS": 1, "HDR": 1}
        program = self._device.programs.get(*shaders, ITEMS_PER_ROW=ITEMS_PER_ROW, **defines)
        for group, names in (
            (Group.HERBS, ("fern", "herb")),
            (Group.WOODY, ("sapling", "dead wood")),
        ):
            rows, quads = cells.of(group), quads_of(*names)
            modelled = *items, atlas.models, {"firstItem": rows.start}
            program.draw(modelled, (), self._quads.covering(USUAL_QUADS), 6 * quads, len(rows))

        for name, group, quads in (("stone", Group.STONES, FACETS), ("grass", Group.GRASS, BLADES)):
            shaders = f"{_FOLDER}/{name}.vert", f"{_FOLDER}/{name}.frag"
            program = self._device.programs.get(*shaders, ITEMS_PER_ROW=ITEMS_PER_ROW, QUADS=quads)
            rows = cells.of(group)
            indices = self._quads.covering(max(quads * len(rows), USUAL_QUADS))
            program.draw((*items, {"firstItem": rows.start}), (), indices, 6 * quads * len(rows))

    def release(self) -> None:
        self._quads.release()
