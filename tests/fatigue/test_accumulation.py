"""The damage sum and the cycles left, against a cycle-by-cycle count and closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from press_fatigue.fatigue import accumulation
from press_fatigue.fatigue.accumulation import (
    DamageRates,
    cycles_left,
    cycles_left_alone,
    damage_after,
)

thresholds = st.sampled_from([0, 0.25, 0.5, math.inf]) | st.floats(0, 1)
mixes = st.lists(st.tuples(st.floats(1e-4, 1e-3), thresholds, st.integers(1, 3)), min_size=1)


def one_by_one(damages, thresholds, start):
    done = []
    for damage, threshold in zip(damages, thresholds, strict=True):
        done.append(damage if start >= threshold else 0)
        start += done[-1]
    return done


@pytest.mark.parametrize("start", [0, 0.25])
@pytest.mark.parametrize("seed", range(5))
def test_the_blocks_give_the_plain_walk(monkeypatch, seed, start):
    """In 1/512ths, so that sums are exact and D meets thresholds exactly."""
    monkeypatch.setattr(accumulation, "BLOCK", 16)
    chance = np.random.default_rng(seed)
    damage, threshold = chance.integers(0, 3, 300) / 512, chance.integers(0, 60, 300) / 512
    threshold += np.arange(300) / 512 * chance.integers(0, 2, 300) + start
    threshold[::7] = 0
    cycles = chance.integers(1, 3, 300)
    ours = accumulation.accumulate_damage(DamageRates(damage, threshold), cycles, start)
    assert ours.tolist() == one_by_one(damage * cycles, threshold, start)


@given(mixes, st.sampled_from([0, 0.25, 0.9]))
def test_the_cycles_left_are_those_of_short_rounds_of_the_mix(mix, start):
    damage, threshold, cycles = np.array([*mix[:5], (1e-4, start, 1)]).T
    rates, rounds, used = DamageRates(damage, threshold), 0, start
    while used < 1:
        used += sum(one_by_one(damage * cycles, threshold, used))
        rounds += 1
    left = cycles_left(rates, cycles / cycles.sum(), start)
    assert left / cycles.sum() == approx(rounds, abs=len(cycles) + 1)  # a round at each stage


def test_two_levels_by_hand():
    """Half the cycles do 0.01 each until D = 0.4. From there the others add 0.03."""
    rates, shares = DamageRates(np.array([0.03, 0.01]), np.array([0.4, 0.1])), np.array([0.5, 0.5])
    assert cycles_left(rates, shares, 0.1) == approx(60 + 30)
    after = [damage_after(rates, shares, 0.1, cycles) for cycles in (0, 20, 70, 90, 100)]
    assert after == approx([0.1, 0.2, 0.6, 1, 1.2])
    assert damage_after(rates, shares, 1.5, 10) == approx(1.7)
    assert cycles_left_alone(rates, 0.1).tolist() == [math.inf, approx(90)]

    assert cycles_left(rates, shares, 0.09) == math.inf
    assert damage_after(rates, shares, 0.09, 1e9) == 0.09
    for spent in (1, 1.5):
        assert cycles_left(rates, shares, spent) == 0
        assert cycles_left_alone(rates, spent).tolist() == [0, 0]
    assert math.isnan(cycles_left(rates, shares, math.nan))


def test_the_damage_within_the_second_of_three_stages():
    rates = DamageRates(np.array([0.03, 0.03, 0.3]), np.array([0, 0.2, 0.8]))
    assert damage_after(rates, np.full(3, 1 / 3), 0, 20 + 15) == approx(0.5)


def test_a_life_that_is_just_used_up_has_no_cycles_left_of_any_level():
    assert cycles_left_alone(DamageRates(np.zeros(1), np.full(1, math.inf)), 1).tolist() == [0]


def test_a_level_that_would_count_only_past_the_end_of_life_does_not_shorten_it():
    rates = DamageRates(np.array([0.01, 1.0]), np.array([0, 1.5]))
    assert cycles_left(rates, np.array([0.5, 0.5]), 0) == approx(200)
    assert damage_after(rates, np.array([0.5, 0.5]), 1.2, 2) == approx(1.2 + 1.01)
