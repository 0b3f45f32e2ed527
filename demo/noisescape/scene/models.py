"""The models in a scene: where each stands, and the batches in which their copies are drawn."""

import hashlib
import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from noisescape.errors import InputError
from noisescape.render.gl.device import Device
from noisescape.render.solids.models import Copies, Geometry, Poses
from noisescape.settings.limits import MAX_COORDINATE_M
from noisescape.world.flight.camera import axes_of
from noisescape.world.terrain.dual import Array

MAX_SCALE = 1e6
# A copy is a row of nine numbers.
_AT, _LOOK, _SCALE = slice(0, 3), slice(3, 6), slice(6, 9)
_NO_ROWS: Array = np.empty((0, 9))


class _Frozen(np.ndarray[Any, Any]):
    """`model.at += step` makes a new array, which then goes through the setter."""

    __iadd__, __isub__ = np.ndarray.__add__, np.ndarray.__sub__  # type: ignore[assignment]
    __imul__, __itruediv__ = np.ndarray.__mul__, np.ndarray.__truediv__  # type: ignore[assignment]


class Model:
    """A mesh in the world, from `Scene.add`.

    Give `at`, `look` or `scale` a row for each copy, and this one object is that many copies.
    """

    def __init__(self, batch: "Batch", at: ArrayLike, look: ArrayLike, scale: ArrayLike) -> None:
        self._batch, self._visible = batch, True
        self.at, self.look, self.scale = at, look, scale
        batch.join(self)

    @property
    def at(self) -> Array:
        """X, Y and Z of its origin, in world metres."""
        return self._at

    @at.setter
    def at(self, position: ArrayLike) -> None:
        self._at = _numbers("at", position, "X, Y, Z", (3,), MAX_COORDINATE_M)
        self._batch.touch(self)

    @property
    def look(self) -> Array:
        """Yaw, pitch and roll of its nose, in degrees, as for the camera. Roll may be left out."""
        return self._look

    @look.setter
    def look(self, angles: ArrayLike) -> None:
        self._look = _numbers("look", angles, "YAW, PITCH, ROLL", (2, 3), MAX_COORDINATE_M)
        self._batch.touch(self)

    @property
    def scale(self) -> Array:
        """Metres to a unit of the mesh: one number, or one for each of its axes."""
        return self._scale

    @scale.setter
    def scale(self, factors: ArrayLike) -> None:
        rows = [factors] if np.isscalar(factors) else factors
        self._scale = _numbers("scale", rows, "one number or X, Y, Z", (1, 3), MAX_SCALE)
        self._batch.touch(self)

    @property
    def visible(self) -> bool:
        return self._visible

    @visible.setter
    def visible(self, shown: bool) -> None:
        self._visible = bool(shown)
        self._batch.touch(self)

    def copy(self) -> "Model":
        """Another, in the same place. It is drawn in the same call."""
        if self not in self._batch.members:
            raise InputError("this model has been removed, and cannot be copied")
        return Model(self._batch, self._at, self._look, self._scale)

    def remove(self) -> None:
        self._batch.leave(self)

    def _rows(self) -> Array:
        parts = self._at, self._look, self._scale
        counts = {len(part) for part in parts if part.ndim == 2}
        if len(counts) > 1:
            raise InputError(
                f"a model's at, look and scale have {sorted(counts)} rows; they must agree"
            )
        rows = np.zeros(((counts or {1}).pop(), 9))
        rows[:, _AT], rows[:, _SCALE] = self._at, self._scale
        rows[:, _LOOK][:, : self._look.shape[-1]] = self._look
        return rows if self._visible else _NO_ROWS


