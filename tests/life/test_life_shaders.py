"""The shaders of plumes, forests and caves are standard GLSL 3.30, as they are really built."""

import subprocess

import pytest

from noisescape.render.glsl import assemble
from noisescape.settings import Settings
from noisescape.world.viewpoint import opening_view

FOLDERS = ("plume/", "forest/", "caves/")


@pytest.mark.needs("glslangValidator")
def test_the_reference_compiler_accepts_them(stage, tmp_path):
    for settings in (Settings(), Settings().changed({"caves.enabled": True})):
        for view in ("shaded", "mask"):
            stage.picture(settings, opening_view(settings), "medium", view, size=(32, 18))
    built = [key for key in stage.renderer._device.programs._cache if key[1].startswith(FOLDERS)]
    assert len(built) > 15
    for number, (*names, defines) in enumerate(built):
        for name in names:
            (tmp_path / f"{number}{name[-5:]}").write_text(assemble(name, dict(defines)).text)
    run = subprocess.run(["glslangValidator", *tmp_path.iterdir()], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
