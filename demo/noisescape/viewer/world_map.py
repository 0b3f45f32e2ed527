"""The map screen: the map image with the camera, a legend and a scale. A click flies there."""

import math

from imgui_bundle import imgui

from noisescape.render.overlay import Overlay
from noisescape.tools.export.grid import Grid
from noisescape.viewer import actions, map_colours, theme
from noisescape.viewer.map_image import MapImage, Region
from noisescape.viewer.session import Session
from noisescape.viewer.theme import DIM, MARGIN, TEXT, Point
from noisescape.world.materials import Biome

SPAN_M = 60_000.0  # from the top of the window to the bottom
CAVE_SPAN_M = 3_000.0
SPAN_RANGE_M = (500.0, 1_000_000.0)
ZOOM_PER_NOTCH = 1.3
MAX_NOTCHES = 9.0  # in one frame
MAP_PIXELS = 640 * 360
DRAG_POINTS = 4.0  # a press that moves further is a drag, not a click
ARROW = ((0.0, 11.0), (7.0, -8.0), (0.0, -4.0), (-7.0, -8.0))  # points to the right and ahead
ARROW_DISC_RADIUS = 14.0
SWATCH = 10.0
SCALE_BAR_POINTS = 120.0  # at most


class WorldMap:
    """The part of the world in view, the image on screen, and the image that is to follow it."""

    def __init__(self, overlay: Overlay) -> None:
        self._overlay = overlay
        self._texture = 0
        self._next: MapImage | None = None
        self.image: MapImage | None = None
        self.centre = (0.0, 0.0)
        self.span = SPAN_M

    def centre_on(self, session: Session) -> None:
        """Show the camera's surroundings."""
        x, _, z = session.camera.position
        self.centre = x, z
        self.span = CAVE_SPAN_M if session.settings.caves.enabled else SPAN_M

    def draw(self, session: Session, right: float) -> None:
        self._survey(session)
        if self.image:
            region = self.image.region
            imgui.get_background_draw_list().add_image(
                imgui.ImTextureRef(self._texture),
                self._on_screen(region.west, region.north),
                self._on_screen(region.east, region.south),
            )
        if session.export and session.export.square:
            self._draw_square(session.export.square, session.export.done)
        self._draw_camera(session)
        self._draw_scale(right)
        _draw_legend(map_colours.legend(session.settings))
        keys = session.settings.keys
        how = f"click to fly there · drag to pan · wheel to zoom · {keys.label('map')} closes"
        theme.plate([[("Map", TEXT), (how, DIM)]], (MARGIN, MARGIN), backing=theme.SHEET)

    @property
    def _metres_per_point(self) -> float:
        return self.span / imgui.get_io().display_size.y

    def _on_screen(self, x: float, z: float) -> Point:
        size, metres = imgui.get_io().display_size, self._metres_per_point
        east, south = x - self.centre[0], z - self.centre[1]
        return size.x / 2 + east / metres, size.y / 2 + south / metres

    def _in_world(self, point: imgui.ImVec2) -> Point:
        size, metres = imgui.get_io().display_size, self._metres_per_point
        x, z = self.centre
        return x + (point.x - size.x / 2) * metres, z + (point.y - size.y / 2) * metres

    def follow_mouse(self, session: Session) -> None:
        io = imgui.get_io()
        if io.want_capture_mouse or not imgui.is_mouse_pos_valid():
            return
        x, z = self.centre
        if imgui.is_mouse_dragging(0, DRAG_POINTS):
            metres = self._metres_per_point
            self.centre = x - io.mouse_delta.x * metres, z - io.mouse_delta.y * metres
        elif imgui.is_mouse_released(0) and not any(imgui.get_mouse_drag_delta(0, DRAG_POINTS)):
            actions.fly_to(session, *self._in_world(io.mouse_pos))
        elif io.mouse_wheel:
            before = self._in_world(io.mouse_pos)
            span = self.span / ZOOM_PER_NOTCH ** min(max(io.mouse_wheel, -MAX_NOTCHES), MAX_NOTCHES)
            self.span = min(max(span, SPAN_RANGE_M[0]), SPAN_RANGE_M[1])
            after = self._in_world(io.mouse_pos)
            self.centre = x + before[0] - after[0], z + before[1] - after[1]

    def _survey(self, session: Session) -> None:
        """One slice a frame. The old image stays up until the new one has been sketched."""
        if self._next is None:
            wanted = session.settings, self._region()
            if not self.image or wanted != (self.image.settings, self.image.region):
                self._next = MapImage(*wanted)
        working = self._next or self.image
        if working is None or working.finished:
            return
        working.survey()
        if working.sketched:
            self.image, self._next = working, None
            self._texture = self._overlay.upload(working.pixels, self._texture)

    def _region(self) -> Region:
        size = imgui.get_io().display_size
        points_per_pixel = max(1.0, math.sqrt(size.x * size.y / MAP_PIXELS))
        pixels = math.ceil(size.x / points_per_pixel), math.ceil(size.y / points_per_pixel)
        west, north = self._in_world(imgui.ImVec2(0.0, 0.0))
        return Region(west, north, self._metres_per_point * points_per_pixel, pixels)

    def _draw_square(self, square: Grid, done: float) -> None:
        x, z = square.axes()
        corners = self._on_screen(x[0], z[0]), self._on_screen(x[-1], z[-1])
        canvas = imgui.get_background_draw_list()
        canvas.add_rect(*corners, theme.packed(theme.ACCENT), thickness=2.0)
        theme.plate([[(f"{done:.0%} exported", theme.ACCENT)]], corners[1], pivot=(1.0, 0.0))

    def _draw_camera(self, session: Session) -> None:
        x, y = self._on_screen(session.camera.position[0], session.camera.position[2])
        yaw = math.radians(session.camera.yaw)
        sin, cos = math.sin(yaw), math.cos(yaw)
        tip, right, tail, left = [
            (x + side * cos + ahead * sin, y + side * sin - ahead * cos) for side, ahead in ARROW
        ]
        canvas = imgui.get_background_draw_list()
        canvas.add_circle_filled((x, y), ARROW_DISC_RADIUS, theme.packed(theme.PLATE))
        canvas.add_quad_filled(tip, right, tail, left, theme.packed(TEXT))

    def _draw_scale(self, right: float) -> None:
        """A bar of 1, 2 or 5 times a power of ten metres, beside the place under the mouse."""
        io, longest = imgui.get_io(), SCALE_BAR_POINTS * self._metres_per_point
        power = 10 ** math.floor(math.log10(longest))
        metres = max(each * power for each in (1, 2, 5) if each * power <= longest)
        x, z = self._in_world(io.mouse_pos) if imgui.is_mouse_pos_valid() else self.centre
        lines = [[(f"x {x:.0f}  z {z:.0f}", DIM)], [(f"{metres / 1000:g} km", TEXT)]]
        corner = right - MARGIN, io.display_size.y - MARGIN
        width = SCALE_BAR_POINTS + 4 * theme.FONT_SIZE + 2 * theme.PADDING[0]
        _, (end, bottom) = theme.plate(
            lines, corner, pivot=(1.0, 1.0), backing=theme.SHEET, width=width
        )
        end, middle = end - theme.PADDING[0], bottom - theme.PADDING[1] - theme.FONT_SIZE / 2
        imgui.get_background_draw_list().add_rect_filled(
            (end - metres / self._metres_per_point, middle - 1),
            (end, middle + 2),
            theme.packed(TEXT),
        )


def _draw_legend(kinds: tuple[Biome, ...]) -> None:
    indent = " " * 5  # room for a swatch
    lines = [[(indent + biome.name, TEXT)] for biome in kinds]
    corner = MARGIN, imgui.get_io().display_size.y - MARGIN
    (left, top), _ = theme.plate(lines, corner, pivot=(0.0, 1.0), backing=theme.SHEET)
    for row, biome in enumerate(kinds):
        x, y = left + theme.PADDING[0], top + theme.PADDING[1] + row * theme.LINE_HEIGHT + 2
        imgui.get_background_draw_list().add_rect_filled(
            (x, y), (x + SWATCH, y + SWATCH), imgui.IM_COL32(*biome.colour, 255), 2.0
        )
