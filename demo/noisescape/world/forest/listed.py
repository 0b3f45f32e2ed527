"""What the tables of plants can hold, by the numbers that the GPU's answers are given."""

from noisescape.world.forest.models import SPECIES
from noisescape.world.rock.blocks import STYLES

PLANT_KINDS = ("conifer", "broadleaf", "boulder", "shrub", "outcrop")
# Each has a name and a kind.
LISTED = (*(species[:2] for species in SPECIES), *((style, "outcrop") for style in STYLES))
