"""The frame at medium, high and ultra: one deferred frame graph, with different numbers.

`draw_land` is all of it, from top to bottom. Each pass takes the results of earlier ones and
returns its own. Nothing is read back, and nothing waits for the GPU.
"""

from dataclasses import replace
from functools import partial

from noisescape.render import plume, water
from noisescape.render.clouds.layer import cloud_layer
from noisescape.render.clouds.march import composite_clouds, march_clouds, resolve_clouds
from noisescape.render.clouds.shadows import CloudShadows
from noisescape.render.effects import OptionalEffects
from noisescape.render.forest.ground_cover import GroundCover
from noisescape.render.forest.plants import Forest, Placed
from noisescape.render.forest.sunbeams import draw_sunbeams
from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import Device
from noisescape.render.lava import draw_lava
from noisescape.render.lighting import Lighting
from noisescape.render.mist import find_floors
from noisescape.render.outcrops import Outcrops, Standing
from noisescape.render.shadows import HorizonMaps
from noisescape.render.sky import Sky
from noisescape.render.solids import shadows
from noisescape.render.solids.passes import Solids, cast_shadows, draw_solids
from noisescape.render.steam import Steam
from noisescape.render.terrain.chunks import Terrain, shade_ground
from noisescape.render.terrain.occluders import shrink_depth
from noisescape.render.view import View
from noisescape.render.weather import draw_weather


class Passes:
    """The passes that keep something from one frame to the next."""

    def __init__(self, device: Device, effects: OptionalEffects) -> None:
        self.device, self.attempt, self.measure = device, effects.attempt, device.timer.measure
        self.sky = Sky(device)
        self.horizons = HorizonMaps(device)
        self.cloud_shadows = CloudShadows(device)
        self.terrain = Terrain(device)
        self.outcrops = Outcrops(device)
        self.forest = Forest(device)
        self.cover = GroundCover(device, self.forest)
        self.plumes = plume.Plumes(device)
        self.steam = Steam(device)

    def release(self) -> None:
        for owner in (self.terrain, self.outcrops, self.forest, self.cover):
            owner.release()


def draw_land(passes: Passes, view: View, solids: Solids, buffer: GBuffer) -> None:
    device, measure, attempt = passes.device, passes.measure, passes.attempt
    surface, scene = buffer.surface, buffer.colour

    # Sky and shadows
    lighting = light_of_the_sky(passes, view)
    with measure("forest"):
        plants = attempt("forest", partial(passes.forest.place, view, lighting))
    with measure("outcrops"):
        rocks = passes.outcrops.place(view)
    with measure("solid shadows"):
        lighting = with_solid_shadows(passes, view, lighting, solids, plants, rocks)

    # Ground
    with measure("terrain"):
        passes.terrain.draw(view, buffer.geometry)
    with measure("outcrops"):
        if rocks:
            passes.outcrops.draw(view, rocks, buffer.outcrops)
    with measure("terrain"):
        occluders = shrink_depth(device, view, surface)
    with measure("ground"):
        shade_ground(device, view, lighting, buffer)
    with measure("lava"):
        draw_lava(device, view, lighting, surface, scene)

    # Solids
    with measure("forest"):
        if plants:
            attempt("forest", partial(passes.forest.draw, view, lighting, plants, buffer.solids))
        attempt("forest", partial(passes.cover.draw, view, lighting, buffer.solids))
    with measure("models"):
        draw_solids(device, view, lighting, solids, buffer)

    # Water
    with measure("water"):
        reflect = partial(water.reflect_scene, device, view, lighting, surface, occluders)
        reflection = attempt("reflections", reflect)
    with measure("rivers"):
        steps = view.frame.quality.reflection_steps if reflection else 0
        water.draw_rivers(device, view, lighting, surface, steps, scene)
    with measure("water"):
        reflection = reflection or water.Reflection(device.black)
        water.draw_sea(device, view, lighting, surface, reflection, scene)
        water.draw_spray(device, view, lighting, surface, scene)

    # Volumes
    with measure("clouds"):
        rays = march_clouds(device, view, lighting, occluders)
        clouds = resolve_clouds(device, view, lighting, rays)
        composite_clouds(device, view, lighting, surface, clouds, scene)
    with measure("sky"):
        passes.sky.draw(view, lighting.atmosphere, clouds.skyBackdrop, scene)
    with measure("forest"):
        if plants:
            attempt("forest", partial(draw_sunbeams, device, view, lighting, surface, scene))
    with measure("plume"):
        plumes = attempt("plume", partial(passes.plumes.update, view, lighting)) or ()
        attempt("plume", partial(passes.plumes.draw, view, lighting, clouds, plumes, scene))
        attempt("plume", partial(passes.steam.draw, view, lighting, surface, clouds, scene))
    draw_weather(device, view, lighting, clouds, scene)


def light_of_the_sky(passes: Passes, view: View) -> Lighting:
    """The air, and the shadows of land and cloud. Each is a cache, kept up within a budget."""
    with passes.measure("light"):
        layer = cloud_layer(view)
        atmosphere = passes.sky.update(view, layer)
        horizons = passes.horizons.update(view, atmosphere, finish=view.history.patient)
        if view.frame.settings.weather.mist:
            find_floors(passes.device, atmosphere.mist, view, horizons)
    with passes.measure("cloud shadows"):
        smoke = partial(plume.cast_shadows, passes.device, view)
        cloud_shadow = passes.cloud_shadows.update(view, atmosphere, layer, smoke)
    return Lighting(atmosphere, horizons, layer, cloud_shadow)


def with_solid_shadows(
    passes: Passes,
    view: View,
    lighting: Lighting,
    solids: Solids,
    plants: Placed | None = None,
    rocks: Standing | None = None,
) -> Lighting:
    """Draws the shadow maps of the trees and outcrops, and of the models."""
    device, sun = passes.device, lighting.atmosphere.sun
    frames = shadows.aim(view.frame, sun, trees=bool(plants or rocks), models=bool(solids.casting))
    cast = cast_shadows(device, view, solids, shadows.unshadowed(device, frames))
    if frames.treeShadowStrength:
        target, depths = shadows.tree_map(device, view.frame)
        device.clear(target)
        if rocks:
            passes.outcrops.cast_shadows(view, rocks, frames, target)
        if plants:
            passes.attempt(
                "forest", partial(passes.forest.cast_shadows, view, sun, plants, frames, target)
            )
        cast = replace(cast, treeShadowMap=depths)
    return replace(lighting, solids=cast)
