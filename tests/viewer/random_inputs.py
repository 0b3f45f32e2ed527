"""Throws seeded random input at a real window, and checks that it holds up.

    python tests/viewer/random_inputs.py --inputs 10000 --seed 1

The inputs are played twice, on a simulated clock. The first round fills the caches, shader
variants among them; the second must then leave no more OpenGL objects or memory in use.
"""

import argparse
import ctypes
import gc
import math
import os
import random
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import moderngl
import numpy as np
from desktop import virtual_display

from noisescape.settings import Settings, Sources, world_names
from noisescape.settings.keys import KEY_NAMES
from noisescape.viewer import actions
from noisescape.viewer.lab_state import LabState
from noisescape.viewer.launch import open_viewer
from noisescape.viewer.session import Session, Switches
from noisescape.viewer.symbols import SYMBOLS
from noisescape.world.camera import Camera
from noisescape.world.viewpoint import opening_view

HOME_SIZE = (320, 180)
SIZES = [(1, 1), (2, 97), (131, 1), (7, 5), (97, 61), (255, 143), (400, 225)]
FRAME_S = 0.05
FRAMES_PER_INSPECTION = 10
GL_KINDS = ("Texture", "Buffer", "Framebuffer", "Renderbuffer", "VertexArray", "Program", "Query")
GL_NAMES = range(1, 20_000)
MEMORY_SLACK_MB = 30
SHORT_INPUTS = 150
# Each of these compiles shaders or settles a still, so the short run presses it only once.
SLOW_ACTIONS = ("basis", "fractal", "quality", "view", "next_world", "screenshot")


class Monkey:
    """One round of input."""

    def __init__(self, viewer, seed, short):
        self.viewer, self.session, self.short = viewer, viewer.session, short
        self.random = random.Random(seed)
        random.seed(seed)  # the program's own new seeds
        self.send, self.symbols = viewer.window.dispatch_event, SYMBOLS
        slow = {self.session.settings.keys.label(action) for action in SLOW_ACTIONS}
        self.names = [name for name in KEY_NAMES if not (short and name in slow)]
        self.bound = [each for each in Settings().keys.actions() if each.key in self.names]

    def inputs(self, count):
        weights = {self.tap: 40, self.hold: 6, self.type: 8, self.click: 12, self.drag: 8}
        weights |= {self.wheel: 6, self.resize: 4, self.jump: 3, self.edit: 2, self.blur: 2}
        rare = [self.drop, self.reload]
        chosen = self.random.choices(list(weights), list(weights.values()), k=count)
        if self.short:
            rare += [lambda name=name: actions.perform(self.session, name) for name in SLOW_ACTIONS]
            chosen[-len(rare) :] = rare
        else:
            chosen[::200] = self.random.choices(rare, [4, 1], k=len(chosen[::200]))
        return chosen

    def tap(self):
        from pyglet.window import key

        chord = self.random.choice(self.bound)
        modifiers = key.MOD_CTRL * chord.ctrl | key.MOD_SHIFT * chord.shift
        for event in ("on_key_press", "on_key_release"):
            self.send(event, self.symbols[chord.key][0], modifiers)

    def hold(self):
        event = self.random.choice(["on_key_press", "on_key_release"])
        self.send(event, self.random.choice(self.symbols[self.random.choice(self.names)]), 0)

    def type(self):
        self.send("on_text", self.random.choice([*"123456789-.eé%\0\ud800", "##", "nan", "1e99"]))

    def click(self):
        button = self.random.choice([1, 1, 1, 2, 4, 8])
        place = self.somewhere()
        self.send("on_mouse_press", *place, button, 0)
        self.send("on_mouse_release", *place, button, 0)

    def drag(self):
        self.send("on_mouse_press", *self.somewhere(), 1, 0)
        self.viewer.tick()
        self.send("on_mouse_drag", *self.somewhere(), *self.somewhere(), 1, 0)
        self.viewer.tick()
        self.send("on_mouse_release", *self.somewhere(), 1, 0)

    def wheel(self):
        self.send("on_mouse_scroll", *self.somewhere(), 0, self.random.choice([-500, -1, 1, 500]))

    def resize(self):
        if not self.viewer.window.fullscreen:
            self.viewer.window.set_size(*self.random.choice(SIZES))

    def jump(self):
        reach = 10 ** self.random.uniform(2, 10)
        x, z = (self.random.uniform(-reach, reach) for _ in "xz")
        position = x, self.random.uniform(-5e3, 3e4), z
        self.session.jump(
            Camera(position, self.random.uniform(0, 360), self.random.choice([-90, 0]))
        )

    def edit(self):
        texts = ["", "[sky]\nhour = 3", "[sky]\nhour = nan", "[sky]\nhour = = 1", "seed = '%s##'"]
        Path("config.toml").write_text(self.random.choice(texts))
        actions.reload_settings(self.session)

    def blur(self):
        self.send("on_deactivate")

    def drop(self):
        files = ["config.toml", "missing \udcff.png", ".", *([] if self.short else world_names())]
        self.send("on_file_drop", 0, 0, [self.random.choice(files)])

    def reload(self):
        self.viewer.pictures.reload_shaders()

    def somewhere(self):
        return [self.random.randint(-5, side + 5) for side in self.viewer.size]


