"""Where trees and boulders stand, and how they show."""

import numpy as np
import pytest

from noisescape.render.forest.plants import Forest
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.forest.models import FORMS, SPECIES
from noisescape.world.forest.scatter import PLOT_M, SPACING_M, places_of, runs_in_view
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.volcanoes import volcanoes_round
from probes import depths_of, standing_plants

WOODED = Settings().changed({"climate.humidity": 0.9, "clouds.coverage": 0, "sky.hour": 14})
YELLOW = (255, 255, 0)


def over_lowland(settings, near=0.0, above=30.0, pitch=-25.0):
    """A camera over the gentlest low ground that a search finds."""
    steps = near + np.linspace(0.0, 30_000.0, 24)
    survey = Ground.of(settings).survey(steps[:, None], steps)
    unfit = np.linalg.norm(survey.slope, axis=-1) + np.abs(survey.height - 150.0) / 300.0
    best = np.unravel_index((unfit + (survey.from_volcano < 1.0)).argmin(), unfit.shape)
    position = survey.x[best], survey.height[best] + above, survey.z[best]
    return Camera(tuple(map(float, position)), 0.0, pitch)


def plants(stage, settings, camera, within=np.inf, tier="medium"):
    """Rows of world position, height and model, as the GPU placed them."""
    stage.picture(settings, camera, tier, "mask")
    found = standing_plants(stage.renderer)
    found = found[np.hypot(found[:, 0], found[:, 2]) < within]
    found[:, :3] += camera.position
    return found


def gaps(first, second):
    return np.linalg.norm(first[:, None] - second, axis=-1)


@pytest.mark.parametrize("corner", [-1, 6_000_000])
def test_the_spacing_holds_across_the_borders_of_plots(corner):
    plots = corner + np.array([[0, 0], [0, 1], [1, 0], [1, 1]])
    places = places_of(plots, np.ones(4), 7, (corner * PLOT_M,) * 2)[:, :2]
    nearest = np.sort(gaps(places, places), axis=1)[:, 1]
    assert nearest.min() >= SPACING_M - 1e-3
    assert nearest.max() < 2 * SPACING_M  # and no lane is left bare


def test_thinning_keeps_some_of_the_same_places_and_differs_from_plot_to_plot():
    def taken(column, share):
        places = places_of(np.array([[column, 0]]), np.array([share]), 7, (column * PLOT_M, 0.0))
        return {tuple(place) for place in places[:, :2].tolist()}

    assert set() < taken(0, 0.1) < taken(0, 0.4) < taken(0, 1.0)
    assert len({frozenset(taken(column, 0.1)) for column in range(8)}) > 6


def test_four_times_the_reach_takes_under_twice_the_places(stage):
    frame = stage.frame(WOODED, over_lowland(WOODED, pitch=0.0))
    near, far = (len(runs_in_view(frame, 500.0, reach).rows) for reach in (1500.0, 6000.0))
    assert near < far < 2 * near


@pytest.mark.parametrize("near", [0.0, 9e8])
@pytest.mark.parametrize("changes", [{}, {"terrain.height": 3500, "terrain.persistence": 0.52}])
def test_feet_meet_the_ground(stage, changes, near):
    settings = WOODED.changed(changes)
    x, y, z = plants(stage, settings, over_lowland(settings, near, above=5.0), 60.0).T[:3]
    assert len(y) > 20
    assert np.abs(y - Ground.of(settings).heights(x, z)).max() < 0.5


def test_the_same_trees_are_there_on_coming_back_another_way(stage):
    camera = over_lowland(WOODED, pitch=-90.0)
    first = plants(stage, WOODED, camera, 60.0)
    plants(stage, WOODED, over_lowland(WOODED, 1e6))
    x, y, z = camera.position
    again = plants(stage, WOODED, Camera((x + 33.3, y + 20.0, z - 21.7), 140.0, -80.0), 200.0)
    distances = gaps(first[:, [0, 2]], again[:, [0, 2]])
    assert len(first) > 20
    assert distances.min(axis=1).max() < 0.01
    np.testing.assert_allclose(again[distances.argmin(axis=1), 3:], first[:, 3:], atol=0.05)


def test_nothing_stands_in_water(stage):
    camera = over_lowland(WOODED, above=100.0)
    level = round(float(np.median(plants(stage, WOODED, camera, 600.0)[:, 1])))
    found = plants(stage, WOODED.changed({"water.level": level}), camera)
    assert len(found) > 20
    assert found[:, 1].min() > level


def test_nothing_stands_in_lava(stage):
    settings = WOODED.changed({"lava.amount": 1, "forest.boulders": 1})
    volcano = volcanoes_round(0.0, 0.0, settings.terrain.volcanoes, settings.seed32)[0]
    turns = np.linspace(0.0, 2 * np.pi, 400)
    ring = 0.3 * volcano.radius * np.array([np.cos(turns), np.sin(turns)])
    survey = Ground.of(settings).survey(volcano.x + ring[0], volcano.z + ring[1])
    flow = survey.to_lava.argmin()
    camera = Camera((survey.x[flow], survey.height[flow] + 150.0, survey.z[flow]), 0.0, -90.0)
    x, _, z = plants(stage, settings, camera).T[:3]
    assert survey.to_lava[flow] < 0.0 < len(x)
    assert Ground.of(settings).survey(x, z).to_lava.min() > 0.0


