"""All the light that reaches a surface, as the first passes of a frame have worked it out."""

from dataclasses import dataclass

from noisescape.render.clouds.layer import CloudLayer
from noisescape.render.clouds.shadows import CloudShadow
from noisescape.render.gl.uniforms import Uniforms
from noisescape.render.shadows import Horizons
from noisescape.render.sky import Atmosphere
from noisescape.render.solids.shadows import SolidShadows


@dataclass(frozen=True)
class Lighting(Uniforms):
    """What shaders/passes/shadows/shade.glsl and shaders/passes/sky/haze.glsl read."""

    atmosphere: Atmosphere
    horizons: Horizons
    clouds: CloudLayer
    cloud_shadow: CloudShadow
    solids: SolidShadows | None = None  # of trees and models, once those have been cast
