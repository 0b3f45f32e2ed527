"""The shader files, and the code that builds them."""

import re
import shutil
import subprocess
from unittest.mock import Mock

import numpy as np
import pytest
import trimesh

from noisescape import paths
from noisescape.errors import ShaderError
from noisescape.render.baking import Baker
from noisescape.render.gl.glsl import assemble, expand
from noisescape.render.gl.programs import Programs
from noisescape.render.renderer import Renderer
from noisescape.render.software.rewrites import RewrittenPrograms
from noisescape.render.solids.passes import Solids
from noisescape.render.terrain import probe
from noisescape.render.warm_up import programs_of
from noisescape.scene.models import Batches, Model
from noisescape.settings import Settings
from noisescape.settings.schema import BASES, FRACTALS
from noisescape.tools import check
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import VIEWS
from noisescape.world.quality import QUALITIES

CAVES = {"caves.enabled": True}
FOUL = {"weather.mist": True, "weather.precipitation": 1}
IN_A_WOOD = Camera((19_900.0, 0.0, 36_500.0), 189.0)


def variants():
    """Changes, tier and view: enough of them to give every define each of its values."""
    for tier in QUALITIES:
        for changes in ({}, FOUL | {"rivers.enabled": False}, CAVES):
            yield changes, tier, "shaded"
    for tier in ("low", "high"):
        yield {"terrain.base": "drainage"}, tier, "shaded"
    yield {"terrain.base": "drainage"}, "low", "mask"
    for view in VIEWS[1:]:
        yield {}, "high", view
        yield CAVES, "high", view
    for basis, fractal in zip(BASES, ("eroded", *FRACTALS), strict=True):
        yield {"terrain.basis": basis, "terrain.fractal": fractal}, "medium", "shaded"


@pytest.mark.needs("glslangValidator")
def test_the_reference_compiler_accepts_every_variant(ctx, plan, monkeypatch, tmp_path):
    wanted = set()

    def record(_, *names, **defines):
        wanted.update((name, tuple(defines.items())) for name in names)
        return Mock()

    monkeypatch.setattr(Programs, "get", record)
    renderer, batches = Renderer(ctx), Batches()
    Model(batches.of(trimesh.creation.box(), "-z"), (0, 0, 0), (0, 0), 1)
    models = tuple(batches.update(renderer.device, moving=False)[0])
    for changes, tier, view in variants():
        world = Settings().changed(changes)
        camera = opening_view(world) if changes is CAVES else keep_clear(world, IN_A_WOOD)
        if world.streamed:  # whose ground lies elsewhere
            camera = keep_clear(world, Camera((-7687.0, -1e4, 280.0), 115.0, -8.0))
        for solids in (Solids((), (), False), Solids(models, models, False)):
            renderer.draw(plan(changes, camera, tier=tier, view=view), solids)
    probe.shader_heights(renderer, plan(), 1.0)
    renderer.release()
    baker = Baker(ctx, Settings())
    next(baker.surface(np.arange(2.0), np.arange(2.0), 1.0))
    baker.plants((0, 0, 1, 1), 1.0, lambda *_: None)
    baker.release()

    files = {path.relative_to(paths.SHADERS) for path in paths.SHADERS.rglob("*.[vf][er][ra][tg]")}
    drawn = {path.as_posix() for path in files if path.parts[1] not in ("lab", "overlay")}
    assert drawn - {name for name, _ in wanted} == {"passes/post/copy.frag"}
    for number, (name, defines) in enumerate([*wanted, ("passes/post/copy.frag", ())]):
        (tmp_path / f"{number}{name[-5:]}").write_text(assemble(name, dict(defines)).text)
    run = subprocess.run(["glslangValidator", *tmp_path.iterdir()], capture_output=True, text=True)
    assert run.returncode == 0, [line for line in run.stdout.splitlines() if "ERROR" in line]


def test_no_shader_leans_on_what_drivers_disagree_about():
    """Struct varyings, neighbours from derivatives, and more samplers than there are units."""
    for path in paths.SHADERS.rglob("*.[vf][er][ra][tg]"):
        text = expand(path.relative_to(paths.SHADERS).as_posix())
        assert not re.search(r"^(flat )?(in|out) [A-Z]", text, re.MULTILINE), path
        assert len(re.findall(r"^uniform sampler", text, re.MULTILINE)) <= 16, path
        assert path.parent.name != "post" or "dFd" not in text, path


@pytest.mark.parametrize("kind", [Programs, RewrittenPrograms])
def test_a_mistake_names_its_file_and_line_and_keeps_the_old_program(
    ctx, monkeypatch, tmp_path, kind
):
    monkeypatch.setattr(paths, "SHADERS", shutil.copytree(paths.SHADERS, tmp_path / "shaders"))
    built = kind(ctx)
    before = built.get("passes/screen.vert", "passes/post/downsample.frag").compiled
    maths = paths.SHADERS / "common" / "maths.glsl"
    maths.write_text("\n\nfloat oops = ;\n" + maths.read_text())
    with pytest.raises(ShaderError, match=r"shaders/common/maths\.glsl:3:"):
        built.reload()
    assert built.get("passes/screen.vert", "passes/post/downsample.frag").compiled is before
    built.release()


@pytest.mark.parametrize("tier", QUALITIES)
def test_every_draw_is_given_all_that_its_program_reads(renderer, tier):
    """Even in the variants that no other test draws."""
    worlds = [check.LAND, check.CAVES, check.SWITCHED[-1]]
    scenes = [(world, view) for world in worlds for view in ("shaded", "mask")]
    for settings, view in scenes:
        draws = programs_of(renderer.device, settings, QUALITIES[tier], view)
        for (vertex, fragment, defines), given in draws.items():
            program = renderer.device.programs.get(vertex, fragment, **dict(defines))
            wanted = {*program._uniforms, *program._units} - {"guardShrink"}  # llvmpipe's own
            assert not given or wanted <= given, fragment
