"""The head-up display: frame rate and position, the chosen setting, notices and errors."""

import textwrap
from pathlib import Path

from imgui_bundle import imgui

from noisescape.settings import SPECS, show_seed, show_value
from noisescape.viewer import theme, tuning
from noisescape.viewer.session import Session
from noisescape.viewer.theme import ACCENT, ALARM, DIM, MARGIN, TEXT
from noisescape.viewer.tier_choice import TierChoice
from noisescape.world.frame import Frame

SEED_CHARACTERS = 16
PLATE_HEIGHT = theme.plate_height(2)  # of the status, and of the chosen setting
COMPASS = "N", "NE", "E", "SE", "S", "SW", "W", "NW"
ROOM_FOR_BOTH = 620.0  # the chosen setting and the instruments, side by side
GAUGE_HEIGHT = 2.0
MESSAGE_LINES = 8
LEAST_MESSAGE_COLUMNS = 20
CHARACTER_WIDTH = 6.6  # a little over the font's mean


def draw_greeting() -> None:
    size = imgui.get_io().display_size
    line = [("Noisescape", ACCENT), ("compiling shaders…", DIM)]
    theme.plate([line], (size.x / 2, size.y / 2), pivot=(0.5, 0.5), backing=theme.SHEET)


def draw_status(session: Session, frame: Frame, fps: float, tiers: TierChoice) -> None:
    """Top left: frame rate, quality and position."""
    quality = frame.quality.name
    if session.settings.display.quality == "auto":
        quality = f"auto: {quality} at {tiers.level.scale:.0%}"
        quality += ", fewer effects" if tiers.level.spared else ""
    if tiers.preparing:
        quality += f", preparing {tiers.preparing}"
    chunks = "" if frame.settings.caves.enabled else f" · {frame.chunk_count} chunks"
    first = [(f"{fps:.0f} fps", TEXT), (quality + chunks, DIM)]
    modes = {"tour": session.tour, "paused": session.switches.paused}
    modes["before the last change"] = session.comparing
    modes[
        "land settling" if session.settings.heightmap.file else "rivers settling"
    ] = not session.stream.settled
    if session.export:
        modes[f"exporting {session.export.done:.0%}"] = session.export.running
    modes[session.view] = session.view != "shaded"
    first += [(mode, ACCENT) for mode, active in modes.items() if active]

    x, y, z = map(round, session.camera.position)
    seed = show_seed(session.settings.seed)
    seed = seed if len(seed) <= SEED_CHARACTERS else f"{seed[:SEED_CHARACTERS]}…"
    name = theme.printable(Path(session.files.opened_as or "").stem[:SEED_CHARACTERS])
    second = [(name, TEXT)] * bool(name) + [(f"seed {seed} · {x}, {y}, {z} m", DIM)]
    theme.plate([first, second], (MARGIN, MARGIN))


def draw_instruments(session: Session, right: float) -> None:
    """Bottom right: speed, height over the ground, and heading."""
    heading = round(session.camera.yaw) % 360
    compass = COMPASS[round(heading * len(COMPASS) / 360) % len(COMPASS)]
    lines = [
        [(f"{session.speed:.0f}", TEXT), ("m/s", DIM), (f" {compass} {heading}°", TEXT)],
        [(f"{max(session.height, 0.0):,.0f}", TEXT), ("m over the ground", DIM)],
    ]
    size = imgui.get_io().display_size
    above = (PLATE_HEIGHT + MARGIN / 2) * (right < ROOM_FOR_BOTH)
    theme.plate(lines, (right - MARGIN, size.y - MARGIN - above), pivot=(1.0, 1.0))


def draw_hints(session: Session) -> None:
    """Top right: the two keys that lead to all the others."""
    keys = session.settings.keys
    hints = [
        (keys.label("help"), TEXT),
        ("help  ", DIM),
        (keys.label("panel"), TEXT),
        ("tune", DIM),
    ]
    if session.switches.mouse_captured:
        hints = [(keys.label("cancel"), TEXT), ("frees the mouse", DIM)]
    theme.plate([hints], (imgui.get_io().display_size.x - MARGIN, MARGIN), pivot=(1.0, 0.0))


def draw_chosen(session: Session, at: theme.Point) -> float:
    """The setting that the keys act on, with a gauge. `at` is its bottom left; returns its top."""
    name, label = session.chosen, session.settings.keys.label
    spec, value = SPECS[name], session.shown_settings.get(name)
    how = f"{label('lower')} / {label('higher')} change · {label('next_setting')} next"
    if session.screen == "world" and session.before:
        how += f" · {label('compare')} before"
    about = (session.unseen, ACCENT) if session.unseen else (spec.help, DIM)
    lines = [[(name, TEXT), (show_value(name, value), ACCENT), (how, DIM)], [about]]
    (left, top), (right, bottom) = theme.plate(lines, at, pivot=(0.0, 1.0))
    if spec.high > spec.low:
        left, right = left + theme.ROUNDING, right - theme.ROUNDING
        end = left + (right - left) * tuning.share_of_range(spec, value)
        imgui.get_background_draw_list().add_rect_filled(
            (left, bottom - GAUGE_HEIGHT), (end, bottom), theme.packed(ACCENT)
        )
    return top


def draw_messages(session: Session, right: float) -> None:
    """Below the status: mistakes in files until they are mended, then the latest notice."""
    messages = [(text, ALARM) for text in session.mistakes.values()]
    if session.notice:
        messages.append((session.notice.text, ALARM if session.notice.alarm else TEXT))
    top = 1.5 * MARGIN + PLATE_HEIGHT
    columns = max(LEAST_MESSAGE_COLUMNS, int((right - 4 * MARGIN) / CHARACTER_WIDTH))
    for text, colour in messages:
        paragraphs = theme.printable(text).splitlines()[:MESSAGE_LINES]
        rows = [row for each in paragraphs for row in textwrap.wrap(each, columns)] or [""]
        lines = [[(row, colour)] for row in rows[:MESSAGE_LINES]]
        _, (_, bottom) = theme.plate(lines, (MARGIN, top), backing=theme.SHEET)
        top = bottom + MARGIN / 2
