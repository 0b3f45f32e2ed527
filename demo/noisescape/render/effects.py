"""The effects that a frame can do without, if a driver will not compile them."""

from collections.abc import Callable
from typing import Literal, TypeVar

from noisescape.errors import ShaderError, strict

Effect = Literal["forest", "plume", "reflections", "bloom"]
Result = TypeVar("Result")


class OptionalEffects:
    """Leaves out an effect from its first failure on, and tells `report` once.

    If `report` is None, the failure is raised: a benchmark must not time half a scene.
    """

    def __init__(self, report: Callable[[str], None] | None) -> None:
        self._report = report
        self.lost: set[Effect] = set()

    def attempt(self, effect: Effect, draw: Callable[[], Result]) -> Result | None:
        """What `draw` returns, or None if the effect has been lost."""
        if effect in self.lost:
            return None
        try:
            return draw()
        except ShaderError as error:
            if self._report is None or strict():
                raise
            self.lost.add(effect)
            cause = str(error).strip().partition("\n")[0][:200]
            self._report(
                f"going on without the {effect}, which did not compile ({cause}). "
                "Please report it, with the output of `noisescape info --check`."
            )
            return None
