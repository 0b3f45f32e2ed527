"""The clouds: a march of a few rays, and a picture gathered over frames."""

from noisescape.render import marks
from noisescape.render.anchors import anchor
from noisescape.render.areas import NOWHERE, Area, rows_between, shrunk, sky_rows
from noisescape.render.device import VEIL, Device
from noisescape.render.history import History
from noisescape.render.lens import reprojection, steady_lens
from noisescape.render.programs import Uniforms
from noisescape.render.targets import HALF, Target, divided
from noisescape.render.uniforms import derived_seed
from noisescape.world.frame import Frame
from noisescape.world.wind import wind_at

LIFE_S = 420.0  # for a cloud to become another
FRONT_M = 55_000.0
FRONT_DRIFT = 0.45  # fronts move slower than the wind, so clouds form and fade as they cross one
FRESHNESS = 0.3  # the weight of a new ray against its pixel's history
STILL_TRUST = 1e3  # nothing moves in a still, so its history is never wrong
MARGIN_ROWS = 3  # for the filters that reach past the last row needed

_TURNS = ((0, 0), (1, 1), (1, 0), (0, 1))


def place_clouds(frame: Frame, history: History, uniforms: Uniforms) -> None:
    """Adds the camera's place in the clouds' noise to `uniforms`."""
    x, _, z = frame.camera.position
    clouds, (east, south) = frame.settings.clouds, drift(frame)
    was_east, was_south = drift(history.last or frame)
    place = (x - east) / clouds.scale, 0.0, (z - south) / clouds.scale, frame.cloud_time / LIFE_S
    front = (x - FRONT_DRIFT * east) / FRONT_M, (z - FRONT_DRIFT * south) / FRONT_M
    uniforms |= anchor("cloud", place, "simplex") | anchor("front", front)
    uniforms |= {
        "frontSize": FRONT_M,
        "cloudSeed": derived_seed(frame, 1),
        "cloudOctaves": min(clouds.octaves, frame.quality.cloud_octaves),
        "cloudReprojection": reprojection(frame, history, (east - was_east, south - was_south)),
    }


def march_clouds(device: Device, frame: Frame, history: History, uniforms: Uniforms) -> None:
    """Adds to `uniforms` the cloud picture, and the same laid over the sky."""
    quality, turn = frame.quality, _TURNS[history.index % len(_TURNS)]
    width, height = divided(frame.size, 2 * quality.cloud_divisor)
    marched = device.targets.get("marched clouds", (width, height), (HALF, HALF))
    picture, before = (
        device.targets.get(f"clouds {index % 2}", (2 * width, 2 * height), (HALF, HALF))
        for index in (history.index, history.index + 1)
    )
    uniforms |= _memory_uniforms(history) | {
        "marchTurn": turn,
        "marchTexel": (1 / width, 1 / height),
        "marchShift": ((turn[0] - 0.5) / (2 * width), (turn[1] - 0.5) / (2 * height)),
        "marchedCloud": marched.textures[0],
        "marchedRange": marched.textures[1],
        "cloudHistory": before.texture,
        "cloudPicture": picture.textures[0],
        "skyBackdrop": picture.textures[1],
    }
    # The cloud picture has its own history, which the anti-aliasing jitter would only blur.
    steady = uniforms | {"screenToRay": steady_lens(frame).screen_to_ray}
    rows = sky_rows(frame) if _only_overhead(frame) else (0, 0, *frame.size)

    device.begin(marched, scissor=shrunk(rows, frame.size, marched.size, MARGIN_ROWS))
    device.fill_plane(
        "clouds/march.frag",
        steady,
        MARCH_STEPS=quality.cloud_steps,
        LIGHT_STEPS=quality.cloud_light_steps,
        SHAFT_STEPS=quality.shaft_steps,
        MIST=0,
    )
    device.begin(picture, scissor=shrunk(rows, frame.size, picture.size, MARGIN_ROWS))
    device.fill_plane("clouds/resolve.frag", steady, SHAFT_STEPS=quality.shaft_steps)


def _memory_uniforms(history: History) -> Uniforms:
    freshness = 1.0 if history.retuned else FRESHNESS
    if history.still:
        freshness = 1.0 / (1 + (history.still - 1) // len(_TURNS))
    return {
        "cloudFreshness": freshness,
        "cloudMemory": 0.0 if history.last is None else 0.5 if history.retuned else 1.0,
        "cloudTrust": STILL_TRUST if history.still else 0.0,
    }


def peaks_area(frame: Frame) -> Area:
    """The rows in which `lay_clouds` needs marks: from below, clouds hide only the highest land."""
    return rows_between(frame, 0.0, frame.skyline) if _only_overhead(frame) else NOWHERE


def lay_clouds(
    device: Device, frame: Frame, uniforms: Uniforms, scene: Target, marked: Target
) -> None:
    """Lays the cloud picture over land and sea, skipping what is nearer than the layer's edge."""
    clouds, shafts = frame.settings.clouds, frame.quality.shaft_steps
    top = clouds.altitude + clouds.thickness
    tier = {"SHAFT_STEPS": shafts, "HDR": frame.quality.hdr}
    if _only_overhead(frame):
        device.begin(marked, depth_test=">", blend=VEIL, scissor=peaks_area(frame))
        device.fill_plane("clouds/overlay.frag", uniforms, None, marks.LAVA_OR_HIGH, **tier)
    elif shafts or frame.camera.position[1] <= top:
        device.begin(scene, depth_test=">", blend=VEIL)
        device.fill_plane("clouds/overlay.frag", uniforms, **tier)
    else:
        device.begin(scene, depth_test="<", blend=VEIL)
        device.fill_plane("clouds/overlay.frag", uniforms, top, **tier)


def _only_overhead(frame: Frame) -> bool:
    """Whether nothing of the clouds, not even their shafts, can show below the horizon."""
    below = frame.camera.position[1] < frame.settings.clouds.altitude
    return below and not frame.quality.shaft_steps


def drift(frame: Frame) -> tuple[float, float]:
    """Metres east and south that the wind has carried the clouds."""
    return wind_at(frame.settings.weather, frame.cloud_time).drift
