"""Panda3D's ShaderTerrainMesh on one of our heightmaps, drawing into an offscreen buffer."""

import json
import sys
from pathlib import Path

import moderngl
import numpy as np
from direct.showbase.ShowBase import ShowBase
from panda3d import core

from noisescape.paths import ASSETS
from noisescape.world.frame import Frame

SKY = (0.6, 0.7, 0.85)
NEAR_M = 20.0
OPTIONS = (
    "gl-version 3 3",
    "gl-coordinate-system default",  # or the mesh misjudges how large its triangles are
    "stm-max-chunk-count 4096",
    "textures-power-2 none",
    "audio-library-name null",
    "notify-level-device fatal",
)


class PandaTerrain:
    """Panda3D's Y is north and its Z is up. The middle of the heightmap is its origin."""

    def __init__(self, heightmap: Path, size: tuple[int, int], chunk_cells: int) -> None:
        options = [f"win-size {size[0]} {size[1]}", *OPTIONS]
        if sys.platform == "linux":
            options.append("load-display p3headlessgl")
        core.load_prc_file_data("", "\n".join(options))
        self._base = ShowBase(windowType="offscreen")
        self._base.set_background_color(*SKY)
        self._chunk_cells = chunk_cells
        self._notes = json.loads(Path(f"{heightmap}.json").read_text())
        self.mesh = self._add_terrain(heightmap)

        # Panda3D can neither wait for a frame nor count its triangles, so borrow its context.
        self._base.graphics_engine.render_frame()
        moderngl.init_context()
        self._ctx = moderngl.get_context()
        self.renderer = self._ctx.info["GL_RENDERER"]

    def draw(self, frame: Frame) -> None:
        """Draws from the frame's camera, and waits until the picture is finished."""
        x, y, z = frame.camera.position
        centre, camera, lens = self._notes["centre_m"], self._base.camera, self._base.camLens
        camera.set_pos(x - centre["x"], centre["z"] - z, y)
        camera.set_hpr(-frame.camera.yaw, frame.camera.pitch, 0.0)
        lens.set_fov(*np.degrees(2.0 * np.arctan(frame.tan_half_fov)))
        lens.set_near_far(NEAR_M, frame.reach)
        self._base.graphics_engine.render_frame()
        self._ctx.finish()

    def triangles(self, frame: Frame) -> float:
        """How many it lays on the ground. The skirts round its chunks come on top."""
        self.draw(frame)  # makes its context the current one
        with self._ctx.query(primitives=True) as query:
            self.draw(frame)
        return query.primitives * (self._chunk_cells / (self._chunk_cells + 2)) ** 2

    def save(self, path: Path) -> None:
        self._base.win.save_screenshot(core.Filename.from_os_specific(str(path)))

    def _add_terrain(self, heightmap: Path) -> core.ShaderTerrainMesh:
        heights = self._texture(heightmap)
        heights.wrap_u = heights.wrap_v = core.SamplerState.WM_clamp
        grain = self._texture(ASSETS / "blue_noise.png")
        grain.minfilter = core.SamplerState.FT_linear_mipmap_linear

        mesh = core.ShaderTerrainMesh()
        mesh.heightfield, mesh.chunk_size = heights, self._chunk_cells
        mesh.generate()

        low, high = self._notes["height_range_m"].values()
        spacing = self._notes["metres_per_pixel"]
        side = spacing * self._notes["resolution"]  # its samples are the middles of texels
        node = self._base.render.attach_new_node(mesh)
        node.set_scale(side, side, high - low)
        node.set_pos(-side / 2, -side / 2, low)
        sources = (Path(__file__).with_name(f"terrain.{stage}") for stage in ("vert", "frag"))
        node.set_shader(core.Shader.make(core.Shader.SL_GLSL, *map(Path.read_text, sources)))
        slope_scale = (high - low) / (2 * spacing)
        node.set_shader_inputs(heights=heights, grain=grain, slopeScale=slope_scale, skyColour=SKY)
        return mesh

    def _texture(self, path: Path) -> core.Texture:
        return self._base.loader.load_texture(core.Filename.from_os_specific(str(path)))
