"""Every setting of a world, declared once."""

from dataclasses import dataclass

from noisescape.settings.heightmap.elevation import Elevation
from noisescape.settings.spec import choice, colour, number, switch, text

BASES = ("value", "perlin", "simplex", "opensimplex", "worley", "hill", "white")
FRACTALS = ("fbm", "billow", "ridged", "hybrid", "heterogeneous", "eroded")
GROUNDS = ("noise", "drainage")
PALETTES = ("earth", "alien")
SURROUNDINGS = ("auto", "world", "sea")
MAX_OCTAVES = 14
MAX_PHASE_S = 1e12


@dataclass(frozen=True)
class Terrain:
    """The shape of the land."""

    basis: str = choice("perlin", BASES, "The noise that each octave is made of")
    fractal: str = choice("fbm", FRACTALS, "How the octaves are combined")
    octaves: int = number(12, 1, MAX_OCTAVES, 1, "", "Layers of noise; each adds finer detail")
    persistence: float = number(0.46, 0.2, 0.7, 0.01, "", "Height of an octave against the last")
    lacunarity: float = number(2.0, 1.5, 3.0, 0.05, "", "How much finer each octave is")
    wavelength: float = number(6000.0, 1000, 20000, 250, "m", "Width of the largest mountains")
    height: float = number(2400.0, 0, 6000, 100, "m", "Height of the tallest mountains")
    warp: float = number(0.3, 0, 1.5, 0.05, "", "How far a second noise bends the land sideways")
    erosion: float = number(0.7, 0, 1, 0.05, "", "Depth of the gullies that run down slopes")
    terraces: float = number(0.0, 0, 1, 0.05, "", "Steps the mountains into cliffs and mesas")
    land: float = number(0.5, 0, 1, 0.05, "", "How much of the world is land rather than sea")
    continents: float = number(38000.0, 4000, 100000, 2000, "m", "Width of land masses and seas")
    mountains: float = number(0.6, 0, 1, 0.05, "", "How much of the land is mountain range")
    volcanoes: float = number(1900.0, 0, 4000, 100, "m", "Height of the volcanoes; 0 removes them")
    base: str = choice("noise", GROUNDS, "The large shape: ridged noise, or land cut by rivers")
    emphasis: float = number(
        0.0, 0, 1, 0.25, "", "How boldly the basis and fractal mark every slope"
    )
    island: float = number(
        0.0, 0, 60000, 2000, "m", "Confines the land to one island this wide", "endless"
    )


@dataclass(frozen=True)
class Heightmap:
    """A grid of heights from a file, as the large shape of the land."""

    file: str = text("", "A picture, a map or a grid of heights; in a file, relative to that")
    width: float = number(
        0.0, 0, 200000, 1000, "m", "First column to last; 0 is its own, or 16384", "its own"
    )
    low: float = number(-100.0, -4000, 6000, 50, "m", "Height of black, in a picture")
    high: float = number(1500.0, -4000, 9000, 100, "m", "Height of white, in a picture")
    scale: float = number(1.0, 0, 5, 0.1, "x", "Multiplies every height")
    detail: float = number(1.0, 0, 16, 0.5, "cells", "Longer waves of live noise are held down")
    beyond: str = choice("auto", SURROUNDINGS, "What lies past the edge; auto follows the border")

    elevation: Elevation | None = None  # not a setting, but what `file` held when it was named


@dataclass(frozen=True)
class Drainage:
    """How rivers and ice have shaped the land, where terrain.base is drainage."""

    valleys: float = number(900.0, 0, 2000, 100, "m", "Width of a large river's flat valley floor")
    rainfall: float = number(1.0, 0.1, 3, 0.1, "x", "More gives more rivers, wider and deeper cut")
    glaciation: float = number(0.3, 0, 1, 0.1, "", "Carves troughs, horns, lakes and fjords")
    strata: float = number(0.0, 0, 1, 0.1, "", "Hard beds of rock step slopes into cliffs")
    plateau: float = number(0.0, 0, 1, 0.1, "", "Planes the summits off into tablelands")
    plains: float = number(0.0, 0, 0.8, 0.1, "", "Share of an island or a sketch that is lowland")


@dataclass(frozen=True)
class Rivers:
    """Rivers: channels at sea level on the noise base, and a network on the drainage base."""

    enabled: bool = switch(True, "Cut rivers and their valleys")
    width: float = number(130.0, 30, 600, 10, "m", "Usual width of a river")


@dataclass(frozen=True)
class Climate:
    """What grows on the land."""

    temperature: float = number(17.0, -25, 45, 1, "C", "Mean temperature at sea level")
    humidity: float = number(0.6, 0, 1, 0.05, "", "From desert through grassland to forest")
    palette: str = choice("earth", PALETTES, "The colours that [palette] starts from")
    season: float = number(
        0.5, 0, 1, 0.025, "", "The year from midwinter: 0.5 is summer, 0.8 autumn"
    )


@dataclass(frozen=True)
class Palette:
    """Colours of your own. One that is left empty is climate.palette's."""

    grass: str = colour("Lush meadows")
    straw: str = colour("Dry grassland")
    forest: str = colour("Leaves and needles")
    tundra: str = colour("Cold heath")
    desert: str = colour("Arid ground")
    sand: str = colour("Beaches and the sea bed")
    rock: str = colour("Cliffs and boulders")
    sandstone: str = colour("Rock in deserts")
    ash: str = colour("The cones of volcanoes")
    cinder: str = colour("The rust in their ash")
    snow: str = colour("Snow and ice")
    water: str = colour("Deep water")
    shallows: str = colour("A white bed, seen through 4 m of water")
    lava: str = colour("Lava's glow")
    air: str = colour("What the air scatters: the sky by day")