def go_home(viewer, settings):
    """The state that each round starts from, and in which the rounds are compared."""
    session = viewer.session
    Path("config.toml").write_text("")
    viewer.events.forget_keys()
    viewer.gui.io.clear_events_queue()
    vars(session).update(vars(Session(settings, opening_view(settings), Sources())))
    session.switches, session.lab = Switches(), LabState()
    viewer.tick()
    viewer.window.set_size(*HOME_SIZE)
    for screen in ("lab", "map", "world"):
        session.show(screen)
        for _ in range(3):
            viewer.tick()


def inspect(viewer):
    """Fail on a number that is not one, in the session or in any floating-point texture."""
    camera, lab = viewer.session.camera, viewer.session.lab
    assert all(map(math.isfinite, (*camera.position, camera.yaw, camera.pitch, *lab.centre)))
    for texture in textures:
        if texture.dtype in ("f2", "f4") and not isinstance(texture.mglo, moderngl.InvalidObject):
            values = np.frombuffer(texture.read(), texture.dtype)
            assert not np.isnan(values).any(), f"NaN in a {texture.size} texture at {camera}"
    textures[:] = [each for each in textures if not isinstance(each.mglo, moderngl.InvalidObject)]


def in_use():
    from pyglet import gl

    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    counts = {kind: sum(map(getattr(gl, f"glIs{kind}"), GL_NAMES)) for kind in GL_KINDS}
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return counts, pages * os.sysconf("SC_PAGE_SIZE") / 1e6


textures = []


def record_textures():
    make = moderngl.Context.texture

    def recorded(*arguments, **options):
        textures.append(make(*arguments, **options))
        return textures[-1]

    moderngl.Context.texture = recorded


def play(count, seed, short):
    from noisescape.viewer import events, window

    clock = SimpleNamespace(now=0.0, sleep=lambda _: None)
    clock.perf_counter = lambda: clock.now
    events.time = window.time = clock
    window.Pacer.wait = lambda *_: setattr(clock, "now", clock.now + FRAME_S)
    window.Watch.changed = lambda *_: False  # the monkey says when, so that the rounds are alike
    record_textures()

    settings = Settings().changed({"display.quality": "low"})
    rounds = []
    with open_viewer(Session(settings, opening_view(settings), Sources()), HOME_SIZE) as viewer:
        type(viewer.window)._enable_event_queue = False
        go_home(viewer, settings)
        for _ in range(2):
            for index, act in enumerate(Monkey(viewer, seed, short).inputs(count)):
                act()
                viewer.window.dispatch_events()
                viewer.tick()
                assert (error := viewer.ctx.error) == "GL_NO_ERROR", f"{error} at input {index}"
                assert "shaders" not in viewer.session.mistakes, viewer.session.mistakes
                if index % FRAMES_PER_INSPECTION == 0:
                    inspect(viewer)
            go_home(viewer, settings)
            rounds.append(in_use())
            print(f"{count} inputs: {rounds[-1][0]}, {rounds[-1][1]:.0f} MB", flush=True)
    (first, first_mb), (second, second_mb) = rounds
    assert all(second[kind] <= first[kind] for kind in GL_KINDS), "OpenGL objects have leaked"
    assert second_mb < first_mb + MEMORY_SLACK_MB, "memory has grown"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--inputs", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--short", action="store_true", help="the form that the test suite runs")
    options = parser.parse_args()
    with (
        virtual_display("400x225") as display,
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
    ):
        os.environ["DISPLAY"] = display
        play(SHORT_INPUTS if options.short else options.inputs, options.seed, options.short)


if __name__ == "__main__":
    sys.exit(main())
