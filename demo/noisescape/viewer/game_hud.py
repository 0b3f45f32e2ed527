"""What the games show over the picture: the clock, the way to the next ring, and a variometer."""

import math

import numpy as np
from imgui_bundle import imgui

from noisescape.game.course import Ring
from noisescape.game.motion import clamp
from noisescape.game.race import CRASH_COST_S, Race
from noisescape.game.soaring import Soaring
from noisescape.viewer import theme
from noisescape.viewer.play import clock_text
from noisescape.viewer.session import Session
from noisescape.viewer.theme import ACCENT, ALARM, DIM, MARGIN, TEXT, Line

RISING: theme.Colour = (0.45, 0.95, 0.55, 1.0)
GAUGE = 7.0, 45.0  # the variometer's width, and its height to either side of zero
GAUGE_M_PER_S = 9.0
ARROW, ARROW_ORBIT = 13.0, 0.72  # its size, and its distance from the middle, in half-screens
LESSON_S = 12.0  # for which the controls are shown
NEAR_RING_M = 160.0  # a ring this near needs no marker
SIGHTS = {
    "climb": "up the thermal",
    "descent": "dive",
    "valley": "down the valley",
    "water": "over the water",
    "ridge": "along the ridge",
    "lava": "across the lava",
}


def draw(session: Session, right: float) -> None:
    """`right` is where the panel begins."""
    game, height = session.play.game, imgui.get_io().display_size.y
    if isinstance(game, Soaring):
        _variometer(game, (right - 3 * MARGIN, height / 2))
        if game.race and (ring := game.race.next) and not game.waiting:
            _marker(session, ring, game.time)
    if lines := _banner(session):
        theme.plate(lines, (right / 2, 2 * MARGIN + theme.plate_height(2)), pivot=(0.5, 0.0))


def _banner(session: Session) -> list[Line]:
    play, game, label = session.play, session.play.game, session.settings.keys.label

    def hints(*pairs: tuple[str, str]) -> Line:
        return [run for keys, what in pairs for run in ((keys, TEXT), (f"{what}  ", DIM))]

    if not game:
        ways = hints((label("glide"), "glide"), (label("race"), "race"), (label("walk"), "walk"))
        tuning = hints((f"Hold {label('higher')}", "to roughen the mountains"))
        welcome = session.welcoming and not session.settings.caves.enabled
        return [ways, tuning] if welcome else []
    lines: list[Line] = []
    if game.waiting or play.wants_course:
        lines.append([("Laying out the course…" if play.wants_course else "Surveying…", ACCENT)])
    learning = session.seconds_in_game < LESSON_S and not play.autopilot
    if not isinstance(game, Soaring):
        keys = (label("boost"), "run"), (label("up"), "jump"), (label("walk"), "fly again")
        return lines + [hints(*keys)] * learning

    if game.race:
        lines += _race_lines(session, game, game.race)
    if game.wrecked_s:
        cost = f": {CRASH_COST_S:g} s" if game.race and not game.race.finished else ""
        lines.append([(f"Crashed{cost}", ALARM)])
    elif game.glider.stalled:
        lines.append([("Stalled: let the nose drop", ALARM)])
    if learning:
        bank = f"{label('left')} {label('right')}", "bank"
        stick = bank, (label("forward"), "dive"), (label("back"), "pull up")
        race = label("race"), "last ring" if game.race else "race"
        lines.append(hints(*stick, (label("boost"), "brakes"), (label("pilot_view"), "view"), race))
    return lines


def _race_lines(session: Session, game: Soaring, race: Race) -> list[Line]:
    play, label = session.play, session.settings.keys.label
    first = [(clock_text(race.seconds), ACCENT)]
    if ring := race.next:
        first += [
            (f"ring {race.passed + 1} of {len(race.rings) - 1}", TEXT),
            (SIGHTS[ring.sight], DIM),
        ]
    else:
        best = play.best and play.best.seconds == race.seconds and play.counts
        first += [
            ("A new best time!" if best else "Finished", TEXT),
            (f"{label('race')} again", DIM),
        ]
    if not play.counts:
        first.append(("autopilot" if play.autopilot else "no best time", DIM))
        first += [(f"{label('restart')} for the new land's course", DIM)] * play.tuned
    elif play.best:
        first.append((f"best {clock_text(play.best.seconds)}", DIM))
    if ring and (under := ring.pose.y - game.glider.y) > 0.0:
        if ring.drift:
            return [first, [(f"Circle under the ring, and climb {under:.0f} m", TEXT)]]
        if under > 3 * ring.radius:
            return [
                first,
                [(f"Too low: find lift, or {label('race')} goes back to the last ring", TEXT)],
            ]
    return [first]


def _variometer(game: Soaring, middle: theme.Point) -> None:
    (x, y), (width, half), canvas = middle, GAUGE, imgui.get_background_draw_list()
    colour = RISING if game.netto > 0.0 else DIM
    end = y - half * clamp(game.netto / GAUGE_M_PER_S)
    canvas.add_rect_filled((x - width, y - half), (x, y + half), theme.packed(theme.PLATE), 2.0)
    canvas.add_rect_filled((x - width, min(y, end)), (x, max(y, end)), theme.packed(colour))
    theme.plate([[(f"{game.netto:+.1f}", colour)]], (x - 2 * width, y), pivot=(1.0, 0.5))


def _marker(session: Session, ring: Ring, time: float) -> None:
    """Over the ring if that is in view, and else an arrow that points the way to turn."""
    camera, size = session.camera, imgui.get_io().display_size
    x, y, z = ring.centre(time)
    target = x, camera.position[1] if ring.drift else y, z  # a thermal is entered from the side
    right, up, ahead = (camera.axes() @ np.subtract(target, camera.position)).tolist()
    metres = math.hypot(right, up, ahead)
    scale = (
        0.5 * size.y / math.tan(math.radians(session.settings.camera.fov) / 2) / max(ahead, 1e-3)
    )
    across, down = 2 * right * scale / size.x, -2 * up * scale / size.y
    if (out := math.hypot(across, down) / ARROW_ORBIT) > 1.0:
        at = 0.5 * size.x * (1.0 + across / out), 0.5 * size.y * (1.0 + down / out)
        _arrow(at, math.atan2(-up, right))
    elif metres > NEAR_RING_M:
        rim = 0.0 if ring.drift else ring.radius * scale
        at = 0.5 * size.x * (1.0 + across), 0.5 * size.y * (1.0 + down) - rim - ARROW
        _arrow(at, math.pi / 2)
        theme.plate([[(f"{metres:.0f} m", TEXT)]], (at[0], at[1] - ARROW), pivot=(0.5, 1.0))


def _arrow(at: theme.Point, angle: float) -> None:
    canvas = imgui.get_background_draw_list()
    tip, first, second = (
        (
            at[0] + ARROW * reach * math.cos(angle + turn),
            at[1] + ARROW * reach * math.sin(angle + turn),
        )
        for turn, reach in ((0.0, 0.8), (2.3, 0.7), (-2.3, 0.7))
    )
    canvas.add_triangle_filled(tip, first, second, theme.packed(ACCENT))
    canvas.add_triangle(tip, first, second, theme.packed(theme.SHEET))
