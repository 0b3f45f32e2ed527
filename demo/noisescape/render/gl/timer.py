"""Where a frame's time goes: in each pass, and inside the driver."""

import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

import moderngl

_UNMEASURED = nullcontext()


class Timer:
    """Times passes between `finish()` calls.

    Timer queries would not stall, but llvmpipe's leave out the rasterising. Waiting is right on
    every driver; as it stops passes from overlapping, their sum is more than a frame.
    """

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self.enabled = False
        self.passes_ms: dict[str, float] = {}
        self.driver_ms = 0.0
        self.on_gpu: AbstractContextManager[None] = _UNMEASURED  # wraps each draw; see `GpuClock`

    def begin_frame(self) -> None:
        self.passes_ms = {}
        self.driver_ms = 0.0

    def measure(self, name: str) -> AbstractContextManager[None]:
        """Adds the time of the block to the pass called `name`, if the timer is enabled."""
        return self._measured(name) if self.enabled else _UNMEASURED

    @contextmanager
    def _measured(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self._ctx.finish()
        elapsed_ms = (time.perf_counter() - start) * 1000
        self.passes_ms[name] = self.passes_ms.get(name, 0.0) + elapsed_ms

    def __enter__(self) -> None:
        """`with timer:` wraps a call in which the driver may draw or wait."""
        self._entered = time.perf_counter()

    def __exit__(self, *_: object) -> None:
        self.driver_ms += (time.perf_counter() - self._entered) * 1000
