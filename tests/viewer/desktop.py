"""A private X display, and the real program running on it, driven by xdotool.

Run as a script, this file is that program: the ordinary command line, which between frames also
answers the tests' questions.
"""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from multiprocessing.connection import Connection
from pathlib import Path

import numpy as np
from PIL import ImageGrab

PATIENCE_S = 90  # only a failing test waits this long


@contextmanager
def virtual_display(size="1280x720"):
    """The name of a new Xvfb display."""
    ours, theirs = os.pipe()
    command = ["Xvfb", "-displayfd", str(theirs), "-screen", "0", f"{size}x24", "-noreset"]
    server = subprocess.Popen(command, pass_fds=[theirs], stderr=subprocess.DEVNULL)
    os.close(theirs)
    try:
        with os.fdopen(ours) as announcement:
            number = announcement.readline().strip()
        assert number, "Xvfb did not start"
        yield f":{number}"
    finally:
        server.terminate()
        server.wait()


class Running:
    """`noisescape` with some arguments, in a folder of its own."""

    def __init__(self, display, folder, *arguments, shaders=""):
        self.display, self.folder = display, Path(folder)
        self._environment = os.environ | {"DISPLAY": display}
        ours, theirs = socket.socketpair()
        self.process = subprocess.Popen(
            [sys.executable, __file__, str(theirs.fileno()), str(shaders), *arguments],
            cwd=folder,
            env=self._environment,
            pass_fds=[theirs.fileno()],
            stdout=subprocess.PIPE,
            text=True,
        )
        theirs.close()
        self._line = Connection(ours.detach())

    def __enter__(self):
        self.focus()
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()
        self._line.close()

    def __call__(self, expression):
        """An expression, evaluated in the program after its next frame.

        It can name `viewer`, `session`, `settings`, the rectangles of the panel's `widgets`, and
        the shaders `compiled` so far.
        """
        self._line.send(expression)
        assert self._line.poll(PATIENCE_S), "the window has stopped answering"
        return self._line.recv()

    def until(self, condition):
        """Wait for an expression, or a function of ours, to be true."""
        deadline = time.monotonic() + PATIENCE_S
        while not (condition() if callable(condition) else self(condition)):
            assert time.monotonic() < deadline, f"never came true: {condition}"

    def frames(self, count):
        for _ in range(count):
            self("None")

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self._environment, check=True)

    def on_window(self, command, *words):
        self.xdotool(command, self("viewer.window._window"), *words)

    def focus(self):
        self.on_window("windowfocus")
        self.until("viewer.window._active")

    def keys(self, *chords):
        """Tap some keys. With no delay, a busy machine cannot turn a tap into a hold."""
        self.xdotool("key", "--delay", 0, *chords)

    def point_at(self, x, y):
        self.xdotool("mousemove", "--window", self("viewer.window._window"), round(x), round(y))
        self.frames(3)

    def resize(self, width, height):
        self.on_window("windowsize", width, height)
        self.until(f"viewer.size == {width, height}")

    def picture(self):
        """What the X server shows where the window is."""
        self.frames(2)
        (x, y), (width, height) = self("viewer.window.get_location(), viewer.size")
        shown = ImageGrab.grab((x, y, x + width, y + height), xdisplay=self.display)
        return np.asarray(shown.convert("RGB"))


def _serve(descriptor, shaders, *arguments):
    import moderngl
    from imgui_bundle import imgui

    from noisescape import cli, paths
    from noisescape.viewer import panel, window

    paths.SHADERS = Path(shaders) if shaders else paths.SHADERS
    line, widgets, compiled = Connection(int(descriptor)), {}, []
    tick, widget, program = window.Viewer.tick, panel._widget, moderngl.Context.program

    def counted_program(ctx, *stages, **named):
        compiled.append((stages, named))
        return program(ctx, *stages, **named)

    def located_widget(label, *rest):
        result = widget(label, *rest)
        widgets[label.lstrip("#")] = (*imgui.get_item_rect_min(), *imgui.get_item_rect_max())
        return result

    def answering_tick(viewer):
        asked = line.poll()
        tick(viewer)
        if asked:
            session = viewer.session
            names = {"viewer": viewer, "session": session, "settings": session.settings}
            line.send(eval(line.recv(), names | {"widgets": widgets, "compiled": compiled}))

    window.Viewer.tick, panel._widget = answering_tick, located_widget
    moderngl.Context.program = counted_program
    return cli.main(arguments)


if __name__ == "__main__":
    sys.exit(_serve(*sys.argv[1:]))
