"""Runs an example as its user would, presses Up once, and saves the next frame.

python press_up.py OUT.png EXAMPLE.py [OPTIONS]
"""

import runpy
import sys
from pathlib import Path

import pyglet


def one_frame():
    (window,) = pyglet.app.windows
    window.dispatch_event("on_key_press", pyglet.window.key.UP, 0)
    window.dispatch_event("on_draw")
    window.dispatch_events()
    pyglet.image.get_buffer_manager().get_color_buffer().save(picture)


if __name__ == "__main__":
    _, picture, *sys.argv = sys.argv
    sys.path.insert(0, str(Path(sys.argv[0]).parent))
    pyglet.app.run = one_frame
    runpy.run_path(sys.argv[0], run_name="__main__")
