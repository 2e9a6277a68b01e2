"""The damage rules and reliability, through `life`, `assess` and their functions."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from press_fatigue.fatigue import sn_curves
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage, LoadHistory
from press_fatigue.fatigue.damage import RULES, StressSpectrum
from press_fatigue.fatigue.reliability import Survival
from press_fatigue.model.analysis import Analysis
from tests.helpers import (
    JOBS,
    assessed,
    codes,
    job,
    leaves,
    load,
    press,
    refused,
    run,
    same,
    section,
)

POINTS = [[31250, 300], [1e6, 150]]  # a slope of 5
HEAVY = load(JOBS / "heavy-plate.yaml")["jobs"]
CURVES = [sn_curves.log_log(150, 1e6, 5, below) for below in ("haibach", "elementary", "original")]
CURVES.append(sn_curves.through("log-linear", (1e3, 300), (1e6, 150), "haibach"))
spectra = st.lists(st.tuples(st.floats(20, 280), st.floats(1, 1e7)), min_size=1, max_size=6)


@pytest.fixture
def spectrum(file):
    def written(*levels, form="log-log", points=POINTS, **analysis):
        levels = [{"stress": stress, "cycles": cycles} for stress, cycles in levels]
        return file(
            {"curve": {"form": form, "points": points}, "levels": levels, "analysis": analysis}
        )

    return written


def life(path, *options):
    return run("life", path, "--json", *options).json


def test_one_level_has_the_curves_life_by_every_rule(spectrum):
    found = life(spectrum((300, 1000), damage_sum=0.5))
    for rule in RULES:
        assert found["life"][rule]["strokes"] == approx(31250 / 2)
        assert found["life"][rule]["strokes"] * found["life"][rule]["used"] == approx(1000)
        assert found["life"][rule]["remaining_hours"] is None
    assert found["reliability"]["equivalent_mpa"] == approx(300)
    assert found["reliability"]["share_below_equivalent"] is None
    assert found["reliability"]["survival_horizon"] is None


def test_marin_and_corten_dolan_coincide_on_one_line_and_the_report_says_so(spectrum):
    straight, bent = spectrum((300, 1e3), (200, 1e4)), spectrum((300, 1e3), (100, 1e7))
    assert life(straight)["life"]["marin"] == approx(life(straight)["life"]["corten_dolan"])
    assert life(bent)["life"]["marin"] != approx(life(bent)["life"]["corten_dolan"])
    assert "coincide" in run("life", straight).out
    assert "coincide" not in run("life", bent).out


def test_marins_exponent_is_not_negative_on_a_log_linear_curve(spectrum):
    steep = [[1e3, 540], [1e6, 441]]
    found = life(spectrum((500, 1e3), (5, 1e6), form="log-linear", points=steep))["life"]
    assert found["marin"] == approx(found["miner"])


def test_one_rules_settings_leave_the_others_alone(spectrum):
    levels = [(250, 1e3), (160, 1e5), (90, 1e7)]
    usual = life(spectrum(*levels))["life"]
    for rule in ("corten_dolan", "marin"):
        found = life(spectrum(*levels, **{f"{rule}_exponent": 3}))["life"]
        assert [r for r in RULES if found[r] != usual[r]] == [rule]


@pytest.mark.parametrize("reference", ["highest", "first"])
def test_a_level_without_cycles_is_no_reference(spectrum, reference):
    levels = [(200, 1e4), (120, 1e6)]
    with_it = life(spectrum((290, 0), *levels, reference=reference))
    assert leaves(with_it) == same(life(spectrum(*levels, reference=reference)))


def test_the_limit_is_a_cliff(spectrum):
    under, at = (
        life(spectrum((stress, 10), (140, 1e6)))["life"]["miner"] for stress in (149.999, 150)
    )
    assert (under["strokes"], under["used"]) == (None, 0)
    assert at["used"] == approx(under["extrapolated_used"]) == approx(0.5375, rel=1e-3)


def test_original_leaves_what_is_undefined_null(spectrum):
    found = life(spectrum((100, 1e6), (120, 1e6), below_limit="original"))
    assert [found["life"][rule]["extrapolated_strokes"] for rule in RULES] == [None] * 3
    assert found["reliability"]["equivalent_mpa"] is None
    mixed = life(spectrum((100, 1e6), (300, 3125), below_limit="original", reference="first"))
    assert [mixed["life"][rule]["used"] for rule in RULES] == [approx(0.1), None, None]


def test_nothing_overflows(spectrum):
    shallow = [[1e3, 150.001], [1e6, 150]]
    assert (
        life(spectrum((1e-9, 1), points=shallow))["life"]["miner"]["extrapolated_strokes"] > 1e200
    )
    broken = life(spectrum((1e9, 1e18), (1e-9, 1), points=shallow))
    assert broken["life"]["miner"]["used"] > 1e200
    assert (broken["reliability"]["survival_now"], codes(broken)) == (0, ["low-cycle"])


@pytest.mark.parametrize("stress", [100, 170, 280])
@pytest.mark.parametrize("rule", RULES)
def test_the_cycles_left_bring_the_damage_to_its_sum(spectrum, rule, stress):
    levels = [(200, 1e4), (120, 1e5)]
    left = life(spectrum(*levels, damage_sum=0.7), "--at-stress", stress)["cycles_left"][rule]
    assert life(spectrum(*levels, (stress, left), damage_sum=0.7))["life"][rule]["used"] == approx(
        1
    )


def test_cycles_left_are_none_or_without_end(spectrum):
    assert life(spectrum((300, 1e6)), "--at-stress", 200)["cycles_left"] == dict.fromkeys(RULES, 0)
    assert life(spectrum((100, 1e6)), "--at-stress", 120)["cycles_left"] == dict.fromkeys(RULES)


def test_levels_from_a_table(file, spectrum):
    file("Strain gauge 3\nAmplitude (N/mm²);Cycles\n200,5;10.000\n120;1.000.000\n", "levels.csv")
    named = file({"curve": {"form": "log-log", "points": POINTS}, "levels": "levels.csv"})
    assert life(named)["life"] == life(spectrum((200.5, 1e4), (120, 1e6)))["life"]


@pytest.mark.parametrize(
    ("levels", "points", "message"),
    [
        ([(math.nan, 10)], POINTS, "level 1, stress: '.nan' is not a number"),
        ([(200, -1)], POINTS, "level 1, cycles: The value is '-1', but it must be at least 0"),
        ([(200, 0)], POINTS, "needs a level with a stress and some cycles"),
        ([(200, 1)], POINTS[::-1], "The second is the fatigue limit"),
        ([(200, 1)], [[150, 1e6], [300, 1e3]], "Are cycles and stress swapped?"),
        ([(200, 1)], POINTS[:1], "There are 1 values, but 2 are needed"),
    ],
)
def test_a_spectrum_that_cannot_be(spectrum, levels, points, message):
    assert message in refused("life", spectrum(*levels, points=points))


def test_a_nan_cannot_vanish_from_a_sum():
    with pytest.raises(ValueError, match="must be numbers"):
        StressSpectrum(CURVES[0], np.array([200, math.nan]), np.ones(2), Analysis())


@given(spectra, st.sampled_from(CURVES), st.booleans(), st.data())
def test_higher_stresses_never_lengthen_miners_life_or_raise_survival(levels, curve, lowers, data):
    stress, cycles = np.array(levels).T
    factors = [data.draw(st.floats(1, 1.5)) for _ in levels]
    slopes, history = np.full(len(levels), 5.0) if lowers else None, LoadHistory.one_day(cycles)
    before, after = (
        StressSpectrum(curve, s, cycles / cycles.sum(), Analysis(), slopes)
        for s in (stress, stress * factors)
    )
    strokes = [CumulativeDamage(each, history, "miner").life.strokes for each in (before, after)]
    assert strokes[1] <= strokes[0] * (1 + 1e-12)
    survival = [
        Survival(CumulativeDamage(each, history, "miner"), 0).after(0) for each in (before, after)
    ]
    assert survival[1] <= survival[0] + 1e-6


@pytest.mark.parametrize("below_limit", ["haibach", "elementary", "original"])
def test_survival_agrees_with_a_monte_carlo_run(spectrum, below_limit):
    stress, cycles = np.array([[175, 1e5], [140, 5e5], [110, 2e6]]).T
    found = life(
        spectrum(*zip(stress.tolist(), cycles.tolist(), strict=True), below_limit=below_limit)
    )
    chance, shafts = np.random.default_rng(1), 200_000
    strength, load = (chance.lognormal(0, math.log(1 + v * v) ** 0.5, shafts) for v in (0.08, 0.1))
    ratio = np.outer(load / strength, stress / 150)
    lower = {"haibach": ratio**9, "elementary": ratio**5, "original": 0}[below_limit]
    damage = np.where(ratio >= 1, ratio**5, lower) @ cycles / 1e6 * (ratio[:, 0] >= 1)
    # Four standard errors of a share of 200,000 shafts.
    assert found["reliability"]["survival_now"] == approx((damage < 1).mean(), abs=0.0045)
    for percent in (50, 90, 99):
        strokes = cycles.sum() / np.percentile(damage, percent)
        assert found["reliability"][f"strokes_{percent}"] == approx(strokes, rel=0.02)


def test_without_scatter_survival_is_all_or_nothing(spectrum):
    exact = {"strength_scatter": 0, "load_scatter": 0}
    found = [life(spectrum((300, n), **exact))["reliability"]["survival_now"] for n in (31e3, 32e3)]
    assert found == [1, 0]


def test_a_wider_scatter_does_not_raise_the_median(log):
    narrow, wide = (
        section(assessed(log(*HEAVY, analysis={"strength_scatter": v})), "eccentric key")[
            "reliability"
        ]
        for v in (0.05, 0.2)
    )
    assert wide["strokes_50"] == narrow["strokes_50"]
    assert wide["strokes_99"] < narrow["strokes_99"]


@given(
    runs=st.lists(st.tuples(st.integers(1, 110), st.integers(1, 500)), min_size=1, max_size=5),
    method=st.sampled_from(["din743", "erdem"]),
    data=st.data(),
)
def test_reordering_or_splitting_jobs_changes_no_life(log, runs, method, data):
    whole = [job(punches=punches, hours=hours) for punches, hours in runs]
    parts = [one | {"hours": one["hours"] * share} for one in whole for share in (0.25, 0.75)]
    idle = job(punches=5000, hours=0, checked=True)
    shuffled = data.draw(st.permutations([*parts, idle]))
    one, other = (assessed(log(*jobs), "--method", method) for jobs in (whole, shuffled))
    assert leaves(other["sections"]) == same(one["sections"], rel=1e-7)
    assert other["verdict"] == one["verdict"]


def test_prior_hours_use_life_at_the_logs_rate(log):
    new, old = (assessed(log(*HEAVY, on=press(prior_hours=hours))) for hours in (0, 671))
    assert old["used"] == approx(1.5 * new["used"])
    assert old["remaining_hours"] == approx(new["remaining_hours"] - 671)
    assert sum(j["damage_share"] for j in new["jobs"]) == approx(1)