def test_climate_chooses_what_grows(stage):
    def counts(changes):
        models = plants(stage, WOODED.changed(changes), over_lowland(WOODED), 400.0)[:, 4]
        kinds = [SPECIES[int(model) // FORMS].kind for model in models]
        return np.array(
            [kinds.count(kind) for kind in ("conifer", "broadleaf", "boulder", "shrub")]
        )

    cool, warm = counts({"climate.temperature": 7}), counts({"climate.temperature": 30})
    assert cool[0] > 2 * cool[1]
    assert warm[1] > 20 * max(warm[0], 1)
    desert = counts({"climate.temperature": 35, "climate.humidity": 0})
    assert desert[2] > desert[:2].sum()
    assert 0 < desert[3] < warm[3]


def test_each_climate_has_its_own_species_and_each_species_all_its_forms(stage):
    def grown(temperature, humidity):
        settings = WOODED.changed(
            {"climate.temperature": temperature, "climate.humidity": humidity}
        )
        models = plants(stage, settings, over_lowland(WOODED), 1000.0)[:, 4].astype(int)
        return {(SPECIES[model // FORMS].name, model % FORMS) for model in models}

    found = [grown(*climate) for climate in ((7, 0.9), (18, 0.9), (34, 0.95), (34, 0.5))]
    cold, mild, wet, dry = ({name for name, _ in each} for each in found)
    assert {"spruce", "pine"} <= cold and not {"palm", "acacia"} & cold
    assert {"birch", "beech", "oak"} <= mild
    assert "palm" in wet and "acacia" in dry and not {"spruce", "pine", "birch"} & (wet | dry)
    every = set().union(*found)
    assert every == {(name, form) for name, _ in every for form in range(FORMS)}


def test_the_same_trees_stand_at_every_tier(stage):
    camera = over_lowland(WOODED, 9e8, above=5.0)
    low, high = (plants(stage, WOODED, camera, 60.0, tier) for tier in ("low", "high"))
    nearest = gaps(low[:, [0, 2]], high[:, [0, 2]]).argmin(axis=1)
    assert len(low) > 20
    np.testing.assert_allclose(
        high[nearest][:, [0, 2, 3, 4]], low[:, [0, 2, 3, 4]], atol=0.01, rtol=0
    )


def test_trees_are_yellow_in_the_mask_unless_they_are_off(stage):
    def share(settings, tier):
        picture = stage.picture(settings, over_lowland(WOODED), tier, "mask")
        assert np.isin(picture, (0, 255)).all()
        return (picture == YELLOW).all(axis=-1).mean()

    assert share(WOODED, "medium") > 0.4
    assert share(WOODED, "low") > 0.4
    assert share(WOODED.changed({"forest.trees": 0, "forest.boulders": 0}), "medium") == 0


def test_trees_shade_the_ground_between_them(stage):
    sparse = WOODED.changed({"forest.trees": 0.2, "forest.boulders": 0})
    camera = over_lowland(WOODED, above=50.0, pitch=-90.0)
    trees = (stage.picture(sparse, camera, "medium", "mask") == YELLOW).all(axis=-1)
    for axis in (0, 1):
        trees |= np.roll(trees, 2, axis) | np.roll(trees, -2, axis)
    wooded = stage.light(sparse, camera, "medium")
    bare = stage.light(sparse.changed({"forest.trees": 0}), camera, "medium")
    left = (wooded[..., 1] / bare[..., 1])[~trees]
    assert np.isfinite(wooded).all()
    assert (left < 0.6).mean() > 0.05
    assert (np.abs(left - 1.0) < 0.02).mean() > 0.2


def test_no_plant_is_lost_in_flight(ctx, renderer, plan):
    """The mask view has no history, so a renderer with no past must draw the same."""
    flight, fresh = (Renderer(ctx, device=renderer.device) for _ in range(2))
    for step in range(16):
        camera = Camera((19_900.0 + 9.0 * step, 330.0, 36_500.0), 150.0 + step // 4, -25.0)
        flight.draw(frame := plan(camera=camera, tier="medium", view="mask", size=(64, 36)))
    kept = standing_plants(flight)
    fresh.draw(frame)
    assert len(kept) > 1000
    np.testing.assert_array_equal(kept, standing_plants(fresh))


def test_low_leaves_out_the_forest_only_where_no_plant_would_show(stage, monkeypatch):
    def pictures():
        return [
            stage.picture(WOODED, over_lowland(WOODED, above=above, pitch=pitch))
            for above in (60.0, 330.0, 450.0)
            for pitch in (-60.0, 0.0, 15.0)
        ]

    planted, plant = [], Forest.place
    monkeypatch.setattr(Forest, "place", lambda *args: planted.append(1) or plant(*args))
    sparing, count = pictures(), len(planted)
    monkeypatch.setattr("noisescape.render.software.low._nearest_plant", lambda *_: 0.0)
    assert np.array_equal(sparing, pictures())
    assert 0 < count < len(planted) - count


def test_impostors_have_the_same_outlines_with_and_without_hdr(renderer, plan):
    def depths(hdr):
        frame = plan(camera=over_lowland(WOODED), hdr=hdr, still_frames=1)
        renderer.settle(frame)
        return depths_of(renderer)

    np.testing.assert_array_equal(depths(hdr=False), depths(hdr=True))
