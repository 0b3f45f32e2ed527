"""What the examples share: options, a window, and pasting in the output of `noisescape glsl`."""

import argparse
import re
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import moderngl
import pyglet

pyglet.options.debug_gl = False
pyglet.options.shadow_window = False


def shader(name: str) -> str:
    """A file beside this one. A line `// paste: noisescape glsl ...` becomes what that prints."""

    def printed(line: re.Match[str]) -> str:
        command = [sys.executable, "-m", "noisescape", *line[1].split()]
        return subprocess.check_output(command, encoding="utf-8")

    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    text = re.sub(r'(?m)^#include "(.+)"', lambda line: shader(line[1]), text)
    return re.sub(r"(?m)^// paste: noisescape (.+)", printed, text)


class Stage:
    """A window with a moderngl context, opened as the command line asks."""

    def __init__(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("--seed", type=int, default=0)
        parser.add_argument("--time", type=float, default=0.0, help="seconds to start at")
        parser.add_argument("--size", type=int, nargs=2, default=(960, 540))
        parser.add_argument("--save", metavar="PNG", help="write the first frame and stop")
        self.options = parser.parse_args()
        config = pyglet.gl.Config(
            major_version=3, minor_version=3, depth_size=24, double_buffer=True
        )
        self.window = pyglet.window.Window(*self.options.size, resizable=True, config=config)
        self.ctx = moderngl.get_context()

    def program(self, vertex: str, fragment: str) -> moderngl.Program:
        program = self.ctx.program(shader(vertex), shader(fragment))
        program["seed"] = self.options.seed % 2**32
        return program

    def run(self, draw: Callable[[float, float], None], change: Callable[[int], None]) -> None:
        """Calls `draw(seconds, aspect)` for each frame, and `change(1 or -1)` for Up or Down."""

        def frame(seconds: float) -> None:
            width, height = (max(1, side) for side in self.window.get_framebuffer_size())
            self.ctx.viewport = (0, 0, width, height)
            draw(seconds, width / height)

        def on_key_press(symbol: int, modifiers: int) -> None:
            change((symbol == pyglet.window.key.UP) - (symbol == pyglet.window.key.DOWN))

        if self.options.save:
            frame(self.options.time)
            pyglet.image.get_buffer_manager().get_color_buffer().save(self.options.save)
            return
        start = time.perf_counter() - self.options.time
        self.window.push_handlers(on_key_press, on_draw=lambda: frame(time.perf_counter() - start))
        pyglet.app.run()
