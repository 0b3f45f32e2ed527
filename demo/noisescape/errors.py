"""Failures that a user can mend. The command line prints their message without a traceback."""

import os

STRICT_VARIABLE = "NOISESCAPE_STRICT"


def strict() -> bool:
    """Whether every fault is to be raised, as in the tests, and none worked round."""
    return bool(os.environ.get(STRICT_VARIABLE))


class NoisescapeError(Exception):
    """Something outside the program went wrong: no OpenGL, a full disk. Exit status 1."""


class InputError(NoisescapeError, ValueError):
    """A flag, a file or an argument is not acceptable. Exit status 2."""


class ShaderError(NoisescapeError):
    """A shader does not compile. The message names the file and the line."""
