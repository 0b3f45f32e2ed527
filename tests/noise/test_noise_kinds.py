"""What single kinds of noise promise beyond the common table."""

from itertools import product

import numpy as np
import pytest
from noise_table import SWIZZLE, integers, points
from PIL import Image
from scipy import stats
from scipy.spatial import KDTree

from noisescape import noise
from noisescape.noise.cellular import METRICS
from noisescape.noise.hashes import scatter
from noisescape.noise.options import HASHES
from noisescape.tools import blue_tile


def square(side):
    return np.array(list(product(range(side), repeat=2)))


def power(picture):
    """The power spectrum, and the frequency of each entry in cycles per pixel."""
    frequency = np.fft.fftfreq(len(picture))
    spectrum = np.abs(np.fft.fft2(picture - picture.mean())) ** 2
    return spectrum, np.hypot(*np.meshgrid(frequency, frequency))


def worley_tree(dimensions, seed, jitter=1.0):
    cells = np.array(list(product(range(-13, 13), repeat=dimensions)))
    return KDTree(cells + 0.5 + jitter * scatter(noise.hash_cells(cells, seed), dimensions).T)


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_hash_is_the_same_bit_for_bit(glsl, n):
    cells = np.random.default_rng(0).integers(-(2**31), 2**31, (1000, n))
    halves = glsl(f"hash{n}(cell.{SWIZZLE[n]}, seed)", 0.0 * cells, 77, cells)
    assert (halves[:, 0] * 65536 + halves[:, 1] == noise.hash_cells(cells, 77)).all()


@pytest.mark.parametrize("axes", [(0, 1), (1, 2), (0, 3), (2, 3)])
def test_no_bit_of_the_hash_has_a_stripe_or_a_plaid(axes):
    cells = np.zeros((128 * 128, 4), int)
    cells[:, axes] = square(128) - 64
    bits = noise.hash_cells(cells).reshape(128, 128)
    plaid = bits ^ np.roll(bits, 1, 0) ^ np.roll(bits, 1, 1) ^ np.roll(bits, (1, 1), (0, 1))
    for bit in range(32):
        spectrum, _ = power((bits >> bit & 1).astype(float))
        assert spectrum.max() < 18 * spectrum.mean()  # chance gives about ln(8192) = 9
        assert abs((plaid >> bit & 1).mean() - 0.5) < 0.02


def test_flipping_any_bit_of_the_seed_gives_unrelated_bits():
    cells = square(128)
    base = noise.hash_cells(cells, 0)
    for bit in range(32):
        assert abs(np.corrcoef(base, noise.hash_cells(cells, 1 << bit))[0, 1]) < 0.04


def test_the_comparison_hashes_show_their_known_faults(glsl):
    def heights(name, shift):
        call = "value2With(p.xy, seed, option.x, option.y, ivec2(0))"
        return glsl(call, square(64) + float(shift), option=(0, list(HASHES).index(name)))[:, 0]

    assert (heights("table", 0) == heights("table", 256)).all()
    for sine in (heights("sine", 0), noise.value(square(64), hash="sine")):
        assert stats.kstest(sine, stats.uniform(-1, 2).cdf).statistic < 0.03
    assert len(set(heights("sine", 4e6))) < 200 < 4000 < len(set(heights("mix", 4e6)))


@pytest.mark.parametrize("n", [2, 3])
@pytest.mark.parametrize(("metric", "norm"), list(zip(METRICS, (2, 1, np.inf), strict=True)))
def test_worley_distances_match_brute_force(glsl, n, metric, norm):
    at = points(n, 6000)
    expected, owners = worley_tree(n, 3).query(at, k=4, p=norm)
    call = f"worley{n}Features(p.{SWIZZLE[n]}, seed, option.x, 1.0, {integers([0] * n)}, id)"
    found = glsl(call, at, 3, option=[list(METRICS).index(metric)])
    twin = noise.worley_cells(at[:1000], 3, metric=metric)

    assert np.abs(found[:, :4] - expected).max() < 1e-5
    assert np.abs(twin.distances - expected[:1000]).max() < 1e-9
    clear = expected[:, 1] - expected[:, 0] > 1e-5
    assert (twin.id == found[:1000, 4])[clear[:1000]].all()
    pairs = set(zip(owners[clear, 0], found[clear, 4], strict=True))
    assert len(pairs) == len(set(owners[clear, 0]))  # one id for each point
    assert len(set(found[clear, 4])) > 0.99 * len(pairs)