class Batch:
    """All the copies of one mesh."""

    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self.copies: Copies | None = None  # made when it is first drawn
        self.members: dict[Model, slice] = {}  # each one's rows
        self._touched: set[Model] = set()
        self._rows = _NO_ROWS
        self._regrouped = self._moving = False

    def __len__(self) -> int:
        return len(self._rows)

    def join(self, model: Model) -> None:
        self.members[model], self._regrouped = slice(0, 0), True
        self._touched.add(model)

    def leave(self, model: Model) -> None:
        self._touched.discard(model)
        self._regrouped |= self.members.pop(model, None) is not None

    def touch(self, model: Model) -> None:
        if model in self.members:
            self._touched.add(model)

    def update(self, device: Device, moving: bool) -> bool:
        """Sends what has changed, with its motion if `moving`. Returns whether anything had."""
        if not (self._touched or self._regrouped or self._moving):
            return False
        before, changed = self._take_changes()
        self.copies = self.copies or Copies(device, self._geometry)
        if changed or self._moving:  # the frame after a move has to say that it is over
            now = _poses(self._rows)
            self.copies.pose(now, _poses(before) if changed and moving else now)
        self._moving = changed
        return changed

    def _take_changes(self) -> tuple[Array, bool]:
        """Brings the rows up to date. Returns them as they were, and whether they differ."""
        fresh = {model: model._rows() for model in self._touched}
        before, regrouped = self._rows, self._regrouped
        if regrouped or any(
            len(fresh[model]) != len(before[self.members[model]]) for model in fresh
        ):
            parts, start, regrouped = [_NO_ROWS], 0, True
            for model, place in self.members.items():
                was = before[place]
                rows = fresh.get(model, was)
                parts.append(was if len(was) == len(rows) else rows)  # new copies have not moved
                self.members[model], start = slice(start, start + len(rows)), start + len(rows)
            before = np.concatenate(parts)
        self._rows = before.copy()
        for model, rows in fresh.items():
            self._rows[self.members[model]] = rows
        self._touched, self._regrouped = set(), False
        return before, regrouped or not np.array_equal(before, self._rows)


class Batches:
    """Models with the same mesh share a batch, however they were added."""

    def __init__(self) -> None:
        self._by_content: dict[bytes, Batch] = {}
        self._by_file: dict[object, Batch] = {}

    def of(self, source: object, nose: str) -> Batch:
        from noisescape.scene.meshes import NOSES, geometry_of  # trimesh is slow to import

        if not isinstance(nose, str) or nose not in NOSES:
            raise InputError(f"nose must be one of {', '.join(NOSES)}, not {nose!r}")
        file = None
        if isinstance(source, str | os.PathLike):
            source = Path(source)
            if not os.path.isfile(source):  # noqa: PTH113 (Path's own raises on a name too long)
                raise InputError(f"{source}: there is no such file")
            file = source.resolve(), source.stat().st_mtime_ns, source.stat().st_size, nose
        if file in self._by_file:
            return self._by_file[file]
        geometry = geometry_of(source, nose)
        content = hashlib.sha256(b"".join(part.tobytes() for part in geometry)).digest()
        batch = self._by_content.setdefault(content, Batch(geometry))
        if file:
            self._by_file[file] = batch
        return batch

    def update(self, device: Device, moving: bool) -> tuple[list[Copies], bool]:
        """What is to be drawn, and whether any of it has changed. It frees what nobody uses."""
        batches = list(self._by_content.values())
        changed = [batch.update(device, moving) for batch in batches]
        for batch in batches:
            if not batch.members:
                self._drop(batch)
        return [batch.copies for batch in batches if batch.copies and len(batch)], any(changed)

    def release(self) -> None:
        for batch in list(self._by_content.values()):
            self._drop(batch)

    def _drop(self, batch: Batch) -> None:
        if batch.copies:
            batch.copies.release()
        self._by_content = {key: b for key, b in self._by_content.items() if b is not batch}
        self._by_file = {key: b for key, b in self._by_file.items() if b is not batch}


def _poses(rows: Array) -> Poses:
    right, up, forward = axes_of(*np.radians(rows[:, _LOOK].T)).transpose(0, 2, 1)
    return Poses(rows[:, _AT], np.stack([right, up, -forward], axis=1) * rows[:, _SCALE, None])


def _numbers(name: str, raw: object, form: str, widths: tuple[int, ...], limit: float) -> Array:
    """A copy that cannot be changed, since the scene would not hear of the change."""
    try:
        numbers = np.array(raw, float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be numbers: {form}") from None
    if numbers.ndim not in (1, 2) or numbers.shape[-1] not in widths:
        raise InputError(
            f"{name} must be {form}, or a row of that for each copy; not {numbers.shape}"
        )
    if not (np.abs(numbers) <= limit).all():
        raise InputError(f"{name} must be numbers within {limit:g} of zero")
    numbers.flags.writeable = False
    return numbers.view(_Frozen)
