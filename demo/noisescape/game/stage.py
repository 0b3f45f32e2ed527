"""Draws the gliding game in a `Scene`: the glider, the rings, the birds and the ghost.

`scene.add` would be simpler, but each model that moves costs Python a few draws and some NumPy.
Here all are one mesh, whose vertex shader moves the control surfaces and flies the birds.
"""

import math
from pathlib import Path
from typing import Any

import numpy as np

from noisescape import Scene
from noisescape.game import birds, shapes
from noisescape.game.motion import Pose
from noisescape.game.soaring import Soaring

RINGS = 3  # that are shown, from the next on
SHADOW_BELOW_M = 300.0  # from higher up its shadow is a speck, and not worth its draws
GLIDER_WITHIN_M = 28.0  # of either camera
GHOST_HIDDEN_M = 12.0  # so near, it would hide the glider
BIRD_CLOCK_S = 3600.0  # their clock starts again after this long, to stay a small number

Row = tuple[float, ...]  # a part's place and size; and its yaw, pitch, roll and clock
_HIDDEN: Row = (0.0,) * 8


class Stage:
    """Call `remove` when done, while the scene's context is current."""

    def __init__(self, scene: Scene) -> None:
        self.birds = birds.Birds()
        parts = [shapes.glider(), shapes.ring(shapes.NEXT_RING, 0.085)]
        parts += [shapes.ring(shapes.LATER_RING, 0.04)] * (RINGS - 1)
        parts += [*[shapes.flock(birds.BIRDS)] * birds.FLOCKS, shapes.ghost()]
        mesh = shapes.Mesh.joined([each.marked(part=number) for number, each in enumerate(parts)])
        self._ends = np.cumsum([each.triangles.size for each in parts]).tolist()

        shaders = (Path(__file__).with_suffix(stage).read_text() for stage in (".vert", ".frag"))
        self._program: Any = scene.program(*shaders)
        ctx, names = self._program.ctx, shapes.VERTEX.names or ()
        self._buffers = ctx.buffer(mesh.vertices.tobytes()), ctx.buffer(mesh.triangles.astype("u4"))
        layout = " ".join(f"{shapes.VERTEX[name].itemsize // 4}f" for name in names)
        content = [(self._buffers[0], layout, *names)]
        self._array = ctx.vertex_array(self._program, content, self._buffers[1], skip_errors=True)
        self._rows = self._last_rows = [_HIDDEN] * len(parts)
        self._sent_for: object = None
        self._callback = scene.add_callback(self._draw)
        self._callback.reach = GLIDER_WITHIN_M

    def show(self, game: Soaring, seconds: float) -> None:
        """Call it before each `scene.draw`, with the seconds played since the last."""
        self.birds.advance(game, seconds)
        pose, ghost, race, glider = game.pose, game.ghost, game.race, game.glider
        ahead = race.rings[race.passed + 1 :][:RINGS] if race else []
        rings = [(*ring.centre(game.time), ring.radius, *ring.pose.look, 0.0) for ring in ahead]
        clock = game.time % BIRD_CLOCK_S
        flocks = [
            (each.x, each.y, each.z, 0.5 * each.span(pose.at), 0.0, 0.0, 0.0, clock)
            for each in self.birds.flocks
        ]
        apart = ghost and math.dist(ghost.at, pose.at) > GHOST_HIDDEN_M
        rows = [_row(pose), *_padded(rings, RINGS), *_padded(flocks, birds.FLOCKS)]
        self._last_rows, self._rows = (
            self._rows,
            [*rows, _row(ghost) if ghost and apart else _HIDDEN],
        )
        self._program["controls"] = glider.ailerons, glider.elevator, glider.brakes
        self._callback.shadow = game.height < SHADOW_BELOW_M
        self._sent_for = None

    def remove(self) -> None:
        self._callback.remove()
        for each in (self._array, *self._buffers, self._program):
            each.release()

    def _draw(self, solids: Any) -> None:
        """Only the glider casts a shadow. It comes first in the mesh, and the ghost last."""
        solids.bind(self._program)
        if self._sent_for != solids.at:
            self._sent_for, poses = solids.at, np.array(self._rows + self._last_rows)
            poses[:, :3] -= solids.at
            self._program["poses"].write(poses.astype(np.float32))
        last_part = 0 if solids.shadow else -2 if self._rows[-1] is _HIDDEN else -1
        self._array.render(vertices=self._ends[last_part])


def _row(pose: Pose) -> Row:
    return *pose.at, 1.0, pose.yaw % 360.0, pose.pitch, pose.roll, 0.0


def _padded(rows: list[Any], count: int) -> list[Row]:
    return rows + [_HIDDEN] * (count - len(rows))
