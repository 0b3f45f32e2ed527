"""The part of auto-exposure that follows from the sun. render/adaptation.py meters the rest."""

from noisescape.world.frame import Frame

MOST_DIMMING = 0.8  # facing a high sun, light is divided by 1 + this
FULL_SUN_SINE = 0.25  # a lower sun is dimmer, and needs less


def exposure_of(frame: Frame) -> float:
    """The exposure multiplier. It falls when facing the sun, whose glare washes out the view."""
    chosen: float = 2.0**frame.settings.sky.exposure
    if frame.settings.caves.enabled:
        return chosen
    to_sun, ahead = frame.daylight.to_sun, frame.camera.axes()[2].tolist()
    facing: float = max(sum(a * b for a, b in zip(ahead, to_sun, strict=True)), 0.0)
    strength = min(max(to_sun[1] / FULL_SUN_SINE, 0.0), 1.0)
    return chosen / (1.0 + MOST_DIMMING * facing**4 * strength)
