"""The settings panel, generated from the schema: a slider or a choice for every setting."""

from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from imgui_bundle import imgui

from noisescape.render.terrain.palettes import colours_of
from noisescape.settings import GROUPS, SPECS, Spec, show_seed, show_value, world_names
from noisescape.viewer import actions, theme, tuning
from noisescape.viewer.pacing import FrameMeter
from noisescape.viewer.session import Session
from noisescape.world.colour import srgb_of

WIDTH = 240.0  # points
LABEL_WIDTH = 86.0
GRAPH_HEIGHT = 31.0
TOOLTIP_WIDTH = 260.0
DRAG_DECIMALS = 2  # a real number is dragged in hundredths, unless its step is finer or is whole
BUTTONS = {"undo": "Undo", "redo": "Redo", "new_seed": "New seed", "save": "Save"}


class Panel:
    """Drawn anew from the session each frame, so it is always in step with the keys."""

    def __init__(self) -> None:
        self._followed = ""  # the chosen setting, when the panel last scrolled to it

    def draw(self, session: Session, meter: FrameMeter) -> None:
        size = imgui.get_io().display_size
        imgui.set_next_window_pos((size.x - WIDTH, 0.0))
        imgui.set_next_window_size((WIDTH, size.y))
        imgui.push_style_var(imgui.StyleVar_.window_rounding, 0.0)
        imgui.begin("panel", flags=theme.FIXED_WINDOW)
        imgui.pop_style_var()
        _frame_graph(meter, session.settings.display.fps)
        if session.screen != "lab":
            _buttons(session)
            _world_choice(session)
            _seed_field(session)
        imgui.begin_child("settings")
        for group, names in groupby(session.tunable, lambda name: name.rpartition(".")[0]):
            self._group(session, group, list(names))
            if group == "climate":
                self._group(session, "palette", list(tuning.COLOURS))
        self._followed = session.chosen
        imgui.end_child()
        imgui.end()

    def _group(self, session: Session, group: str, names: list[str]) -> None:
        reveal = session.chosen != self._followed and session.chosen in names
        if reveal:
            imgui.set_next_item_open(True)
        flags = imgui.TreeNodeFlags_.default_open | imgui.TreeNodeFlags_.allow_overlap
        opened = imgui.collapsing_header(group.capitalize(), flags)
        _tooltip(GROUPS[group])
        if any(session.settings.get(name) != session.files.original.get(name) for name in names):
            width = imgui.calc_text_size("Reset").x + 2 * imgui.get_style().frame_padding.x
            imgui.same_line(imgui.get_content_region_avail().x - width)
            if imgui.button(f"Reset##{group}"):
                session.reset(*names)
        for name in names if opened else ():
            (_colour_row if SPECS[name].colour else _row)(session, name)
            if reveal and name == session.chosen and not imgui.is_item_visible():
                imgui.set_scroll_here_y()


def _row(session: Session, name: str) -> None:
    spec, value = SPECS[name], session.settings.get(name)
    original = session.files.original.get(name)
    edited = value != original
    colour = theme.ACCENT if name == session.chosen else theme.TEXT if edited else theme.DIM
    _label(name.rpartition(".")[2].replace("_", " "), colour)
    if not imgui.is_rect_visible((1.0, imgui.get_frame_height())):
        imgui.new_line()  # scrolled out of sight, so not worth the time
        return
    changed, value = _widget(f"##{name}", spec, value)
    if changed:
        session.chosen = name
        session.change({name: value})
    elif imgui.is_item_clicked(imgui.MouseButton_.right):
        session.chosen = name
        session.reset(name)
    if imgui.is_item_hovered(imgui.HoveredFlags_.for_tooltip):
        typing = ", Ctrl+click to type" if spec.high > spec.low else ""
        _tooltip(f"{spec.help}.\nRight-click for {show_value(name, original)}{typing}.")


def _colour_row(session: Session, name: str) -> None:
    key = name.rpartition(".")[2]
    edited = session.settings.get(name) != session.files.original.get(name)
    _label(key, theme.TEXT if edited else theme.DIM)
    if not imgui.is_rect_visible((1.0, imgui.get_frame_height())):
        imgui.new_line()
        return
    imgui.set_next_item_width(-1.0)
    flags = imgui.ColorEditFlags_.display_hex | imgui.ColorEditFlags_.no_options
    shown = srgb_of(colours_of(session.settings)[key]).tolist()
    changed, picked = imgui.color_edit3(
        f"##{name}", shown, flags | imgui.ColorEditFlags_.no_tooltip
    )
    if changed:
        levels = bytes(round(255 * min(max(each, 0.0), 1.0)) for each in picked)
        session.change({name: f"#{levels.hex()}"})
    elif imgui.is_item_clicked(imgui.MouseButton_.right):
        session.reset(name)
    _tooltip(f"{SPECS[name].help}.\nClick the swatch to pick, and right-click to reset.")