@pytest.mark.parametrize("n", [2, 3])
def test_the_short_search_for_f1_misses_no_point(glsl, n):
    at = points(n, 50000)
    found = glsl(f"worley{n}(p.{SWIZZLE[n]}, seed)", at, 3)[:, 0]
    assert np.abs(found - worley_tree(n, 3).query(at)[0]).max() < 1e-5


def test_the_nine_cell_search_for_cracks_misses_no_point(glsl):
    at = points(2, 50000)
    found = glsl("worley2Cracks(p.xy, seed)", at, 3)
    assert np.abs(found[:, :2] - worley_tree(2, 3, 0.65).query(at, k=2)[0]).max() < 1e-5
    assert (found[:500, 2] == noise.worley_cells(at[:500], 3, jitter=0.65).id).all()


@pytest.mark.parametrize("n", [1, 2, 3])
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_hill_noise_is_uniform(glsl, n, seed):
    values = glsl(f"hill{n}(p.{SWIZZLE[n]}, seed)", points(n, 30000, reach=2000.0), seed)[:, 0]
    assert stats.kstest(values, "uniform").statistic < 0.02


def test_shaped_hill_noise_has_the_weibull_distribution(glsl):
    at = points(2, 20000, reach=500.0)
    values = glsl("shapeWeibull(hill2(p.xy, seed), 3.0, 1.5)", at)[:, 0]
    assert stats.kstest(values, stats.weibull_min(1.5, scale=3.0).cdf).statistic < 0.02
    levels = np.arange(257)[:, None] / 256
    shaped = glsl("shapeWeibull(p.x, 3.0, 1.5)", levels)[:, 0]
    assert shaped == pytest.approx(noise.weibull(levels[:, 0], 3.0, 1.5), rel=1e-4, abs=1e-5)


def test_wavelet_noise_lacks_the_low_frequencies_that_perlin_noise_has(glsl):
    def low_share(call):
        picture = glsl(call, square(256) / 4.0)[:, 0].reshape(256, 256)
        spectrum, frequency = power(picture * np.outer(np.hanning(256), np.hanning(256)))
        return spectrum[4 * frequency < 0.3].sum() / spectrum.sum()

    assert low_share("wavelet2(p.xy, seed)") < 0.005 < 0.05 < low_share("perlin2(p.xy, seed)")


def test_the_shipped_blue_tile_is_the_generators_and_lacks_low_frequencies():
    tile = np.asarray(Image.open(blue_tile.TILE))
    assert (np.bincount(tile.ravel()) == 16).all()
    for made in (tile, blue_tile.tile_bytes()):
        for picture in (made, made < 32, made < 128, made < 224):
            spectrum, frequency = power(picture.astype(float))
            assert spectrum[frequency < 0.12].mean() < 0.1 * spectrum.mean()  # white noise: 1


def test_blue_tiles_differ_by_seed():
    first, second = (noise.blue_tile(32, seed).ravel() for seed in (0, 1))
    assert abs(np.corrcoef(first, second)[0, 1]) < 0.2


@pytest.mark.parametrize("toroidal", [False, True])
@pytest.mark.parametrize(("radius", "size"), [(0.04, (1.0, 1.0)), (3.0, (70.0, 9.0)), (1, (1, 4))])
def test_poisson_disk_points_keep_apart_and_leave_no_hole(radius, size, toroidal):
    found = noise.poisson_disk(radius, size, 4, toroidal=toroidal)
    tree = KDTree(found, boxsize=size if toroidal else None)
    assert ((found >= 0) & (found < size)).all()
    assert tree.query(found, k=2)[0][:, 1].min() >= radius
    assert tree.query(np.random.default_rng(0).random((5000, 2)) * size)[0].max() < 1.3 * radius
