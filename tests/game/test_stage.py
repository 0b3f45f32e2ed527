"""The game's shader against the scene's own way of placing a model."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
import trimesh

from noisescape import Scene
from noisescape.game import shapes, stage
from noisescape.game.glider import Stick
from noisescape.game.motion import Pose
from noisescape.game.soaring import Soaring
from noisescape.game.surveyor import Surveyor
from noisescape.tools.glsl.printing import glsl_text

MODEL = Scene.KINDS.index("model")


def test_the_glider_is_drawn_where_a_model_would_be_and_its_surfaces_move(ctx, volcano):
    game = Soaring(Surveyor(volcano), Pose(1e8, 6000, 1e8, 40), 0.0)
    game.advance(1, lambda _: Stick(0.6, 0.5))
    game.glider.ailerons = game.glider.elevator = 0.0
    pose, mesh = game.pose, shapes.glider()
    view = {"size": (400, 200), "at": pose.at + np.array([0, 0.5, 13]) @ pose.axes()}

    with Scene(volcano, ctx, "low", background=False) as scene:

        def outline():
            scene.draw(**view, look=pose.look)
            return scene.mask() == MODEL

        source = trimesh.Trimesh(mesh.vertices["position"], mesh.triangles)
        model = scene.add(source, pose.at, pose.look)
        expected = outline()
        model.remove()
        players = stage.Stage(scene)
        players.show(game, 0.0)
        level = outline()
        game.glider.ailerons = 1.0
        players.show(game, 0.0)
        rolling = outline()
        players.remove()
        assert not outline().any()
    assert (level != expected).sum() < 0.03 * expected.sum()
    rows = np.arange(200)[:, None]
    left, right = (
        np.average(rows + 0 * rolling[:, part], weights=rolling[:, part])
        - np.average(rows + 0 * level[:, part], weights=level[:, part])
        for part in (slice(100, 130), slice(270, 300))
    )
    assert right < 0 < left  # to roll right, the right aileron goes up


@pytest.mark.needs("glslangValidator")
def test_its_shaders_are_standard(tmp_path):
    for suffix, define in ((".vert", ""), (".frag", "#define SCENE_FRAGMENT\n")):
        own = Path(stage.__file__).with_suffix(suffix).read_text()
        text = f"#version 330 core\n{define}{glsl_text(['scene'])}{own}"
        (tmp_path / f"stage{suffix}").write_text(text)
    done = subprocess.run(["glslangValidator", "-l", *tmp_path.iterdir()], capture_output=True)
    assert done.returncode == 0, done.stdout


def test_a_low_glider_darkens_the_water_under_it(ctx, volcano):
    world = volcano.changed({"sky.hour": 12, "clouds.coverage": 0, "terrain.land": 0})
    game = Soaring(Surveyor(world), Pose(18_335, 0, 30_000), 0.0)
    game.advance(0.1, lambda _: Stick())
    game.glider.y = 8.0
    game.advance(0.1, lambda _: Stick())
    pictures = []
    with Scene(world, ctx, "low", background=False) as scene:
        players = stage.Stage(scene)
        for game.height in (8.0, 2 * stage.SHADOW_BELOW_M):
            players.show(game, 0.0)
            for _ in range(3):
                scene.draw(size=(96, 54), at=np.add(game.pose.at, (0, 15, 0)), look=(0, -80))
            pictures.append(scene.picture().sum(axis=-1, dtype=int))
        sea = scene.mask() != MODEL
        players.remove()
    assert ((pictures[1] - pictures[0])[sea] > 8).sum() > 15
