"""The look of the interface: its font, its colours, and the dark plate that text sits on."""

from collections.abc import Sequence
from importlib.resources import files

from imgui_bundle import imgui

Colour = tuple[float, float, float, float]
Point = tuple[float, float]
Line = Sequence[tuple[str, Colour]]  # runs of text, left to right

TEXT: Colour = (0.95, 0.95, 0.94, 1.0)
DIM: Colour = (0.72, 0.75, 0.79, 1.0)
ACCENT: Colour = (1.0, 0.72, 0.36, 1.0)
ALARM: Colour = (1.0, 0.56, 0.5, 1.0)
FILL: Colour = (1.0, 0.62, 0.2, 0.3)
PLATE: Colour = (0.05, 0.06, 0.08, 0.72)
SHEET: Colour = (0.07, 0.08, 0.1, 0.94)

FONT_SIZE = 14.0  # points, as are all lengths in the interface
LINE_HEIGHT = 15.0
MARGIN = 8.0
PADDING = (8.0, 4.0)
ROUNDING = 4.0
RUN_GAP = 6.0

FIXED_WINDOW = (
    imgui.WindowFlags_.no_title_bar
    | imgui.WindowFlags_.no_resize
    | imgui.WindowFlags_.no_move
    | imgui.WindowFlags_.no_nav
)


def apply() -> None:
    """Style the current ImGui context."""
    font = files("imgui_bundle") / "assets/fonts/Roboto/Roboto-Regular.ttf"
    imgui.get_io().fonts.add_font_from_file_ttf(str(font), FONT_SIZE)
    style = imgui.get_style()
    style.window_border_size = 0.0
    style.window_rounding = style.popup_rounding = ROUNDING
    style.frame_rounding = ROUNDING - 1.0
    style.frame_padding = imgui.ImVec2(6.0, 2.0)
    style.item_spacing = imgui.ImVec2(6.0, 3.0)
    style.scrollbar_size = 10.0
    style.grab_min_size = 1.0

    part = imgui.Col_
    colours: dict[Colour, tuple[imgui.Col_, ...]] = {
        TEXT: (part.text,),
        DIM: (part.text_disabled,),
        ACCENT: (part.check_mark, part.plot_lines),
        SHEET: (part.window_bg,),
        (0.12, 0.13, 0.16, 1.0): (part.popup_bg,),
        (0.0, 0.0, 0.0, 0.0): (part.scrollbar_bg, part.slider_grab, part.slider_grab_active),
        (1.0, 1.0, 1.0, 0.07): (part.frame_bg,),
        (1.0, 1.0, 1.0, 0.13): (part.button, part.header, part.frame_bg_hovered),
        (1.0, 1.0, 1.0, 0.2): (part.button_hovered, part.header_hovered, part.frame_bg_active),
        (0.72, 0.45, 0.16, 1.0): (part.button_active, part.header_active, part.text_selected_bg),
    }
    for colour, parts in colours.items():
        for each in parts:
            style.set_color_(each, colour)


def printable(text: str) -> str:
    """Text from a user, safe to draw: a file name may hold bytes that are not characters."""
    return "".join(each if each.isprintable() or each == "\n" else "?" for each in text)


def packed(colour: Colour) -> int:
    return imgui.color_convert_float4_to_u32(colour)


def plate_height(lines: int) -> float:
    return (lines - 1) * LINE_HEIGHT + FONT_SIZE + 2 * PADDING[1]


def plate(
    lines: Sequence[Line],
    at: Point,
    pivot: Point = (0.0, 0.0),
    backing: Colour = PLATE,
    width: float = 0.0,
) -> tuple[Point, Point]:
    """Draw text on a dark plate, under every window, and return the plate's two corners.

    `pivot` is the part of the plate that lies at `at`: (0, 0) is its top left, (1, 1) its bottom
    right. A plate is no window, so it is cheap and never takes the mouse.
    """
    widths = [[imgui.calc_text_size(text).x + RUN_GAP for text, _ in line] for line in lines]
    width = max(width, max(map(sum, widths)) - RUN_GAP + 2 * PADDING[0])
    height = plate_height(len(lines))
    left, top = round(at[0] - pivot[0] * width), round(at[1] - pivot[1] * height)
    corners = (left, top), (left + width, top + height)
    canvas = imgui.get_background_draw_list()
    canvas.add_rect_filled(*corners, packed(backing), ROUNDING)
    for row, line in enumerate(lines):
        x, y = left + PADDING[0], top + PADDING[1] + row * LINE_HEIGHT
        for (text, colour), advance in zip(line, widths[row], strict=True):
            canvas.add_text((x, y), packed(colour), text)
            x += advance
    return corners
