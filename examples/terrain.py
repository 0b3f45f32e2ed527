"""A flight over a flat grid that the vertex shader lifts into terrain.

Up and Down add and remove octaves.
"""

import argparse
import re
import time
from pathlib import Path

import moderngl
import numpy as np
import pyglet
from pyglet.math import Mat4, Vec3

pyglet.options.debug_gl = False
pyglet.options.shadow_window = False

HERE = Path(__file__).resolve().parent
SHADERS = HERE.parent / "shaders"  # the folder that holds noise/

SIDE = 400  # vertices along each side of the grid
SPACING_KM = 0.035
SPEED_KM_S = 0.25
ALTITUDE_KM = 1.25
LOOK = Vec3(0.0, -0.26, -1.0)
FIELD_OF_VIEW = 42.0  # degrees, from the top of the window to the bottom
HAZE = (0.72, 0.82, 0.92)  # the colour of the sky, into which far ground fades


def shader(name: str) -> str:
    """A file beside this one, with each `#include` replaced by its text, once."""
    seen = set()

    def included(found: re.Match[str]) -> str:
        if found[1] in seen:
            return ""
        seen.add(found[1])
        return expand((SHADERS if found[1].startswith("noise/") else HERE) / found[1])

    def expand(path: Path) -> str:
        return re.sub(r'(?m)^#include "(.+)"', included, path.read_text(encoding="utf-8"))

    return expand(HERE / name)


def grid_triangles() -> bytes:
    """Two triangles for each square, nearest first. A vertex's number gives its place."""
    corners = np.arange(SIDE * SIDE).reshape(SIDE, SIDE)[:-1, :-1, None]
    return (corners + np.array([0, 1, SIDE, 1, SIDE + 1, SIDE])).astype("u4").tobytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--octaves", type=int, default=8, choices=range(1, 11))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time", type=float, default=0.0, help="seconds to start at")
    parser.add_argument("--size", type=int, nargs=2, default=(960, 540))
    parser.add_argument("--save", metavar="PNG", help="write the first frame and stop")
    options = parser.parse_args()

    config = pyglet.gl.Config(major_version=3, minor_version=3, depth_size=24, double_buffer=True)
    window = pyglet.window.Window(*options.size, "Terrain", resizable=True, config=config)
    ctx = moderngl.get_context()
    ctx.enable(moderngl.DEPTH_TEST)
    program = ctx.program(shader("terrain.vert"), shader("terrain.frag"))
    program["seed"] = options.seed % 2**32
    program["side"] = SIDE
    program["hazeColour"] = HAZE
    program["spacing"] = SPACING_KM
    grid = ctx.vertex_array(program, [], ctx.buffer(grid_triangles()))

    def draw(seconds: float) -> None:
        width, height = (max(1, side) for side in window.get_framebuffer_size())
        ctx.viewport = (0, 0, width, height)
        eye = Vec3(0.0, ALTITUDE_KM, -SPEED_KM_S * seconds)
        view = Mat4.look_at(eye, eye + LOOK, Vec3(0.0, 1.0, 0.0))
        lens = Mat4.perspective_projection(width / height, 0.05, 50.0, FIELD_OF_VIEW)
        program["toClip"] = tuple(lens @ view)
        program["eye"] = tuple(eye)
        program["octaves"] = options.octaves
        ctx.clear(*HAZE)
        grid.render()

    if options.save:
        draw(options.time)
        pyglet.image.get_buffer_manager().get_color_buffer().save(options.save)
        return

    def on_key_press(symbol: int, modifiers: int) -> None:
        step = (symbol == pyglet.window.key.UP) - (symbol == pyglet.window.key.DOWN)
        options.octaves = min(max(options.octaves + step, 1), 10)

    start = time.perf_counter() - options.time
    window.push_handlers(on_key_press, on_draw=lambda: draw(time.perf_counter() - start))
    pyglet.app.run()


if __name__ == "__main__":
    main()
