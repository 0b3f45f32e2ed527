"""Undo and redo, one gesture at a time."""

from collections import deque
from typing import Generic, TypeVar

State = TypeVar("State")

MAX_STEPS = 200


class History(Generic[State]):
    """Earlier and later states. A dragged slider or a held key is one step, however long."""

    def __init__(self) -> None:
        self.past: deque[State] = deque(maxlen=MAX_STEPS)
        self.future: deque[State] = deque(maxlen=MAX_STEPS)
        self._gesture: str | None = None

    def record(self, before: State, gesture: str | None = None) -> None:
        """Keep the state before a change, unless the change continues the last gesture."""
        if gesture is None or gesture != self._gesture:
            self.past.append(before)
        self._gesture = gesture
        self.future.clear()

    def end_gesture(self) -> None:
        self._gesture = None

    def undo(self, present: State) -> State:
        self.end_gesture()
        self.future.append(present)
        return self.past.pop()

    def redo(self, present: State) -> State:
        self.end_gesture()
        self.past.append(present)
        return self.future.pop()