@dataclass(frozen=True)
class Clouds:
    """Layers of cloud, made of 4D simplex noise."""

    coverage: float = number(0.35, 0, 1, 0.05, "", "From a clear sky to overcast")
    scale: float = number(4500.0, 1500, 12000, 250, "m", "Width of a cloud and the gap beside it")
    octaves: int = number(5, 1, 6, 1, "", "Layers of noise; each adds finer billows")
    speed: float = number(1.0, 0, 20, 0.25, "x", "How fast clouds drift and change shape")
    altitude: float = number(2300.0, 200, 6000, 100, "m", "Height of the cloud bases")
    thickness: float = number(1800.0, 400, 4000, 100, "m", "Height of the tallest cumulus")
    phase: float = number(0.0, -MAX_PHASE_S, MAX_PHASE_S, 0, "s", "Added to speed x time")
    type: float = number(0.5, 0, 1, 0.05, "", "0 is stratus, 0.5 cumulus, 1 cumulonimbus with rain")
    cirrus: float = number(0.3, 0, 1, 0.1, "", "How much thin cloud lies high over the rest")
    wisps: float = number(0.0, 0, 1, 0.1, "", "Low cloud among the ridges, from wisps to a sea")
    altocumulus: float = number(
        0.0, 0, 1, 0.1, "", "Small puffs in rows, between cumulus and cirrus"
    )


@dataclass(frozen=True)
class Weather:
    """Wind, fronts, mist and rain."""

    wind: float = number(14.0, 0, 40, 1, "m/s", "Drives clouds, waves, trees and smoke")
    heading: float = number(70.0, 0, 360, 10, "deg", "Where the wind blows to; 90 is east")
    fronts: float = number(0.2, 0, 1, 0.05, "", "How much cloud cover and type vary by place")
    mist: bool = switch(False, "Let mist pool in the valleys")
    mist_depth: float = number(140.0, 20, 600, 20, "m", "How deep the mist lies")
    precipitation: float = number(
        0.0, 0, 1, 0.1, "", "Rain from the clouds, or snow where it is cold"
    )


@dataclass(frozen=True)
class Lava:
    """Lakes in the craters and flows down the flanks."""

    amount: float = number(0.7, 0, 1, 0.05, "", "How full the craters are and how far flows run")
    warp: float = number(1.0, 0, 3, 0.1, "", "How strongly noise swirls the crust")
    speed: float = number(1.0, 0, 10, 0.25, "x", "How fast lava flows and churns")
    phase: float = number(0.0, -MAX_PHASE_S, MAX_PHASE_S, 0, "s", "Added to speed x time")


@dataclass(frozen=True)
class Plume:
    """What volcanoes breathe out. It keeps the lava's time."""

    smoke: float = number(1.0, 0, 2, 0.1, "x", "Size of the column of smoke; 0 removes it")
    embers: float = number(0.6, 0, 1, 0.1, "", "How many sparks the craters throw")


@dataclass(frozen=True)
class Forest:
    """Trees, shrubs, rocks and grass. The climate decides where they stand."""

    trees: float = number(0.9, 0, 1, 0.1, "", "Share of a forest's places that hold a tree")
    height: float = number(21.0, 6, 36, 1, "m", "Usual height of a tree")
    boulders: float = number(0.5, 0, 1, 0.1, "", "How thickly boulders lie on stony ground")
    outcrops: float = number(0.7, 0, 1, 0.1, "", "How much rock stands out of steep ground")
    grass: float = number(1.0, 0, 1, 0.1, "", "How thickly blades and flowers stand, close by")


@dataclass(frozen=True)
class Caves:
    """An underworld, carved where 3D noise is near zero."""

    enabled: bool = switch(False, "Fly through caves instead of over land")
    threshold: float = number(0.18, 0.12, 0.4, 0.01, "", "Noise nearer zero than this is hollow")
    octaves: int = number(4, 1, 6, 1, "", "Layers of noise; each roughens the walls more finely")
    scale: float = number(420.0, 250, 1000, 10, "m", "Distance from one passage to the next")
    stalactites: float = number(0.7, 0, 1, 0.1, "", "How far stone drips from roof and floor")
    lamp: float = number(1.0, 0, 4, 0.1, "x", "Brightness of the lamp on the camera")


@dataclass(frozen=True)
class Water:
    """The sea."""

    level: float = number(0.0, -500, 2000, 10, "m", "Height of the sea")
    waves: float = number(0.4, 0, 1, 0.05, "", "From a mirror to a choppy sea")


@dataclass(frozen=True)
class Sky:
    """Sun and air."""

    hour: float = number(17.2, 0, 24, 0.1, "h", "Time of day; the sun rises at 6 and sets at 18")
    haze: float = number(1.0, 0, 6, 0.1, "x", "Dust and damp in the air")
    exposure: float = number(0.0, -3, 3, 0.1, "EV", "Brightens or darkens the picture")
    distance: float = number(60000.0, 5000, 600000, 5000, "m", "How far one sees from the ground")
    azimuth: float = number(
        0.0, 0, 360, 10, "deg", "Turns the sun's path; at 90 it rises in the south"
    )
    speed: float = number(
        0.0, 0, 240, 2, "h/min", "How fast the day runs on from sky.hour", "still"
    )
