"""A ball rolls down the endless world in MuJoCo, and a Scene films it: OUT.webp [SECONDS]."""

import sys

import moderngl
import mujoco
import numpy as np
import trimesh
from PIL import Image

import noisescape

RADIUS, FIELD, RELIEF, FPS, SIZE = 1.5, 64, 400, 12, (480, 270)
MODEL = f"""<mujoco>
  <asset><hfield name="land" nrow="{FIELD + 1}" ncol="{FIELD + 1}"
                 size="{FIELD / 2} {FIELD / 2} {RELIEF} 10"/></asset>
  <worldbody>
    <geom type="hfield" hfield="land"/>
    <body><freejoint/><geom size="{RADIUS}" condim="6" friction="1 0.02 0.05"/></body>
  </worldbody>
</mujoco>"""
TO_WORLD = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])  # MuJoCo has Y north and Z up

world = noisescape.load_world("highlands").changed({"sky.hour": 15, "forest.trees": 0})
model = mujoco.MjModel.from_xml_string(MODEL)
data = mujoco.MjData(model)
at = np.array([-11_900.0, world.heights(-11_900, -7300) + 2 * RADIUS, -7300.0])
ctx = moderngl.create_context(
    standalone=True, **{"backend": "egl"} if sys.platform == "linux" else {}
)
frames, start, eye = [], at, np.add(at, (-14, 4, 6))

with ctx, noisescape.Scene(world, ctx, background=False) as scene, world.follow(*at[::2]) as near:
    mesh = trimesh.creation.icosphere(3, RADIUS)
    mesh.visual.face_colors = np.where(
        mesh.triangles_center.prod(axis=1)[:, None] > 0, (230, 50, 20), 240
    )
    ball = scene.add(mesh)
    for frame in range(round(FPS * float(sys.argv[2] if sys.argv[2:] else 8))):
        # One heightfield goes along with the ball, and is the origin of MuJoCo's world.
        near.move(*at[::2])
        tile = near.tile(*at[::2], extent=FIELD, cell=1)
        origin = np.array([tile.west + FIELD / 2, tile.heights.min(), tile.north + FIELD / 2])
        model.hfield_data[:] = (tile.heights[::-1].ravel() - origin[1]) / RELIEF
        data.qpos[:3] = (at - origin) @ TO_WORLD
        mujoco.mj_step(model, data, round(1 / FPS / model.opt.timestep))
        at = origin + TO_WORLD @ data.qpos[:3]

        right, up, back = (TO_WORLD @ data.xmat[1].reshape(3, 3) @ TO_WORLD.T).T
        turns = np.arctan2(-back[0], back[2]), np.arcsin(-back[1]), np.arctan2(-right[1], up[1])
        ball.at, ball.look = at, np.degrees(turns)
        eye = at + 15 * (eye - at) / np.linalg.norm(eye - at)  # the camera is towed
        eye[1] = max(at[1], near.height(*eye[::2])) + 2.5
        east, rise, south = at - eye
        look = np.degrees([np.arctan2(east, -south), np.arctan2(rise, np.hypot(east, south))])
        scene.draw(size=SIZE, at=eye, look=look, time=frame / FPS)
        frames.append(Image.fromarray(scene.picture()))
    print(f"It fell {start[1] - at[1]:.1f} m, and is {at[1] - near.height(*at[::2]):.1f} m up.")
frames[0].save(sys.argv[1], save_all=True, append_images=frames[1:], duration=1000 // FPS, loop=0)
