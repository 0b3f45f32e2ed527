"""How each species of tree grows. Lengths are shares of the tree's height."""

from dataclasses import dataclass

from noisescape.world.forest.quads import Skin


@dataclass(frozen=True)
class Habit:
    """A trunk bears boughs, a bough bears branches, and a branch bears cards of leaves."""

    bark: Skin
    leaves: Skin
    girth: float  # the trunk's radius above its roots
    leader: float  # how far up the trunk goes
    crookedness: float  # how far wood strays from its course, as a share of its length
    bare: float  # the height of the lowest leaves
    outline: tuple[float, ...]  # the crown's radius at even steps from there to the top
    boughs: int
    climb: float  # how far a bough rises for each unit that it reaches out
    arch: float  # how far its middle lies above a straight line, as a share of its length
    branches: int  # on each bough
    branch_length: float  # as a share of the bough's
    flatness: float  # from 0, where branches leave a bough on all sides, to 1, in level sprays
    cards: int  # on each branch
    card_length: float
    hang: float  # how much the leaves point down
    stubs: int = 0  # dead branches below the crown
    conical: bool = False  # its cards are as long as their boughs allow, and hide their branches


SPRUCE = Habit(
    Skin.FURROWED_BARK, Skin.SPRUCE, girth=0.012, leader=0.99, crookedness=0.012, bare=0.17,
    outline=(0.18, 0.19, 0.155, 0.115, 0.078, 0.04, 0.006), boughs=88, climb=-0.3, arch=-0.13,
    branches=5, branch_length=0.26, flatness=0.9, cards=5, card_length=0.056, hang=0.4,
    stubs=12, conical=True,
)  # fmt: skip
PINE = Habit(
    Skin.RED_BARK, Skin.PINE, girth=0.012, leader=0.95, crookedness=0.03, bare=0.46,
    outline=(0.13, 0.18, 0.17, 0.13, 0.04), boughs=26, climb=0.25, arch=-0.14,
    branches=5, branch_length=0.42, flatness=0.7, cards=13, card_length=0.05, hang=-0.35,
    stubs=9,
)  # fmt: skip
BIRCH = Habit(
    Skin.WHITE_BARK, Skin.SMALL, girth=0.009, leader=0.92, crookedness=0.025, bare=0.32,
    outline=(0.13, 0.18, 0.18, 0.14, 0.04), boughs=24, climb=0.75, arch=0.14,
    branches=5, branch_length=0.36, flatness=0.1, cards=18, card_length=0.056, hang=0.7,
)  # fmt: skip
BEECH = Habit(
    Skin.GREY_BARK, Skin.OVAL, girth=0.018, leader=0.8, crookedness=0.035, bare=0.22,
    outline=(0.27, 0.34, 0.33, 0.27, 0.14), boughs=24, climb=0.8, arch=0.06,
    branches=6, branch_length=0.36, flatness=0.75, cards=18, card_length=0.06, hang=0.15,
)  # fmt: skip
OAK = Habit(
    Skin.FURROWED_BARK, Skin.LOBED, girth=0.027, leader=0.62, crookedness=0.055, bare=0.28,
    outline=(0.33, 0.39, 0.37, 0.28, 0.1), boughs=17, climb=0.7, arch=-0.08,
    branches=7, branch_length=0.3, flatness=0.3, cards=21, card_length=0.062, hang=0.0,
)  # fmt: skip
ACACIA = Habit(
    Skin.FURROWED_BARK, Skin.SMALL, girth=0.02, leader=0.36, crookedness=0.06, bare=0.78,
    outline=(0.52, 0.46, 0.3, 0.1), boughs=15, climb=1.6, arch=0.05,
    branches=7, branch_length=0.24, flatness=0.97, cards=16, card_length=0.09, hang=0.0,
)  # fmt: skip
SHRUB = Habit(
    Skin.FURROWED_BARK, Skin.SMALL, girth=0.018, leader=0.15, crookedness=0.06, bare=0.16,
    outline=(0.6, 0.68, 0.5, 0.15), boughs=16, climb=1.5, arch=0.0,
    branches=4, branch_length=0.35, flatness=0.2, cards=7, card_length=0.36, hang=-0.2,
)  # fmt: skip
