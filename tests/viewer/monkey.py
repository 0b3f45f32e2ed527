"""Seeded random input for a real window: keys, mouse, resizes, jumps, files and reloads."""

import random
from pathlib import Path

from pyglet.window import key, mouse

from noisescape.settings import Settings, world_names
from noisescape.settings.keys import KEY_NAMES
from noisescape.viewer import actions
from noisescape.viewer.symbols import SYMBOLS
from noisescape.world.flight.camera import Camera

SIZES = [(1, 1), (2, 97), (131, 1), (7, 5), (97, 61), (255, 143), (400, 225)]
BUTTONS = [*[mouse.LEFT] * 3, mouse.MIDDLE, mouse.RIGHT, mouse.MOUSE4]
RARELY = 200  # one input in so many drops a file or reloads the shaders
# Each of these compiles shaders or settles a still, so the short run presses it only once, and
# the last three in a debug view, which has few shaders.
SLOW_ACTIONS = ("export", "next_world", "quality", "view", "basis", "fractal", "screenshot")


class Monkey:
    """One round of input. Each method but `inputs` and `somewhere` is a kind of input."""

    def __init__(self, viewer, seed, short):
        self.viewer, self.session, self.short = viewer, viewer.session, short
        self.random = random.Random(seed)
        random.seed(seed)  # the program's own new seeds
        self.send = viewer.window.dispatch_event
        slow = {self.session.settings.keys.label(action) for action in SLOW_ACTIONS}
        self.names = [name for name in KEY_NAMES if not (short and name in slow)]
        self.bound = [each for each in Settings().keys.actions() if each.key in self.names]

    def inputs(self, count):
        weights = {self.tap: 40, self.hold: 6, self.type: 8, self.click: 12, self.drag: 8}
        weights |= {self.wheel: 6, self.resize: 4, self.jump: 3, self.edit: 2, self.blur: 2}
        weights |= {self.calm: 8}
        rare = [self.drop, self.reload]
        chosen = self.random.choices(list(weights), list(weights.values()), k=count)
        if self.short:
            rare += [lambda name=name: actions.perform(self.session, name) for name in SLOW_ACTIONS]
            chosen[-len(rare) :] = rare
            for place, screen in ((count // 3, "map"), (count // 2, "lab")):
                chosen[place] = lambda screen=screen: self.session.show(screen)
        else:
            places = len(chosen[::RARELY])
            chosen[::RARELY] = self.random.choices(rare, [4, 1], k=places)
        return chosen

    def tap(self):
        chord = self.random.choice(self.bound)
        modifiers = key.MOD_CTRL * chord.ctrl | key.MOD_SHIFT * chord.shift
        for event in ("on_key_press", "on_key_release"):
            self.send(event, SYMBOLS[chord.key][0], modifiers)

    def hold(self):
        event = self.random.choice(["on_key_press", "on_key_release"])
        self.send(event, self.random.choice(SYMBOLS[self.random.choice(self.names)]), 0)

    def type(self):
        self.send("on_text", self.random.choice([*"123456789-.eé%\0\ud800", "##", "nan", "1e99"]))

    def click(self):
        button = self.random.choice(BUTTONS)
        place = self.somewhere()
        self.send("on_mouse_press", *place, button, 0)
        self.send("on_mouse_release", *place, button, 0)

    def drag(self):
        self.send("on_mouse_press", *self.somewhere(), mouse.LEFT, 0)
        self.viewer.tick()
        self.send("on_mouse_drag", *self.somewhere(), *self.somewhere(), mouse.LEFT, 0)
        self.viewer.tick()
        self.send("on_mouse_release", *self.somewhere(), mouse.LEFT, 0)

    def wheel(self):
        self.send("on_mouse_scroll", *self.somewhere(), 0, self.random.choice([-500, -1, 1, 500]))

    def resize(self):
        if not self.viewer.window.fullscreen:
            self.viewer.window.set_size(*self.random.choice(SIZES))

    def jump(self):
        reach = 10 ** self.random.uniform(2, 10)
        x, z = (self.random.uniform(-reach, reach) for _ in "xz")
        position = x, self.random.uniform(-5e3, 3e4), z
        self.session.jump(
            Camera(position, self.random.uniform(0, 360), self.random.choice([-90, 0]))
        )

    def edit(self):
        texts = ["", "[sky]\nhour = 3", "[sky]\nhour = nan", "[sky]\nhour = = 1", "seed = '%s##'"]
        Path("config.toml").write_text(self.random.choice(texts))
        actions.reload_settings(self.session)

    def calm(self):
        """Without this, most of the run would go on slow tiers and on the debug views."""
        self.session.view = "shaded"
        self.session.change({"display.quality": "low"})

    def blur(self):
        self.send("on_deactivate")

    def drop(self):
        files = ["config.toml", "missing \udcff.png", ".", *([] if self.short else world_names())]
        self.send("on_file_drop", 0, 0, [self.random.choice(files)])

    def reload(self):
        self.viewer.pictures.reload_shaders()

    def somewhere(self):
        return [self.random.randint(-5, side + 5) for side in self.viewer.size]
