"""Writes a small textured glider, for those with no model at hand: OUT.glb."""

import sys

import numpy as np
import trimesh
from PIL import Image, ImageDraw

SPAN_M = 15.0
RED, WHITE = (200, 30, 20), (235, 235, 230)
# Half the width, height and length of each part, and its centre. The nose points along -Z.
BODY, CANOPY = ((0.42, 0.48, 3.6), (0, 0, 0.6)), ((0.3, 0.35, 0.95), (0, 0.32, -1.3))
WING, TAIL = ((SPAN_M / 2, 0.09, 0.62), (0, 0.3, 0)), ((1.5, 0.05, 0.35), (0, 1.35, 3.8))
FIN = (0.06, 0.8, 0.5), (0, 0.65, 3.75)


def part(shape: tuple[tuple[float, ...], ...], **material: object) -> trimesh.Trimesh:
    mesh = trimesh.creation.icosphere(3).apply_scale(shape[0]).apply_translation(shape[1])
    uv = mesh.vertices[:, ::2] / SPAN_M + 0.5  # painted from above
    finish = trimesh.visual.material.PBRMaterial(metallicFactor=0.0, **material)
    mesh.visual = trimesh.visual.TextureVisuals(uv, finish)
    return mesh


paint = Image.new("RGB", (256, 256), WHITE)
for left, right in np.array([(0, 28), (36, 42), (214, 220), (228, 256), (124, 131)]):
    ImageDraw.Draw(paint).rectangle((left, 0, right, 256), RED)
parts = [part(s, baseColorTexture=paint, roughnessFactor=0.35) for s in (BODY, WING, TAIL, FIN)]
parts.append(part(CANOPY, baseColorFactor=(5, 12, 25, 255), roughnessFactor=0.1))
trimesh.Scene(parts).export(sys.argv[1], include_normals=True)
