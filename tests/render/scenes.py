"""Settings and places that several files of tests look at."""

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.volcanoes import volcanoes_round
from probes import depths_of

CALM = {"plume.smoke": 0, "plume.embers": 0}
CLEAR = CALM | {"clouds.coverage": 0}
# A white cone on a white plain: brightness is light alone.
SNOWY = CLEAR | {
    "climate.temperature": -25,
    "terrain.height": 0,
    "terrain.land": 1,
    "terrain.octaves": 2,
    "lava.amount": 0,
    "sky.haze": 0,
}
MONTH_S = 31 * 86_400.0


def volcano(x=18_000.0, z=40_000.0):
    return volcanoes_round(x, z, Settings().terrain.volcanoes, Settings().seed32)[0]


def above(place, height):
    return Camera((place.x, height, place.z), 0.0, -90.0)


def drawn_ground(renderer):
    """The pixels of the last shaded picture that hold ground, with its redrawn skyline."""
    return depths_of(renderer) != 0
