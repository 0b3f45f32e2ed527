"""Lava from domain warping: noise, read at a point that more noise has pushed aside.

Up and Down add and remove levels of warp.
"""

import argparse
import re
import time
from pathlib import Path

import moderngl
import pyglet

pyglet.options.debug_gl = False
pyglet.options.shadow_window = False

HERE = Path(__file__).resolve().parent
SHADERS = HERE.parent / "shaders"  # the folder that holds noise/


def shader(name: str) -> str:
    """A file beside this one, with each `#include` replaced by its text, once."""
    seen = set()

    def included(found: re.Match[str]) -> str:
        if found[1] in seen:
            return ""
        seen.add(found[1])
        return expand(SHADERS / found[1])

    def expand(path: Path) -> str:
        return re.sub(r'(?m)^#include "(.+)"', included, path.read_text(encoding="utf-8"))

    return expand(HERE / name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--levels", type=int, default=2, choices=range(4))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time", type=float, default=0.0, help="seconds to start at")
    parser.add_argument("--size", type=int, nargs=2, default=(960, 540))
    parser.add_argument("--save", metavar="PNG", help="write the first frame and stop")
    options = parser.parse_args()

    config = pyglet.gl.Config(major_version=3, minor_version=3, double_buffer=True)
    window = pyglet.window.Window(*options.size, "Lava", resizable=True, config=config)
    ctx = moderngl.get_context()
    program = ctx.program(shader("screen.vert"), shader("lava.frag"))
    program["seed"] = options.seed % 2**32
    triangle = ctx.vertex_array(program, [])

    def draw(seconds: float) -> None:
        width, height = (max(1, side) for side in window.get_framebuffer_size())
        ctx.viewport = (0, 0, width, height)
        program["aspect"] = width / height
        program["time"] = seconds
        program["levels"] = options.levels
        triangle.render(vertices=3)

    if options.save:
        draw(options.time)
        pyglet.image.get_buffer_manager().get_color_buffer().save(options.save)
        return

    def on_key_press(symbol: int, modifiers: int) -> None:
        step = (symbol == pyglet.window.key.UP) - (symbol == pyglet.window.key.DOWN)
        options.levels = min(max(options.levels + step, 0), 3)

    start = time.perf_counter() - options.time
    window.push_handlers(on_key_press, on_draw=lambda: draw(time.perf_counter() - start))
    pyglet.app.run()


if __name__ == "__main__":
    main()
