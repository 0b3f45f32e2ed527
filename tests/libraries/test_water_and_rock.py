"""The water and rock libraries against optics, and against what they are told."""

import numpy as np

from noisescape.world.queries import currents

PLACES = np.random.default_rng(0).uniform(-300, 300, (5000, 2))


def test_reflectance_is_near_that_of_fresnels_equations_for_water(run):
    cosine = np.linspace(0, 1, 50)
    inside = np.sqrt(1 - (1 - cosine**2) / 1.333**2)
    across = (cosine - 1.333 * inside) / (cosine + 1.333 * inside)
    along = (1.333 * cosine - inside) / (1.333 * cosine + inside)
    found = run("water", "result = vec4(waterFresnel(a.x));", cosine[:, None])[:, 0]
    np.testing.assert_allclose(found, (across**2 + along**2) / 2, atol=0.065)


def test_waves_that_are_too_small_to_see_become_roughness(run):
    body = """WaterWaves waves = waterWaves(defaultWater(), a.xy, {:f});
        result = vec4(waves.slope, waves.roughness, 0.0);"""
    near, far = (run("water", body.format(footprint), PLACES) for footprint in (0.01, 9.0))
    assert far[:, :2].var() < 0.2 * near[:, :2].var()
    lost, gained = near[:, :2].var() - far[:, :2].var(), far[:, 2].mean() - near[:, 2].mean()
    assert 0.5 < gained / lost < 2


def test_red_is_lost_first_and_surf_lies_in_the_shallows(run):
    body = "result = vec4(waterSea(defaultWater(), a.xy, {:f}, 0.5, 0.0).albedo, 0.0);"
    shore, shelf, deep = (run("water", body.format(m), PLACES)[:, :3] for m in (0.3, 6.0, 90.0))
    assert (shore.min(axis=1) > 0.5).mean() > 0.02
    red, green, _ = shelf.mean(axis=0)
    assert green > 3 * red
    assert deep.max() < 0.05


def test_ripples_move_at_the_speed_that_the_world_reports(run):
    ((east, south, *_),) = run("water", "result = waterCurrent(a.xy).xyxy;", [0.003, -0.004])
    np.testing.assert_allclose((east, south), currents.RIVER_M_PER_S * np.array([-0.6, 0.8]), 1e-3)
    body = """Water water = waterAtTime(defaultWater(), {:f}, vec2(0.0));
        result = waterRipples(water, a.xy, vec2(2.0, 0.0), 0.1, 9, 1).xxxx;"""
    now = run("water", body.format(1.1), PLACES)[:, 0]
    later = [run("water", body.format(1.6), np.add(PLACES, (m, 0)))[:, 0] for m in (0, 1, 2)]
    assert np.argmax([np.corrcoef(now, each)[0, 1] for each in later]) == 1


def rock(run, slope, footprint, result, changes=""):
    body = f"""Rock rock = defaultRock(); {changes}
        vec3 normal = normalize(vec3({-slope:f}, 1.0, 0.0));
        RockSurface it = rockSurface(rock, vec3(a.x, {slope:f} * a.x, a.y), normal, {footprint:f});
        result = {result};"""
    return run("rock", body, PLACES)


def test_steep_ground_is_bare_and_level_ground_is_soil(run):
    level, cliff = (rock(run, each, 0.2, "vec4(it.albedo, it.bare)") for each in (0.1, 3.0))
    assert level[:, 3].max() == 0 and cliff[:, 3].mean() > 0.95
    assert level[:, 1].mean() > 1.5 * level[:, 0].mean()
    np.testing.assert_allclose(cliff[:, :3].mean(axis=0), 0.14, rtol=0.15)


def test_detail_turns_the_normal_from_near_and_fades_from_afar(run):
    near, far = (rock(run, 3.0, each, "vec4(it.normal, it.openness)") for each in (0.05, 200.0))
    np.testing.assert_allclose(np.linalg.norm(near[:, :3], axis=1), 1, atol=1e-3)
    assert near[:, :3].std(axis=0).max() > 0.2 > 1e-3 > far.std(axis=0).max()


def test_a_floating_origin_moves_no_stone(run):
    moved = "rock.cell.x += 3; rock.offset.x -= 3.0;"
    here, there = (rock(run, 0.6, 0.3, "vec4(it.normal, 0.0)", each) for each in ("", moved))
    assert np.median(np.abs(here - there)) < 1e-3 < 0.05 < here[:, 0].std()
