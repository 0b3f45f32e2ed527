"""The types of cloud, their sizes, and the layers above and below them."""

from dataclasses import replace

import numpy as np
import pytest
from skimage.measure import label

from noisescape.settings import Settings
from noisescape.world.sky.cloud_density import Clouds
from noisescape.world.sky.cloud_heights import cloud_heights, type_swing
from noisescape.world.sky.tower import CLUSTER_SCALES

BASE_M, THICKNESS_M = 2300.0, 1800.0
DENSITY = """Clouds clouds = defaultClouds();
    clouds.type = a.w;
    clouds.typeSwing = SWING;
    float bias = cloudBias(clouds, a.xz);
    result = vec4(cloudDensity(clouds, a.xyz, bias, 4), cloudType(clouds, bias),
        cloudRainfall(clouds, a.xz), cloudLayerSpan(clouds, 0.0, 1.0).y);"""


def sampled(run, kind, heights, swing=0.0, count=1500):
    """Density, local type, rainfall and the layer's top, for each height and place."""
    x, z = np.random.default_rng(0).uniform(-2e5, 2e5, (2, count))
    rows = np.stack(np.broadcast_arrays(x, np.array(heights)[:, None], z, kind), axis=-1)
    found = run("clouds", DENSITY.replace("SWING", str(swing)), rows.reshape(-1, 4))
    return np.moveaxis(found.reshape(rows.shape), -1, 0)


@pytest.mark.parametrize(
    ("kind", "least", "most"), [(0.0, 0.15, 0.4), (0.5, 0.65, 1.05), (1, 4, 5)]
)
def test_each_type_fills_its_own_heights(run, kind, least, most):
    shares = np.r_[-0.1, np.arange(0.1, 1.2, 0.05), np.arange(1.25, 6.0, 0.25)]
    filled = (sampled(run, kind, BASE_M + THICKNESS_M * shares)[0] > 0).mean(axis=1)
    top = shares[filled > 0].max()
    assert least <= top <= most
    assert filled[0] == 0
    assert filled[1] > 0.15
    assert (filled[1:][shares[1:] <= top] > 0).all()


def test_fronts_vary_the_type_within_the_heights_that_the_renderer_expects(run):
    settings = Settings()
    top = cloud_heights(settings).top
    heights = [BASE_M + 1.5 * THICKNESS_M, top]
    density, kinds, _, marched_to = sampled(run, 0.5, heights, type_swing(settings))
    assert kinds.min() < 0.3 < 0.7 < kinds.max()
    assert density[0].max() > 0 > density[1].max()
    assert marched_to == pytest.approx(top, rel=1e-4)


def test_rain_falls_from_towers_alone(run):
    density, _, rain, _ = sampled(run, 1.0, [BASE_M + 1.5 * THICKNESS_M])
    assert 0.005 < (rain > 0.7).mean() < 0.2
    assert (density[rain > 0.7] > 0).mean() > 0.95
    assert sampled(run, 0.5, [BASE_M])[2].max() == 0


def test_the_areas_of_cumulus_follow_a_power_law(run):
    x, z = 200.0 * np.indices((400, 400)).reshape(2, -1)
    rows = np.stack(np.broadcast_arrays(x, BASE_M + 250.0, z, 0.5), axis=-1)
    cloudy = run("clouds", DENSITY.replace("SWING", "0.0"), rows)[:, 0].reshape(400, 400) > 0
    areas = np.bincount(label(cloudy).ravel())[1:]
    limits = 2.0 ** np.arange(1, 9)
    larger = np.log([(areas >= limit).sum() for limit in limits])
    slope, _ = fit = np.polyfit(np.log(limits), larger, 1)
    assert -1.2 < slope < -0.4  # real fields give about -0.7 to -1
    assert np.abs(np.polyval(fit, np.log(limits)) - larger).max() < 0.3


def test_cirrus_grows_with_its_setting_and_is_hidden_by_what_is_nearer(run):
    body = """Clouds clouds = defaultClouds();
        clouds.cirrus = a.z;
        CloudHit hit = cloudCirrus(clouds, vec3(a.x, 0.0, a.y), vec3(0.0, 1.0, 0.0), a.w);
        result = vec4(hit.opacity, hit.metres, 0.0, 0.0);"""
    places = np.random.default_rng(0).uniform(-2e5, 2e5, (400, 2))

    def opacity(amount, limit=1e6):
        return run("clouds", body, np.c_[places, np.tile([amount, limit], (400, 1))])[:, 0].mean()

    assert 0 == opacity(0.0) < opacity(0.3) < 0.5 * opacity(1.0)
    assert opacity(1.0, limit=9000.0) == 0