def _label(text: str, colour: theme.Colour) -> None:
    column = imgui.get_cursor_pos_x() + LABEL_WIDTH
    imgui.align_text_to_frame_padding()
    imgui.text_colored(colour, text)
    imgui.same_line(column)


def _widget(label: str, spec: Spec, value: Any) -> tuple[bool, Any]:
    imgui.set_next_item_width(-1.0)
    if isinstance(value, bool):
        return imgui.checkbox(label, value)
    if spec.choices:
        changed, index = imgui.combo(label, spec.choices.index(value), list(spec.choices))
        return changed, spec.choices[index]
    return _slider(label, spec, value)


def _slider(label: str, spec: Spec, value: Any) -> tuple[bool, Any]:
    """It fills from the left: a knob would lie across the number."""
    corner = imgui.get_cursor_screen_pos()
    filled = imgui.calc_item_width() * tuning.share_of_range(spec, value)
    opposite = corner.x + filled, corner.y + imgui.get_frame_height()
    rounding = imgui.get_style().frame_rounding
    imgui.get_window_draw_list().add_rect_filled(
        corner, opposite, theme.packed(theme.FILL), rounding
    )

    unit = f" {spec.unit}".replace("%", "%%").rstrip()
    clamp = imgui.SliderFlags_.always_clamp
    if isinstance(spec.default, int):
        return imgui.slider_int(label, value, int(spec.low), int(spec.high), f"%d{unit}", clamp)
    decimals = 0 if spec.step >= 1 else DRAG_DECIMALS + (spec.step < 10**-DRAG_DECIMALS)
    shown = f"%.{decimals}f{unit}" + f": {spec.zero}" * bool(spec.zero and not value)
    changed, value = imgui.slider_float(label, value, spec.low, spec.high, shown, clamp)
    # ImGui works in single precision, where the end of a range can lie just outside it.
    changed = changed and np.isfinite(value)
    return changed, min(max(round(value, decimals + 2), spec.low), spec.high)


def _buttons(session: Session) -> None:
    enabled = {"undo": session.history.past, "redo": session.history.future}
    for action, label in BUTTONS.items():
        imgui.begin_disabled(not enabled.get(action, True))
        if imgui.button(label):
            actions.perform(session, action)
        imgui.end_disabled()
        _tooltip(session.settings.keys.label(action))
        imgui.same_line()
    imgui.new_line()


def _world_choice(session: Session) -> None:
    _label("world", theme.DIM)
    imgui.set_next_item_width(-1.0)
    current = theme.printable(Path(session.files.sources.world or "default").name)
    if imgui.begin_combo("##world", current, imgui.ComboFlags_.height_large):
        for name in world_names():
            if imgui.selectable(name, name == current)[0]:
                actions.visit_world(session, name)
        imgui.end_combo()


def _seed_field(session: Session) -> None:
    _label("seed", theme.DIM)
    imgui.set_next_item_width(-1.0)
    flags = imgui.InputTextFlags_.enter_returns_true | imgui.InputTextFlags_.auto_select_all
    current = show_seed(session.settings.seed)
    entered, text = imgui.input_text("##seed", current, flags)
    _tooltip("Any whole number or any text, then Enter")
    if entered and text and text != current:
        with actions.reporting(session):
            actions.set_seed(session, text)


def _frame_graph(meter: FrameMeter, target_fps: int) -> None:
    """Frame times, with the target or, if it is missed, the typical frame half way up."""
    times = np.array(meter.recent_ms or [0.0], dtype=np.float32)
    typical = float(np.median(times))
    top = 2.0 * max(1000.0 / target_fps, typical)
    imgui.begin_group()
    imgui.text_colored(theme.TEXT, f"{typical:.1f} ms")
    imgui.text_colored(theme.DIM, f"worst {times.max():.0f}")
    imgui.end_group()
    imgui.same_line(imgui.get_style().window_padding.x + LABEL_WIDTH)
    imgui.plot_lines("##frames", times, 0, None, 0.0, top, (-1.0, GRAPH_HEIGHT))


def _tooltip(text: str) -> None:
    """Beside the panel, where it hides no slider."""
    if not imgui.is_item_hovered(imgui.HoveredFlags_.for_tooltip):
        return
    beside = imgui.get_io().display_size.x - WIDTH - theme.MARGIN, imgui.get_item_rect_min().y
    imgui.set_next_window_pos(beside, pivot=(1.0, 0.5))
    if imgui.begin_tooltip():
        imgui.push_text_wrap_pos(TOOLTIP_WIDTH)
        imgui.text_unformatted(text)
        imgui.pop_text_wrap_pos()
        imgui.end_tooltip()
