"""Dear ImGui's context: the start of each frame, and its triangles handed to the overlay pass."""

import ctypes

from imgui_bundle import imgui

from noisescape.render.gl.context import Context
from noisescape.render.overlay import Batch, Mesh, Overlay
from noisescape.viewer import theme

SMALLEST_LAYOUT = (640, 360)  # points; everything fits in this
TALLEST_LAYOUT = 720  # points; in a taller window the interface grows instead
SCALE_STEP = 0.25  # each new scale rasterises the font again
SHORTEST_FRAME_S = 1e-4  # ImGui asserts that time moves on


def interface_scale(window: tuple[int, int], pixel_ratio: float) -> float:
    """Pixels to a point: larger on HiDPI and in large windows, as long as everything still fits."""
    wanted = max(pixel_ratio, window[1] / TALLEST_LAYOUT)
    fitting = min(window[0] / SMALLEST_LAYOUT[0], window[1] / SMALLEST_LAYOUT[1])
    return max(1.0, min(wanted, fitting) // SCALE_STEP * SCALE_STEP)


class Gui:
    """Call `begin`, then ImGui's widgets, then `draw`."""

    def __init__(self, ctx: Context) -> None:
        self._context = imgui.create_context()
        self.io = imgui.get_io()
        self.io.set_ini_filename("")
        self.io.backend_flags |= imgui.BackendFlags_.renderer_has_textures
        self.overlay = Overlay(ctx, imgui.INDEX_SIZE)
        self.scale = 1.0
        self._window = (1, 1)
        theme.apply()

    def begin(self, window: tuple[int, int], pixel_ratio: float, seconds: float) -> None:
        self._window, self.scale = window, interface_scale(window, pixel_ratio)
        self.io.display_size = imgui.ImVec2(window[0] / self.scale, window[1] / self.scale)
        self.io.display_framebuffer_scale = imgui.ImVec2(self.scale, self.scale)
        self.io.delta_time = max(seconds, SHORTEST_FRAME_S)
        imgui.new_frame()

    def draw(self) -> None:
        imgui.render()
        for texture in imgui.get_platform_io().textures:
            self._synchronise(texture)
        lists = imgui.get_draw_data().cmd_lists
        meshes = [_mesh(each) for each in lists if each.idx_buffer.size()]
        self.overlay.draw(meshes, self._window, self.scale)

    def close(self) -> None:
        imgui.destroy_context(self._context)

    def _synchronise(self, atlas: imgui.ImTextureData) -> None:
        """Follow a font atlas, which ImGui grows and replaces as it meets new glyphs."""
        status = imgui.ImTextureStatus
        if atlas.status in (status.want_create, status.want_updates):
            pixels = atlas.get_pixels_array().reshape(atlas.height, atlas.width, 4)
            atlas.set_tex_id(self.overlay.upload(pixels, atlas.tex_id))
            atlas.set_status(status.ok)
        elif atlas.status == status.want_destroy:
            self.overlay.discard(atlas.tex_id)
            atlas.set_tex_id(0)
            atlas.set_status(status.destroyed)


def _mesh(drawn: imgui.ImDrawList) -> Mesh:
    vertices, indices = drawn.vtx_buffer, drawn.idx_buffer
    batches = []
    for command in drawn.cmd_buffer:
        clip = command.clip_rect
        edges = clip.x, clip.y, clip.z, clip.w
        batches.append(Batch(command.get_tex_id(), edges, command.idx_offset, command.elem_count))
    return Mesh(
        ctypes.string_at(vertices.data_address(), vertices.size() * imgui.VERTEX_SIZE),
        ctypes.string_at(indices.data_address(), indices.size() * imgui.INDEX_SIZE),
        batches,
    )
