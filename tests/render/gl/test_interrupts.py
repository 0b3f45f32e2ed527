"""Ctrl+C while a shader is being built."""

import subprocess
import sys

INTERRUPTED_BUILD = """
import signal, _moderngl
from noisescape.render.gl.programs import Programs
from noisescape.tools.offscreen import drawing

make_uniform = _moderngl.make_uniform

def interrupted(*arguments):
    signal.raise_signal(signal.SIGINT)
    return make_uniform(*arguments)

signal.signal(signal.SIGINT, signal.default_int_handler)
_moderngl.make_uniform = interrupted
try:
    with drawing() as ctx:
        Programs(ctx).get("passes/screen.vert", "passes/post/copy.frag")
except KeyboardInterrupt:
    print("stopped")
"""


def test_ctrl_c_inside_moderngls_callback_arrives_afterwards_and_does_not_crash():
    run = subprocess.run([sys.executable, "-c", INTERRUPTED_BUILD], capture_output=True, text=True)
    assert (run.returncode, run.stdout.strip()) == (0, "stopped")
