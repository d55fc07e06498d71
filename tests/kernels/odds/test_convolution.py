import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from riskspec.kernels.odds import convolution
from riskspec.kernels.odds.bootstrap import block_draws, percentile_standard_errors, sample_sums
from riskspec.kernels.odds.convolution import sum_distribution, sum_distributions
from riskspec.kernels.odds.distribution import Draws

LEVELS = [0.01, 0.05, 0.25, 0.75, 0.95, 0.99]
PROMISED = 2e-5


def percentiles(values, count):
    return sum_distribution([Draws(np.asarray(values, dtype=float), count)]).percentiles(LEVELS)


def brute_force(values, count):
    sums = [sum(picks) for picks in itertools.product(values, repeat=count)]
    return np.quantile(sums, LEVELS, method="inverted_cdf")


def by_inversion(values, count, guesses):
    """Gil-Pelaez's formula on the true characteristic function: no grid, and no FFT."""
    centred = values - values.mean()
    spacing = 2 * np.pi / (40 * values.std() * np.sqrt(count) + 8 * np.ptp(values))
    omega = np.arange(0.5, 12 / (stats.iqr(values) / 2 * np.sqrt(count)) / spacing) * spacing
    phi = np.exp(1j * np.outer(omega, centred)).mean(axis=1) ** count
    x = guesses - count * values.mean()
    for _ in range(4):
        waves = np.exp(-1j * np.outer(x, omega)) * phi * spacing / np.pi
        x = x - (0.5 - (waves.imag / omega).sum(axis=1) - LEVELS) / waves.real.sum(axis=1)
    return x + count * values.mean()


def fat_tailed(size=1500):
    return 0.0003 + 0.008 * np.random.default_rng(3).standard_t(4, size)


@pytest.mark.slow
@given(st.lists(st.floats(-0.5, 0.5).map(lambda x: round(x, 6)), min_size=1, max_size=6), st.integers(1, 5))
def test_tiny_samples_agree_with_full_enumeration(values, count):
    assert percentiles(values, count) == pytest.approx(brute_force(values, count), abs=1e-12)


@pytest.mark.parametrize(("size", "count"), [(4, 1), (20, 2), (13, 3), (45, 3), (7, 5)])
def test_the_grid_alone_agrees_with_full_enumeration(size, count, monkeypatch):
    monkeypatch.setattr(convolution, "enumerate_sum", lambda parts: None)
    values = np.random.default_rng(size).normal(0, 0.02, size)
    assert percentiles(values, count) == pytest.approx(brute_force(values, count), abs=PROMISED)


@pytest.mark.parametrize("count", [21, 252, 1260, 40 * 365])
@pytest.mark.parametrize("crash", [False, True])
def test_long_horizons_and_a_crash_agree_with_direct_inversion(count, crash):
    values = np.append(fat_tailed(), [np.log(0.4)] * crash)
    found = percentiles(values, count)
    assert found == pytest.approx(by_inversion(values, count, found), abs=PROMISED / 4)


@pytest.mark.parametrize("count", [1, 21, 1260, 10_080])
def test_two_values_are_binomial(count):
    ups = stats.binom.ppf(LEVELS, count, 0.7)
    assert percentiles([0.01] * 7 + [-0.02] * 3, count) == pytest.approx(
        0.01 * ups - 0.02 * (count - ups), abs=1e-9
    )


def test_evenly_spaced_values_stay_on_their_lattice():
    # Each draw is itself binomial(6, 1/2), so their sum is binomial too.
    values = np.repeat(np.arange(7), [1, 6, 15, 20, 15, 6, 1]) * 0.003 - 0.0085
    assert percentiles(values, 1260) == pytest.approx(
        stats.binom.ppf(LEVELS, 6 * 1260, 0.5) * 0.003 - 0.0085 * 1260
    )


@pytest.mark.slow
@pytest.mark.parametrize(("distinct", "count"), [(4, 252), (5, 60), (8, 21)])
def test_a_few_uneven_values_agree_with_the_multinomial(distinct, count, monkeypatch):
    values = np.log1p(0.01 * np.arange(-2, distinct - 2))
    with monkeypatch.context() as patch:
        patch.setattr(convolution, "_MOST_OUTCOMES", 20_000_000)
        listed = convolution.enumerate_sum([Draws(values, count)]).percentiles(LEVELS)
    monkeypatch.setattr(convolution, "enumerate_sum", lambda parts: None)
    assert percentiles(values, count) == pytest.approx(listed, abs=PROMISED)


def test_a_long_run_of_even_values_does_not_stand_for_the_rest():
    values = np.concatenate([np.tile([0.01, -0.01], 400), fat_tailed(700)])
    found = percentiles(values, 252)
    assert found == pytest.approx(by_inversion(values, 252, found), abs=PROMISED / 4)


def test_a_constant_series_has_one_outcome():
    nearly_constant = np.diff(np.log(100 * 1.0001 ** np.arange(500)))
    assert percentiles(nearly_constant, 1260) == pytest.approx([1260 * np.log(1.0001)] * 6, abs=1e-9)
    assert list(percentiles([0.0] * 10, 252)) == [0] * 6


def test_a_level_reached_exactly_takes_the_lower_value():
    assert list(percentiles(np.arange(1, 101), 1)) == [1, 5, 25, 75, 95, 99]


def test_sampling_agrees_within_its_standard_errors():
    parts = [Draws(fat_tailed(), 63), Draws(3 * fat_tailed(50), 1)]
    sampled = sample_sums(parts, 100_000, seed=5)
    misses = (
        sampled.percentiles(LEVELS) - sum_distribution(parts).percentiles(LEVELS)
    ) / percentile_standard_errors(sampled.values, LEVELS)
    assert np.abs(misses).max() < 3.5


def test_standard_errors_match_the_spread_between_seeds():
    runs = [sample_sums([Draws(fat_tailed(), 5)], 10_000, seed) for seed in range(150)]
    spread = np.std([run.percentiles(LEVELS) for run in runs], axis=0)
    assert np.mean([percentile_standard_errors(run.values, LEVELS) for run in runs], axis=0) == pytest.approx(
        spread, rel=0.2
    )


def test_sums_worked_together_are_each_as_it_would_be_alone():
    returns, crash = fat_tailed(), np.append(fat_tailed(300) / 10, -0.4)
    sums = [
        [Draws(returns, 252)],
        [Draws(np.array([-0.01, 0.03]), 2)],
        block_draws(returns[:700], 252, 10),
        [Draws(np.arange(-20, 30) / 1000, 30)],
        [Draws(crash, 60)],
        [Draws(returns[:400], 1260)],
    ]
    for parts, together in zip(sums, sum_distributions(sums, 16), strict=True):
        alone = sum_distribution(parts, 16)
        assert len(together.values) == len(alone.values)
        assert together.percentiles(LEVELS) == pytest.approx(alone.percentiles(LEVELS), abs=1e-10)
        assert together.values @ together.chances == pytest.approx(sum(p.count * p.mean for p in parts))


@pytest.mark.parametrize("length", [2, 511, 512, 1500])
def test_the_first_values_have_their_own_statistics(length):
    first, fresh = Draws(fat_tailed(), 3).first(length), Draws(fat_tailed()[:length], 3)
    assert (first.mean, first.log_mean_growth) == pytest.approx((fresh.mean, fresh.log_mean_growth))
    assert (first.count, first.glance, first.variance) == (3, fresh.glance, pytest.approx(fresh.variance))
