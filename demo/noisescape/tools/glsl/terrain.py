"""A world's terrain as GLSL: the renderer's own shader, its uniforms folded in as constants."""

import re
import textwrap
from collections.abc import Mapping
from dataclasses import fields, replace
from functools import partial
from typing import Any, cast

import numpy as np

from noisescape.errors import InputError
from noisescape.printing.libraries import library_text
from noisescape.render.camera.exposure import exposure_of
from noisescape.render.camera.history import History
from noisescape.render.clouds.layer import cloud_layer
from noisescape.render.gl.blocks import as_plain_uniforms
from noisescape.render.gl.uniforms import Block, merged
from noisescape.render.sky import sun_of
from noisescape.render.terrain.shape import has_steps, shape_defines
from noisescape.render.view import view_of
from noisescape.settings import Settings, Setup, show_seed
from noisescape.tools.export.files import refuse_caves
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground

TOLERANCE_M = 0.5
REACHES_KM = (1, 2, 5, 10, 20, 50, 100, 200)
ROUNDING = 2.0**-21  # of a distance from the origin: what a few float32 operations lose of it
TRIAL_POINTS = 4000
FARTHEST_VIEW_M = 200_000.0  # from further out, a Shadertoy shows the opening view instead

_UNIFORM = re.compile(r"^uniform (\w+) (\w+)(\[\w+\])?;", re.MULTILINE)
_CONDITIONAL = re.compile(r"^#if (\w+)\n(.*?)(?:^#else\n(.*?))?^#endif\n", re.MULTILINE | re.DOTALL)


def terrain_text(setup: Setup, shadertoy: bool = False) -> str:
    """The declarations of `terrainHeight` and all that it needs."""
    refuse_caves(setup.settings)
    if setup.settings.heightmap.file:
        raise InputError(
            "this ground is read from a heightmap, which GLSL alone cannot give. To take it to an "
            "engine, run `noisescape export ground.png` with the same world options."
        )
    if setup.settings.terrain.base == "drainage":
        raise InputError(
            "terrain.base is drainage, which GLSL alone cannot give: its valleys and rivers come "
            "from routing water over whole basins on the CPU, and reach the shader as textures. "
            "To take this ground to an engine, run `noisescape export ground.png` with the same "
            "world options, and add finer detail there with `glsl fbm erosion`. "
            "`--set terrain.base=noise` prints this seed's other ground, which is all noise."
        )
    fold = partial(_folded, _uniforms(setup), shape_defines(setup.settings))
    return library_text("terrain", shadertoy, fold)


def terrain_usage(settings: Settings) -> str:
    """The comment that says which world this is, and how far out it holds."""
    reach_km, stepped = precise_reach_km(settings), has_steps(settings)
    if reach_km:
        holds = f"It is within {TOLERANCE_M} m of world.heights up to {reach_km} km from the origin"
        holds += (
            ", except where this ground has a sheer step, and a point may round to either side. "
            if stepped
            else ". "
        )
    else:
        holds = f"This ground is too rough for float32 to give it within {TOLERANCE_M} m. "
    text = (
        f"The terrain of seed {show_seed(settings.seed)[:60]!a}, with its settings as constants. "
        f"Lengths are in metres, X is east and Z is south. {holds}"
        "Further out, rounding in float32 grows with the distance."
    )
    lines = [*textwrap.wrap(text, 96), "", "    float height = terrainHeight(position.xz);"]
    return "".join(f"// {line}".rstrip() + "\n" for line in lines)


def precise_reach_km(settings: Settings) -> int:
    """How far out float32 holds, judged by how much the height moves when a point is rounded."""
    ground, random, reach_km = Ground.of(settings), np.random.default_rng(0), 0
    share = 99.5 if has_steps(settings) else 100
    for km in REACHES_KM:
        bearings, nudges = np.exp(2j * np.pi * random.random((2, TRIAL_POINTS)))
        points = 1000.0 * km * np.sqrt(random.random(TRIAL_POINTS)) * bearings
        nudged = points + 1000.0 * km * ROUNDING * nudges
        moved = ground.heights(nudged.real, nudged.imag) - ground.heights(points.real, points.imag)
        if np.percentile(np.abs(moved), share) > TOLERANCE_M:
            break
        reach_km = km
    return reach_km


def _uniforms(setup: Setup) -> Mapping[str, Any]:
    """What the renderer would send with its floating origin at the world's own."""
    settings, camera = setup.settings, start_camera(setup.settings, setup.vantage)
    if max(map(abs, camera.position)) > FARTHEST_VIEW_M:
        camera = opening_view(settings)
    at_origin: Camera = replace(camera, position=(0.0, camera.position[1], 0.0))
    frame = FramePlanner().plan(settings, at_origin, setup.vantage.time, (1, 1), QUALITIES["high"])
    view = view_of(frame, History(), cast(Any, None), cast(Any, None))
    own = {
        "startPosition": camera.position,
        "startAngles": (camera.yaw, camera.pitch, settings.camera.fov),
        "startExposure": exposure_of(frame),
    }
    values = merged((view, cloud_layer(view), sun_of(view.frame.daylight), own))
    return merged(
        [values, *(_members(each) for each in values.values() if isinstance(each, Block))]
    )


def _members(block: Block) -> dict[str, Any]:
    return {field.name: getattr(block, field.name) for field in fields(block)}


def _folded(values: Mapping[str, Any], defines: Mapping[str, int | str], source: str) -> str:
    def constant(found: re.Match[str]) -> str:
        kind, name, length = found.groups("")
        if name not in values:
            return ""
        if not length:
            return f"const {kind} {name} = {_literal(kind, values[name])};"
        rows = ",\n".join(f"    {_literal(kind, row)}" for row in values[name])
        count = len(values[name])
        return f"const {kind} {name}[{count}] = {kind}[{count}](\n{rows});"

    source = _CONDITIONAL.sub(lambda c: c[2] if defines.get(c[1]) else c[3] or "", source)
    source = re.sub(r"\b(BASIS|FRACTAL)(?=\()", lambda name: str(defines[name[1]]), source)
    return _UNIFORM.sub(constant, as_plain_uniforms(source))


def _literal(kind: str, value: Any) -> str:
    whole = kind[0] in "iu"
    numbers = [str(int(n)) if whole else str(np.float32(n)) for n in np.ravel(value)]
    if len(numbers) > 1:
        return f"{kind}({', '.join(numbers)})"
    return numbers[0] + "u" * (kind == "uint")
