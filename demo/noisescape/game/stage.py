"""Puts the gliding game into a `Scene`: the glider, its ghost, the rings and the birds."""

import numpy as np

from noisescape import Scene
from noisescape.game import shapes
from noisescape.game.birds import Birds
from noisescape.game.glider import Glider
from noisescape.game.motion import Array, Pose
from noisescape.game.soaring import Soaring

# Each control surface on the glider: where the middle of its hinge is, its roll in degrees, and
# its span, thickness and chord. They are two ailerons, the elevator, the rudder and two airbrakes.
_SURFACES = np.array(
    [
        (-5.76, 0.655, 0.34, 5.0, 3.06, 0.04, 0.27),
        (5.76, 0.655, 0.34, -5.0, 3.06, 0.04, 0.27),
        (0.0, 1.62, 4.56, 0.0, 3.0, 0.03, 0.22),
        (0.0, 0.88, 4.59, 90.0, 1.4, 0.05, 0.4),
        (-2.6, 0.5, 0.0, 3.0, 1.7, 0.03, 0.3),
        (2.6, 0.5, 0.0, -3.0, 1.7, 0.03, 0.3),
    ]
)
HINGES, ROLLS, SIZES = _SURFACES[:, :3], np.radians(_SURFACES[:, 3]), _SURFACES[:, 4:]
THROW, BRAKE_THROW = np.radians([28.0, 80.0])

LATER_RINGS = 2  # that are shown beyond the next
GHOST_HIDDEN_M = 12.0  # so near, it would only speckle the glider


class Stage:
    def __init__(self, scene: Scene) -> None:
        self._glider = scene.add(shapes.glider())
        self._surfaces = scene.add(shapes.control_surface(), scale=SIZES)
        self._ghost = scene.add(shapes.glider(ghostly=True))
        self._next = scene.add(shapes.ring(shapes.NEXT_RING, 0.075))
        self._later = scene.add(shapes.ring(shapes.LATER_RING, 0.035))
        self._birds, self.birds = scene.add(shapes.bird()), Birds()
        self._rings_for: object = None

    def show(self, game: Soaring, seconds: float) -> None:
        """Call it before each `scene.draw`, with the seconds played since the last."""
        pose = game.pose
        self._glider.at, self._glider.look = pose.at, pose.look
        self._surfaces.at, self._surfaces.look = surface_poses(pose, game.glider)

        ghost = game.ghost
        self._ghost.visible = bool(
            ghost and np.linalg.norm(np.subtract(ghost.at, pose.at)) > GHOST_HIDDEN_M
        )
        if ghost:
            self._ghost.at, self._ghost.look = ghost.at, ghost.look
        self.birds.advance(game, seconds)
        self._birds.visible = bool(self.birds.flocks)
        if self.birds.flocks:
            self._birds.at, self._birds.look, self._birds.scale = self.birds.poses(game.time)
        self._show_rings(game)

    def remove(self) -> None:
        for model in (
            self._glider,
            self._surfaces,
            self._ghost,
            self._next,
            self._later,
            self._birds,
        ):
            model.remove()

    def _show_rings(self, game: Soaring) -> None:
        race = game.race
        ahead = race.rings[race.passed + 1 :][: 1 + LATER_RINGS] if race else []
        if ahead != self._rings_for:
            self._rings_for, self._next.visible, self._later.visible = (
                ahead,
                bool(ahead),
                len(ahead) > 1,
            )
            for model, rings in ((self._next, ahead[:1]), (self._later, ahead[1:])):
                if rings:
                    model.at = [ring.centre(game.time) for ring in rings]
                    model.look = [ring.pose.look for ring in rings]
                    model.scale = [[ring.radius] for ring in rings]
        elif ahead and ahead[0].drift:
            self._next.at = [ahead[0].centre(game.time)]


def surface_poses(pose: Pose, glider: Glider) -> tuple[Array, Array]:
    """Rows of `at` and `look`. A positive angle lifts a surface's trailing edge."""
    roll, pitch = THROW * glider.ailerons, THROW * glider.elevator
    angles = np.array([-roll, roll, pitch, 0.6 * roll, *[BRAKE_THROW * glider.brakes] * 2])[:, None]
    body = pose.axes()
    flat, bank = np.cos(ROLLS)[:, None], np.sin(ROLLS)[:, None]
    right, level = flat * body[0] - bank * body[1], bank * body[0] + flat * body[1]
    cosine, sine = np.cos(angles), np.sin(angles)
    back, up = cosine * body[2] + sine * level, cosine * level - sine * body[2]
    turns = (
        np.arctan2(-back[:, 0], back[:, 2]),
        -np.arcsin(back[:, 1]),
        -np.arctan2(right[:, 1], up[:, 1]),
    )
    return pose.at + HINGES @ body, np.degrees(np.stack(turns, axis=1))
