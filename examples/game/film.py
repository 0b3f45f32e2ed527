"""Films the autopilot on a world's course, with no window: OUT.webp WORLD FROM_S TO_S [QUALITY]."""

import sys

import moderngl
from PIL import Image

import noisescape
from noisescape.game.autopilot import autopilot
from noisescape.game.course import lay_out
from noisescape.game.race import Race
from noisescape.game.soaring import Soaring
from noisescape.game.stage import Stage
from noisescape.game.surveyor import Surveyor

SIZE, FPS = (560, 315), 15
out, name, start, end, *quality = sys.argv[1:]

world = noisescape.load_world(name)
race = Race(lay_out(world))
game = Soaring(Surveyor(world), race.last.pose, time=0.0)
game.start(race)
game.advance(float(start), autopilot)

options = {"backend": "egl"} if sys.platform == "linux" else {}
ctx, frames = moderngl.create_context(standalone=True, **options), []
with ctx, noisescape.Scene(world, ctx, *quality, background=False) as scene:
    stage, scene.scale = Stage(scene), 1.0
    for _ in range(round(FPS * (float(end) - float(start)))):
        game.advance(1 / FPS, autopilot)
        stage.show(game, 1 / FPS)
        scene.draw(size=SIZE, at=game.eye.at, look=game.eye.look, time=game.time)
        frames.append(Image.fromarray(scene.picture()))
timing = {"duration": 1000 // FPS, "loop": 0}
frames[0].save(out, save_all=True, append_images=frames[1:], quality=42, **timing)