def test_a_tower_is_one_body_that_stands_on_the_base():
    settings = Settings().changed({"clouds.type": 1, "seed": 7})
    (layer,) = Clouds.layers(settings, 0.0)
    cell = CLUSTER_SCALES * layer.scale  # whole cells, so that no anvil's column is left outside
    across = np.arange(-cell, 2 * cell, 400.0)
    x, y, z = np.meshgrid(across, np.arange(2500.0, 11_300.0, 200.0), across, indexing="ij")
    bodies = label(replace(layer, octaves=3).density(x, y, z) > 0)
    high = bodies[(y > BASE_M + 1.3 * THICKNESS_M) & (bodies > 0)]
    assert len(high) > 5000
    assert np.isin(high, bodies[:, 0]).mean() > 0.998


SHOWERS = """Clouds clouds = defaultClouds();
    clouds.coverage = a.z; clouds.precipitation = a.w; clouds.type = b.x;
    vec3 low = vec3(a.x, clouds.altitude + 0.15 * clouds.thickness, a.y);
    result = vec4(cloudShower(clouds, a.xy), cloudDensity(clouds, low, cloudBias(clouds, a.xy), 5),
        cloudRain(clouds, vec3(a.x, 0.0, a.y), vec3(1.0, 0.0, 0.0), 9e3, 0.5, 12).opacity, 0.0);"""


@pytest.mark.parametrize("kind", [0.0, 0.5, 1.0])
def test_showers_fall_from_cloud_and_never_from_a_clear_sky(run, kind):
    places = np.random.default_rng(0).uniform(-2e5, 2e5, (2000, 2))

    def weather(coverage, precipitation):
        rows = np.c_[places, np.tile([coverage, precipitation, kind], (2000, 1))]
        return run("clouds", SHOWERS, rows).T[:3]

    shower, overhead, veiled = weather(0.4, 1.0)
    assert 0.1 < (shower > 0.3).mean() < 0.7 and veiled.mean() > 0.3
    assert (overhead[shower > 0.3] > 0).mean() > 0.97
    assert weather(0.4, 0.0)[0].max() == 0
    shower, _, veiled = weather(0.0, 1.0)
    assert shower.max() == 0 and veiled.max() < 1e-4


RAIN_IN_HALVES = """Clouds clouds = defaultClouds();
    clouds.coverage = 0.5; clouds.precipitation = 1.0;
    vec3 start = vec3(a.x, 0.0, a.y);
    vec3 east = vec3(1.0, 0.0, 0.0);
    result = 1.0 - vec4(cloudRain(clouds, start, east, 6e3, 0.5, 200).opacity,
        cloudRain(clouds, start, east, 3e3, 0.5, 100).opacity,
        cloudRain(clouds, start + 3e3 * east, east, 3e3, 0.5, 100).opacity, 0.0);"""


def test_curtains_of_rain_stand_where_they_are_whatever_ray_crosses_them(run):
    """Then a ray lets through the product of what its two halves let through."""
    places = np.random.default_rng(0).uniform(-1e5, 1e5, (300, 2))
    whole, near, far = run("clouds", RAIN_IN_HALVES, places).T[:3]
    assert (whole < 0.7).mean() > 0.3
    assert np.abs(whole - near * far).max() < 0.01


def test_a_rainbow_is_at_42_degrees_with_red_outside_and_a_second_turned_round(run):
    angles = np.arange(30.0, 60.0, 0.1)
    bow = run("clouds", "result.rgb = cloudRainbow(a.x);", -np.cos(np.radians(angles))[:, None])
    red, _, blue = angles[bow[:, :3].argmax(axis=0)]
    assert 40 < blue < red < 42.5
    red, _, blue = angles[angles > 47][bow[angles > 47, :3].argmax(axis=0)]
    assert 50 < red < blue < 54


def test_altocumulus_grows_with_its_setting_and_lies_between_the_other_layers(run):
    body = """Clouds clouds = defaultClouds();
        clouds.altocumulus = a.z;
        result.x = cloudAltocumulus(clouds, vec3(a.x, 0, a.y), vec3(0, 1, 0), 1e6).opacity;"""
    places = np.random.default_rng(0).uniform(-2e5, 2e5, (400, 2))
    none, some, most = (
        run("clouds", body, np.c_[places, np.full(400, amount)])[:, 0].mean()
        for amount in (0.0, 0.4, 1.0)
    )
    assert 0 == none < some < 0.7 * most
    heights = cloud_heights(Settings())
    assert BASE_M + THICKNESS_M < heights.middle < heights.cirrus
