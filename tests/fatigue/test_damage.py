"""Each rule's rates and the survival of a few levels, by hand."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx

from press_fatigue.fatigue import sn_curves
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage, LoadHistory
from press_fatigue.fatigue.damage import RULES, StressSpectrum
from press_fatigue.fatigue.reliability import Survival, harmonic_stress, reliability
from press_fatigue.model.analysis import Analysis

CURVE = sn_curves.log_log(100, 1e6, 5, "haibach")


def cumulative(*levels, rule="miner", consistent=False, curve=CURVE, **settings):
    stress, cycles = np.array(levels, dtype=float).T
    slopes = np.full(len(levels), 5.0) if consistent else None
    found = StressSpectrum(
        curve, stress, cycles / (cycles.sum() or 1), Analysis(**settings), slopes
    )
    return CumulativeDamage(found, LoadHistory.one_day(cycles), rule)


def test_the_consistent_rule_by_hand():
    rates = cumulative((200, 1), (100, 1), (50, 1), consistent=True, damage_sum=0.5).rates
    assert rates.damage == approx([64e-6, 2e-6, 2e-6 / 32])
    assert rates.threshold == approx([0, 0, 15 / 16])


@pytest.mark.parametrize("rule", ["corten_dolan", "marin"])
def test_the_consistent_rule_is_miners_alone(rule):
    lives = [cumulative((200, 1), (50, 1e4), rule=rule, consistent=c).life for c in (True, False)]
    assert (lives[0].strokes, lives[0].used) == (lives[1].strokes, lives[1].used)


def test_a_level_that_has_not_run_counts_if_it_would_reach_the_limit():
    rates = cumulative((50, 1), (99.9, 0), (100, 0), (120, 0)).rates
    assert rates.threshold.tolist() == [math.inf, math.inf, 0, 0]


@pytest.mark.parametrize("rule", RULES)
def test_no_stress_does_no_damage_and_is_no_reference(rule):
    found = cumulative((0, 1e9), (200, 100), (0.5, 1), rule=rule, reference="first")
    assert found.rates.damage[0] == 0 < found.rates.damage[2]
    assert found.used == approx(100 / 31250)


def test_only_levels_with_stress_and_cycles_are_loaded():
    assert [cumulative((stress, 1), (300, 0)).spectrum.highest for stress in (0, 0.5)] == [0, 0.5]
    assert harmonic_stress(cumulative((0, 1), (200, 1)).spectrum) == 400
    steep = sn_curves.log_log(100, 1e6, 200, "haibach")
    assert cumulative((100, 1), (1e5, 0), curve=steep).life.extrapolated_strokes == approx(1e6)


@pytest.mark.parametrize(("stress", "share"), [(-0.5, 1), (200, -0.5)])
def test_a_negative_level_is_refused(stress, share):
    with pytest.raises(ValueError, match="not negative"):
        StressSpectrum(CURVE, np.array([stress]), np.array([share]), Analysis())


@pytest.mark.parametrize("consistent", [True, False])
def test_a_single_cycle_counts(consistent):
    found = cumulative((200, 1), (300, 0.5), (10, 1), consistent=consistent)
    assert found.damage_by_level[:2] == approx([32e-6, 121.5e-6])


@pytest.mark.parametrize("cycles", [0.3, 1, 5, 20])
def test_the_survival_of_one_level_is_the_closed_form(cycles):
    """The level has a life of 10 cycles, so the stress may grow by (10 / cycles)^(1/5)."""
    deviation = math.sqrt(math.log(1.0064) + math.log(1.01))
    failure = NormalDist().cdf(-math.log(10 / cycles) / 5 / deviation)
    assert 1 - Survival(cumulative((1000, cycles)), 0).after(0) == approx(failure, rel=1e-4)


def test_without_scatter_a_shaft_just_at_its_limit_does_not_survive_for_ever():
    exact = cumulative((100, 2e6), strength_scatter=0, load_scatter=0)
    assert Survival(exact, 0).after(0) == 0


def test_levels_that_differ_by_rounding_have_no_spread_and_none_have_no_statistics():
    alike, idle = cumulative((300, 1), (300 + 1e-8, 1)), cumulative((300, 0))
    found = reliability(alike.spectrum, Survival(alike, 0))
    assert (found.sd_mpa, math.isnan(found.share_below_equivalent)) == (0, True)
    assert math.isnan(reliability(idle.spectrum, Survival(idle, 0)).equivalent_mpa)


def test_no_stress_does_no_damage_on_a_curve_that_ends_there():
    curve = sn_curves.through("log-linear", (1e3, 200), (1e6, 100), "haibach")
    assert cumulative((200, 1), (0, 1e18), curve=curve).used == approx(1e-3)


def test_a_level_that_never_counts_does_not_make_the_others_count():
    assert cumulative((200, 1), (50, 1e6), (0, 1), consistent=True).used == approx(32e-6)
