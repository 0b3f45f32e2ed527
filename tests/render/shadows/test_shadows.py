"""The shadows of mountains."""

import numpy as np
import pytest
from scenes import SNOWY, above, volcano

from noisescape.settings import Settings
from noisescape.settings.schema import Sky
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.ground import Ground
from probes import ground_positions


@pytest.mark.parametrize("tier", ["low", "high"])
@pytest.mark.parametrize("hour", [6.6, 17.4])
def test_a_mountain_shadows_the_ground_on_its_far_side_from_the_sun(renderer, still, hour, tier):
    changes = SNOWY | {"sky.hour": hour, "forest.trees": 0, "forest.boulders": 0}
    still(changes, above(volcano(), 14_000.0), tier=tier, hdr=True, small_caches=False)
    light, ground = renderer.read_light()[..., 0], ground_positions(renderer)
    to_sun = np.array(daylight(Sky(hour=hour)).to_sun)
    rays = ground[::2, ::2, None] + to_sun * np.linspace(200, 12_000, 25)[:, None]
    land = Ground.of(Settings().changed(changes))
    blocked = (land.heights(rays[..., 0], rays[..., 2]) - rays[..., 1]).max(axis=2)
    slope = land.survey(ground[::2, ::2, 0], ground[::2, ::2, 2]).slope
    facing_sun = to_sun[1] - slope @ to_sun[::2] > 0.08  # so that only a cast shadow can darken it
    shadowed, lit = (light[::2, ::2][facing_sun & it] for it in (blocked > 400, blocked < 0))
    assert len(shadowed) > 5
    assert np.median(shadowed) < 0.6 * np.median(lit)
