"""Asks the world its slow questions ahead of time, in a second process, and keeps the answers.

A job is a function of the world and a few whole numbers. Its answer depends on nothing else, so a
game plays the same whether that came early or late.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from noisescape import Worker, World

Job = tuple[Any, ...]  # the function, and its numbers

SHAPING = "terrain", "drainage", "heightmap", "rivers", "water", "lava", "clouds", "weather"
PLANTING = "climate", "forest"
SPARE_ANSWERS = 40
NICENESS = 5  # with no GPU, the picture needs the same cores


class _Answer(NamedTuple):
    version: int  # of the world
    value: Any


class Surveyor:
    """Without a `background` process, each answer is worked out when it is first wanted."""

    def __init__(self, world: World, background: bool = False) -> None:
        self.version = 0  # rises whenever the world changes in a way that a player would feel
        self._world = world
        self._answers: dict[Job, _Answer] = {}
        self._worker = Worker(_answer, NICENESS) if background else None
        self._oldest = 0  # answers about earlier versions are of another world altogether

    @property
    def world(self) -> World:
        """Set it at any time. The old answers stand in until new ones have come."""
        return self._world

    @world.setter
    def world(self, world: World) -> None:
        old, new, self._world = self._world.settings, world.settings, world
        if any(getattr(old, name) != getattr(new, name) for name in ("seed", *SHAPING, *PLANTING)):
            self.version += 1

    def forget(self) -> None:
        """Drops every answer: those about one world are of no use as stand-ins in another."""
        self._answers.clear()
        self._oldest = self.version

    def get(self, job: Job) -> Any:
        """None if it has yet to come."""
        if not (self._worker or self.is_current(job)):
            self._answers[job] = _Answer(self.version, _answer((self._world, self.version, job)))
        answer = self._answers.get(job)
        return answer and answer.value

    def is_current(self, job: Job) -> bool:
        answer = self._answers.get(job)
        return answer is not None and answer.version == self.version

    def prepare(self, jobs: Sequence[Job]) -> None:
        """Call it once a frame with all that is wanted soon, the most urgent first."""
        if len(self._answers) > len(jobs) + SPARE_ANSWERS:
            del self._answers[next(job for job in self._answers if job not in jobs)]
        if not (worker := self._worker) or (worker.task and not worker.ready):
            return
        if worker.task:
            self._collect(worker, *worker.task[1:])
        if outdated := [job for job in jobs if not self.is_current(job)]:
            first = min(outdated, key=lambda job: self._answers.get(job, (-1,))[0])
            worker.begin((self._world, self.version, first))

    def close(self) -> None:
        if self._worker:
            self._worker.close()

    def _collect(self, worker: Worker[Any, Any], version: int, job: Job) -> None:
        try:
            value = worker.result()
        except FileNotFoundError:  # a heightmap that has been replaced since
            if version == self.version:
                raise
        else:
            if version >= self._oldest:
                self._answers[job] = _Answer(version, value)


def _answer(task: tuple[World, int, Job]) -> Any:
    world, _, (function, *numbers) = task
    return function(world, *numbers)
