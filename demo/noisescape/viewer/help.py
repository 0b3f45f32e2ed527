"""The help screen, generated from the current key bindings."""

import math

from imgui_bundle import imgui

from noisescape.settings.keys import ACTIONS, Keys
from noisescape.viewer import theme

Row = tuple[str, str]  # what to press, and what it does

LEAST_FONT_SIZE = 9


def sections(keys: Keys) -> dict[str, list[Row]]:
    def alone(*actions: str) -> list[Row]:
        return [(keys.label(action), ACTIONS[action]) for action in actions]

    def together(what: str, *actions: str) -> Row:
        return "  ".join(map(keys.label, actions)).replace("Left  Right  Up  Down", "Arrows"), what

    return {
        "Fly and play": [
            together("Fly", "forward", "left", "back", "right"),
            together("Climb, descend", "up", "down"),
            *alone("boost"),
            ("Wheel", "Speed"),
            together("Look", "look_left", "look_right", "look_up", "look_down"),
            ("Click", "Look with the mouse"),
            *alone("cancel", "tour", "map", "pause"),
            together("Nearest river, summit", "river", "summit"),
            together("Nearest cloud, volcano", "cloud", "volcano"),
            *alone("glide", "race", "restart", "walk"),
        ],
        "Tune": [
            *alone("panel", "next_setting", "previous_setting"),
            ("1 to 9", "Choose a main setting"),
            together("Lower, raise", "lower", "higher"),
            *alone("compare", "run_day"),
            *alone("reset", "basis", "fractal", "new_seed", "next_world", "undo", "redo"),
        ],
        "See and keep": [
            *alone(
                "lab", "view", "quality", "hud", "fullscreen", "screenshot", "save", "save_glsl"
            ),
            *alone("export", "mark", "pilot_view", "mute"),
            ("Drop a file", "Open a world or a heightmap"),
            *alone("help", "quit"),
        ],
    }


def draw_help(keys: Keys) -> None:
    size = imgui.get_io().display_size
    imgui.set_next_window_pos((size.x / 2, size.y / 2), pivot=(0.5, 0.5))
    imgui.set_next_window_focus()
    flags = (
        theme.FIXED_WINDOW | imgui.WindowFlags_.always_auto_resize | imgui.WindowFlags_.no_inputs
    )
    imgui.begin("help", flags=flags)
    imgui.push_font(None, _fitting_font_size(sections(keys), size))
    for title, rows in sections(keys).items():
        imgui.begin_group()
        imgui.text_colored(theme.ACCENT, title)
        _column([pressed for pressed, _ in rows], theme.TEXT)
        imgui.same_line(spacing=theme.MARGIN)
        _column([what for _, what in rows], theme.DIM)
        imgui.end_group()
        imgui.same_line(spacing=2 * theme.MARGIN)
    imgui.pop_font()
    imgui.end()


def _fitting_font_size(columns: dict[str, list[Row]], screen: imgui.ImVec2) -> float:
    """The length of the text depends on the key bindings."""
    widest = (
        max(imgui.calc_text_size(text).x for text in texts)
        for rows in columns.values()
        for texts in zip(*rows, strict=True)
    )
    gaps = (3 * len(columns) + 2) * theme.MARGIN
    share = min((screen.x - gaps) / sum(widest), 1.0)
    return max(math.floor(share * theme.FONT_SIZE), LEAST_FONT_SIZE)


def _column(texts: list[str], colour: theme.Colour) -> None:
    imgui.begin_group()
    for text in texts:
        imgui.text_colored(colour, text)
    imgui.end_group()
