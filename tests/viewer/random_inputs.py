"""Throws seeded random input at a real window, and checks that it holds up.

    python tests/viewer/random_inputs.py --inputs 10000 --seed 1

The inputs are played twice, on a simulated clock. The first round fills the caches, shader
variants among them; the second must then leave no more OpenGL objects or memory in use. Programs
that a bounded cache holds are counted apart.
"""

import argparse
import ctypes
import gc
import math
import os
import tempfile
import time
from collections import Counter
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import moderngl
import numpy as np
from desktop import virtual_display

from noisescape.render.gl.programs import MAX_PROGRAMS, Programs
from noisescape.settings import Settings, Sources
from noisescape.tools.export import files
from noisescape.viewer.launch import open_viewer
from noisescape.viewer.session import Session
from noisescape.world.flight.viewpoint import opening_view

HOME = Settings().changed({"display.quality": "low"})
HOME_SIZE = (320, 180)
FRAME_S = 0.05
INPUTS_PER_INSPECTION = 10
GL_KINDS = ("Texture", "Buffer", "Framebuffer", "Renderbuffer", "VertexArray", "Program", "Query")
GL_NAMES = range(1, 200_000)  # names only rise, and a long run gets through over 20,000
MEMORY_SLACK_MB = 30
SHORT_INPUTS = 150


class FloatTextures:
    """Every floating-point texture that is made from now on, so that NaN has nowhere to hide."""

    def __init__(self):
        self._made = []
        make = moderngl.Context.texture

        def recorded(*arguments, **options):
            texture = make(*arguments, **options)
            if texture.dtype in ("f2", "f4"):
                self._made.append(texture)
            return texture

        moderngl.Context.texture = recorded

    def sizes_of_those_with_nan(self):
        self._made = [t for t in self._made if not isinstance(t.mglo, moderngl.InvalidObject)]
        assert self._made
        return [t.size for t in self._made if np.isnan(np.frombuffer(t.read(), t.dtype)).any()]


def stop_the_clock():
    """Nothing waits, and nothing depends on the machine's speed, so that the rounds are alike."""
    from noisescape.viewer import events, window

    clock = SimpleNamespace(now=0.0, sleep=lambda _: None)
    clock.perf_counter = lambda: clock.now
    events.time = window.time = clock
    window.Pacer.wait = lambda *_: setattr(clock, "now", clock.now + FRAME_S)
    window.Watch.changed = lambda *_: False  # the monkey reloads when it likes


def new_session():
    return Session(HOME, opening_view(HOME), Sources())


def go_home(viewer):
    """The state that each round starts from, and in which the rounds are compared."""
    Path("config.toml").write_text("")
    while viewer.session.export and viewer.session.export.running:
        time.sleep(0.01)
    viewer.events.forget_keys()
    viewer.gui.io.clear_events_queue()
    vars(viewer.session).update(vars(new_session()))
    viewer.tick()
    viewer.window.set_size(*HOME_SIZE)
    for screen in ("lab", "map", "world"):
        viewer.session.show(screen)
        for _ in range(3):
            viewer.tick()


def in_use():
    """How many OpenGL objects of each kind the driver holds, and the process's megabytes."""
    from pyglet import gl

    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    newest = gl.glCreateProgram()
    gl.glDeleteProgram(newest)
    assert newest in GL_NAMES, "the count would miss some objects"
    counts = {kind: sum(map(getattr(gl, f"glIs{kind}"), GL_NAMES)) for kind in GL_KINDS}
    # The rounds differ a little, so the second may add variants to a cache that is not yet full.
    cached = [len(each._cache) for each in gc.get_objects() if issubclass(type(each), Programs)]
    assert max(cached) <= MAX_PROGRAMS
    print(f"programs: {counts['Program']}, of which cached: {cached}")
    counts["Program"] -= sum(cached)
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return counts, pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def play_round(viewer, inputs, textures):
    """Returns how many frames were spent on each screen, tier and view."""
    session, visited = viewer.session, Counter()
    for index, act in enumerate(inputs):
        act()
        viewer.window.dispatch_events()
        viewer.tick()
        camera = session.camera
        assert (error := viewer.ctx.error) == "GL_NO_ERROR", f"{error} at input {index}"
        assert "shaders" not in session.mistakes, session.mistakes
        assert all(map(math.isfinite, (*camera.position, camera.yaw, camera.pitch)))
        assert all(map(math.isfinite, session.lab.centre))
        if index % INPUTS_PER_INSPECTION == 0 and (sizes := textures.sizes_of_those_with_nan()):
            changes = session.settings.differences(HOME)
            raise AssertionError(f"NaN in {sizes} at input {index}: {camera}, {changes}")
        visited[session.screen] += 1
        if session.screen == "world":
            visited.update([viewer.pictures.tiers.level.tier, session.view])
    return visited


def play(count, seed, short):
    from monkey import Monkey

    stop_the_clock()
    files.DEFAULT_MAP_SIDE = 33  # of what the export key writes
    textures, rounds = FloatTextures(), []
    with open_viewer(new_session(), HOME_SIZE) as viewer:
        type(viewer.window)._enable_event_queue = False  # as pyglet's own loop sets it
        go_home(viewer)
        for _ in range(2):
            visited = play_round(viewer, Monkey(viewer, seed, short).inputs(count), textures)
            go_home(viewer)
            # A warm-up that a round cut short would go further in the next, and look like growth.
            viewer.pictures._renderer.device.programs.release()
            rounds.append(in_use())
            print(f"{count} inputs: {dict(visited)}")
            print(f"left in use: {rounds[-1][0]}, {rounds[-1][1]:.0f} MB", flush=True)
    (first, first_mb), (second, second_mb) = rounds
    assert {"world", "map", "lab"} <= visited.keys()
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
    main()
