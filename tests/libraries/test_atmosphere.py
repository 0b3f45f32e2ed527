"""The atmosphere library against brute-force integrals through the same air."""

import numpy as np
import pytest

RAYLEIGH, HAZE, RADIUS = np.array([5.8e-6, 13.5e-6, 33.1e-6]), 1.1e-5, 6.36e6
SCALE_HEIGHTS = np.array([8000.0, 1400.0])
OZONE, REDDENING = np.array([0.0110, 0.0250, 0.0013]), 1.6
TO_SUN = np.array([-0.87, 0.39, 0.31]) / np.linalg.norm([-0.87, 0.39, 0.31])


def densities(heights):
    return np.exp(-np.asarray(heights)[..., None] / SCALE_HEIGHTS)


def extinction(density):
    return density[..., :1] * RAYLEIGH + density[..., 1:] * HAZE


def from_space(height, sine):
    """Transmittance by stepping out through a round planet's air."""
    along = (np.arange(1500) + 0.5) * 600.0
    start = RADIUS + np.asarray(height)[..., None]
    heights = np.sqrt(start**2 + along**2 + 2 * start * along * sine) - RADIUS
    column = densities(heights).sum(axis=-2) * 600.0
    ozone_mass = np.exp(-(heights - heights[..., :1]) / 25_000).sum(axis=-1) * 600 / 25_000
    return np.exp(-REDDENING * extinction(column) - OZONE * ozone_mass[..., None])


def test_transmittance_is_the_integral_of_extinction(run):
    paths = np.array([[0, 0, 2e4], [100, 3000, 8000], [9000, 500, 6e4]])
    body = "result = vec4(atmosphereTransmittance(defaultAtmosphere(), a.x, a.y, a.z), 0.0);"
    means = [extinction(densities(np.linspace(a, b, 5000))).mean(axis=0) for a, b, _ in paths]
    assert run("atmosphere", body, paths)[:, :3] == pytest.approx(
        np.exp(-paths[:, 2:] * means), abs=0.01
    )


@pytest.mark.parametrize("sine", [1.0, 0.5, 0.2])
def test_sunlight_is_what_survives_the_way_in_round_the_planet(run, sine):
    body = """Atmosphere air = defaultAtmosphere();
        air.toSun = vec3(sqrt(1.0 - a.x * a.x), a.x, 0.0);
        result = vec4(atmosphereSunlight(air, 500.0) / air.sunPower, 0.0);"""
    assert run("atmosphere", body, [sine])[0, :3] == pytest.approx(
        from_space(500.0, sine), abs=0.04
    )


@pytest.mark.parametrize("direction", [(0, 1, 0), (0.8, 0.6, 0), (-0.9, 0.3, 0.3), (0, 0.15, -1)])
def test_the_sky_is_the_scattering_integral(run, direction):
    direction = np.array(direction) / np.linalg.norm(direction)
    step, cosine = 64_000 / direction[1] / 2000, direction @ TO_SUN
    heights = 100 + direction[1] * step * (np.arange(2000) + 0.5)
    density = densities(heights)
    gas, haze = density[:, :1] * RAYLEIGH, density[:, 1:] * HAZE
    to_eye = np.exp(-step * (np.cumsum(gas + haze, axis=0) - 0.5 * (gas + haze)))
    lobe = (1 - 0.72**2) / (1 + 0.72**2 - 2 * 0.72 * cosine) ** 1.5
    once = from_space(heights, TO_SUN[1]) * (
        gas * 0.75 * (1 + cosine**2) + haze * (0.6 * lobe + 0.4)
    )
    again = 0.075 * (0.22 + TO_SUN[1] ** 0.5) * np.sqrt(RAYLEIGH / RAYLEIGH.sum())
    source = once / (4 * np.pi) + again * (0.55 * gas + 0.75 * haze)
    body = """Atmosphere air = defaultAtmosphere();
        vec3 airlight = atmosphereAirlight(air, 100.0, a.xyz);
        result = vec4(atmosphereSky(air, airlight, 100.0, a.xyz), 0.0);"""
    expected = 10.5 * step * (to_eye * source).sum(axis=0)
    assert run("atmosphere", body, direction)[0, :3] == pytest.approx(expected, rel=0.08)


def test_aerial_perspective_runs_from_the_thing_itself_to_the_sky(run):
    body = """Atmosphere air = defaultAtmosphere();
        vec3 direction = normalize(vec3(1.0, 0.1, 0.0));
        vec3 seen = atmosphereAerialPerspective(air, vec3(5.0), vec3(1.0), 100.0, direction, a.x);
        result = vec4(seen.g, atmosphereSky(air, vec3(1.0), 100.0, direction).g, 0.0, 0.0);"""
    seen, sky = run("atmosphere", body, np.linspace(0, 60_000, 20)[:, None]).T[:2]
    assert (seen[0], seen[-1]) == pytest.approx((5.0, sky[-1]))
    assert (np.diff(seen) < 0).all()
