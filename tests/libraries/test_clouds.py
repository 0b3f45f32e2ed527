"""The cloud library against Beer's law and a brute-force march."""

import numpy as np
import pytest

from noisescape import noise
from noisescape.world.sky.cloud_density import Clouds

EXTINCTION, OPAQUE = (
    0.22,
    0.03,
)  # per metre at a density of 1; the transmittance that counts as none
SLAB = "#define CLOUD_DENSITY(clouds, position, bias, octaves) 0.002\n"


def test_a_uniform_slab_dims_light_by_beers_law(run):
    rises, limits = np.array([1.0, 0.8, 0.5, 1.0, 1.0]), np.array([1e5, 1e5, 1e5, 2900, 2000])
    body = """CloudHit hit = cloudMarch(defaultClouds(), vec3(0.0), a.xyz, a.w, 0.5);
        result = vec4(hit.opacity, hit.metres, 0.0, 0.0);"""
    rows = np.c_[np.sqrt(1 - rises**2), rises, 0 * rises, limits]
    opacity, metres = run("clouds", body, rows, SLAB).T[:2]
    near, extinction = 2300 / rises, 0.002 * EXTINCTION
    path = np.maximum(np.minimum(4100 / rises, limits) - near, 0)
    assert opacity == pytest.approx((1 - np.exp(-extinction * path)) / (1 - OPAQUE), abs=1e-3)
    mean_depth = 1 / extinction - path[:4] / np.expm1(extinction * path[:4])
    assert metres[:4] == pytest.approx(near[:4] + mean_depth, rel=0.01)


def test_the_march_finds_what_thousands_of_even_steps_find(run):
    body = """Clouds clouds = defaultClouds();
        vec3 origin = vec3(a.x, 0.0, a.y);
        vec3 direction = normalize(vec3(0.6, 1.0, 0.2));
        float sum = 0.0;
        for (float at = 2700.0; at < 4900.0; at += 2.0) {
            vec3 point = origin + direction * at;
            sum += 2.0 * max(cloudDensity(clouds, point, cloudBias(clouds, point.xz), 5), 0.0);
        }
        result = vec4(cloudMarch(clouds, origin, direction, 1e5, 0.5).opacity, sum, 0.0, 0.0);"""
    opacity, total = run("clouds", body, np.random.default_rng(0).uniform(-3e4, 3e4, (300, 2))).T[
        :2
    ]
    expected = 1 - np.exp(-EXTINCTION * total)
    assert 0.2 < expected.mean() < 0.8
    assert np.abs(opacity - expected).mean() < 0.03


def test_clouds_stand_where_numpys_4d_noise_is_high_and_drift_with_the_wind(run):
    places = np.random.default_rng(0).uniform(-3e4, 3e4, (500, 2))
    body = """Clouds clouds = cloudsAtTime(defaultClouds(), 84.0, vec2(10.0, -5.0));
        clouds.clusters = 0.0;
        result = vec4(cloudDensity(clouds, vec3(a.x, 2600.0, a.y), 0.0, 1));"""
    x, z = (places - 84 * np.array([10, -5])).T / 4500
    dome = noise.simplex(np.c_[x, np.full_like(x, 0.3 * 2600 / 4500), z, np.full_like(x, 0.2)], 0)
    density = run("clouds", body, places)[:, 0]
    assert density[dome > 0.04].min() > 0 > density[dome < 0.02].max()


def test_one_define_adds_the_scenes_light(run):
    body = """Clouds clouds = defaultClouds();
        clouds.sunlight = clouds.skylight = vec3(0.0);
        result = vec4(cloudMarch(clouds, vec3(0.0), a.xyz, 1e5, 0.5).radiance, 0.0);"""
    lamp = "#define CLOUD_EXTRA_LIGHT(position) vec3(0.5, 0.25, 0.0)\n"
    assert run("clouds", body, [0, 1, 0], SLAB)[0].tolist() == [0, 0, 0, 0]
    assert run("clouds", body, [0, 1, 0], SLAB + lamp)[0] == pytest.approx([0.5, 0.25, 0, 0])


@pytest.mark.parametrize(("kind", "coverage"), [(0.1, 0.9), (0.5, 0.35), (0.95, 0.5)])
def test_the_numpy_twin_has_the_same_density(run, kind, coverage):
    places = np.random.default_rng(0).uniform((-3e4, 2200, -3e4), (3e4, 6000, 3e4), (4000, 3))
    body = f"""Clouds clouds = defaultClouds();
        clouds.type = {kind}; clouds.coverage = {coverage}; clouds.typeSwing = 0.2;
        result = vec4(cloudDensity(clouds, a.xyz, cloudBias(clouds, a.xz), 5));"""
    layer = Clouds(coverage, kind, 0.2, 2300, 1800, 4500, 0.2, 5, 0, np.pi / 2, (0, 0), 0)
    drawn, twin = run("clouds", body, places)[:, 0], layer.density(*places.T)
    assert (drawn > 0).mean() > 0.02
    np.testing.assert_allclose(twin.clip(-0.02), drawn.clip(-0.02), atol=1e-3)


def test_near_the_eye_the_march_converges_on_thousands_of_even_steps(run):
    """From just outside a cloud and just inside it, with every octave."""
    places = np.random.default_rng(1).uniform((-3e4, 2400, -3e4), (3e4, 3300, 3e4), (6000, 3))
    layer = Clouds(0.35, 0.5, 0.0, 2300, 1800, 4500, 0.2, 5, 0, np.pi / 2, (0, 0), 0)
    places = places[np.abs(layer.density(*places.T) + 0.04) < 0.06][:160]
    body = """Clouds clouds = defaultClouds();
        clouds.octaves = 8; clouds.lights = 3; clouds.crispness = 7.0; clouds.clearing = 420.0;
        clouds.eye = a.xyz; clouds.steps = int(a.w);
        vec3 direction = normalize(vec3(0.8, 0.1, 0.5));
        float kept = 1.0;
        float light = 0.0;
        for (float at = 1.0; at < 400.0 && a.w == 0.0; at += 2.0) {
            vec3 point = a.xyz + direction * at;
            float bias = cloudBias(clouds, point.xz);
            float density = max(cloudDensity(clouds, point, bias, 8), 0.0);
            float added = kept * (1.0 - exp(-2.0 * cloudExtinction(clouds, density, point.y, at)));
            light += added * cloudRadiance(clouds, a.xyz, direction, at, bias).g;
            kept -= added;
        }
        CloudHit hit = cloudMarch(clouds, a.xyz, direction, 400.0, 0.5);
        result.xy = a.w == 0.0 ? vec2(1.0 - kept, light) : hit.opacity * vec2(1, hit.radiance.g);
    """
    rows = np.concatenate([np.c_[places, np.full(len(places), steps)] for steps in (0, 20, 120)])
    exact, coarse, fine = run("clouds", body, rows)[:, :2].reshape(3, -1, 2)
    errors = [np.abs(each - exact).mean(axis=0) / exact.mean(axis=0) for each in (coarse, fine)]
    assert 0.2 < exact[:, 0].mean() < 0.8
    assert errors[1][0] < 0.05 and errors[1][1] < 0.08
    assert (errors[1] < errors[0]).all()
