"""Flies a model of your own through a valley, in a bare pyglet window: MODEL.glb."""

import sys
import time

import moderngl
import numpy as np
import pyglet

import noisescape

world = noisescape.load_world("highlands").changed({"sky.hour": 15})
route, step = [-9000 - 5500j], 150 * np.exp(0.5j)  # a place is east + south * 1j
for _ in range(80):  # each step turns a little toward the lowest ground ahead
    turns = np.exp(1j * np.linspace(-0.6, 0.6, 9))
    ahead = route[-1] + 4 * step * turns
    step *= turns[world.heights(ahead.real, ahead.imag).argmin()] ** 0.3
    route.append(route[-1] + step)
x, z = np.real(route), np.imag(route)
points = np.column_stack([x, np.maximum(world.heights(x, z), 0) + 110, z])
curves = [np.polynomial.Chebyshev.fit(3.0 * np.arange(len(x)), axis, 24) for axis in points.T]
window = pyglet.window.Window(960, 540, resizable=True)
ctx, began = moderngl.get_context(), time.perf_counter()
scene = noisescape.Scene(world, ctx)
plane = scene.add(sys.argv[1])


@window.event
def on_draw() -> None:
    seconds = 3 + (time.perf_counter() - began) % 230
    eye, here, there = (np.array([c(seconds + t) for c in curves]) for t in (-0.4, 0, 0.4))
    was, yaw = (np.degrees(np.arctan2(d[0], -d[2])) for d in (here - eye, there - here))
    bank, climb = 12 * ((yaw - was + 180) % 360 - 180), np.degrees((there - here)[1] / 20)
    plane.at, plane.look = here, (yaw, climb, bank)
    ctx.screen.viewport = ctx.screen.scissor = (0, 0, *window.get_framebuffer_size())
    scene.draw(ctx.screen, at=np.add(eye, (0, 7, 0)), look=(was, climb - 9, bank / 4), time=seconds)


pyglet.app.run()
