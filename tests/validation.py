"""Every outside figure beside ours. `python -m tests.validation` prints the table of the docs.

Each comparison yields pairs of (outside figure, ours). test_validation.py holds them to their
tolerances.
"""

import csv
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist, geometric_mean

import numpy as np
from msgspec import structs

from press_fatigue import read_log
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage, LoadHistory
from press_fatigue.fatigue.damage import RULES, StressSpectrum
from press_fatigue.fatigue.method import SectionLoads
from press_fatigue.fatigue.reliability import Survival, harmonic_stress, reliability
from press_fatigue.fatigue.sn_curves import cycles_at
from press_fatigue.mechanics import beam, profiles, stages
from press_fatigue.model.analysis import Analysis
from tests.helpers import JOBS, assessed, leaves, load, plain_press, run, section, write

PUBLISHED = Path(__file__).parent / "published"
STRENGTH = load(PUBLISHED / "strength.yaml")
THESIS = load(PUBLISHED / "erdem.yaml")
with (PUBLISHED / "erdem-jobs.csv").open() as rows:
    THESIS_JOBS = [{key: float(text) for key, text in row.items()} for row in csv.DictReader(rows)]
COMPARISONS = []


@dataclass
class Comparison:
    source: str
    what: str
    tolerance: float  # relative; it follows from the digits that the source gives
    pairs: object

    def deviations(self, folder):
        pairs = self.pairs(lambda content: write(folder / "input.yaml", content))
        return [abs(ours - theirs) / (abs(theirs) or 1) for theirs, ours in pairs]


def compares(source, what, tolerance):
    def register(pairs):
        COMPARISONS.append(Comparison(source, what, tolerance, pairs))
        return pairs

    return register


def thesis_chain(curve="log-linear"):
    log = read_log(JOBS / "erdem-2007.yaml", curve=curve)
    return PressModel(log.press, log.analysis)


def thesis_column(name):
    return np.array([job[name] for job in THESIS_JOBS])


def thesis_stresses(number, curve="log-linear"):
    """Our stresses from the printed moments and torques."""
    moment = thesis_column(f"moment_{number}")
    loads = SectionLoads(moment, 0 * moment, 0, 0, thesis_column("torque"))
    return thesis_chain(curve).strengths[number - 1].respond(loads, moment > 0).stress


@compares("Erdem (2007)", "Forces of job 1; torque of 35 jobs", 1e-4)
def thesis_forces(file):
    jobs = assessed(JOBS / "erdem-2007.yaml")["jobs"]
    yield from ((printed, jobs[0][key]) for key, printed in THESIS["forces_of_job_1"].items())
    for job, printed in zip(jobs, THESIS_JOBS, strict=True):
        # Job 23's printed torque lacks the arm, so it is the tangential force.
        yield printed["torque"], job["tangential_force_n" if job["number"] == 23 else "torque_nmm"]


@compares("Erdem (2007)", "Fatigue strength of 7 sections", 1e-6)
def thesis_strengths(file):
    ours = [strength.strength for strength in thesis_chain().strengths]
    return zip(THESIS["fatigue_strength"], ours, strict=True)


@compares("Erdem (2007)", "Stresses, from the printed moments", 1e-6)
def thesis_stress(file):
    for number in range(1, 8):
        yield from zip(thesis_column(f"stress_{number}"), thesis_stresses(number), strict=True)


@compares("Erdem (2007)", "Lives and equivalent stresses", 1e-3)
def thesis_lives(file):

    analysis = Analysis(reference="first")
    for printed in map(dict, THESIS["lives"]):
        number, form = printed.pop("section"), printed.pop("curve")
        curve = thesis_chain(form).method.curve
        hours = thesis_column("hours")
        levels = StressSpectrum(curve, thesis_stresses(number, form), hours / hours.sum(), analysis)
        ours = {rule: levels.extrapolated_life(rule) for rule in RULES}
        survival = Survival(CumulativeDamage(levels, LoadHistory.one_day(hours), "miner"), 0)
        ours["equivalent_stress"] = reliability(levels, survival).equivalent_mpa
        ours["harmonic_stress"] = harmonic_stress(levels)
        ours["miner_harmonic"] = cycles_at(curve, harmonic_stress(levels))
        yield from ((value, ours[key]) for key, value in printed.items())


@compares("Erdem (2007)", "Three-support formula, uniform shaft", 1e-6)
def three_supports(file):
    forces = THESIS["forces_of_job_1"]
    cases = [
        beam.Loading([(1614.5, forces["radial_y_n"]), (836, -138), (0, -290)]),
        beam.Loading([(1614.5, forces["radial_x_n"])]),
    ]
    supports = [beam.Restraint(x) for x in (212, 1512, 1717)]
    ours = beam.solve([0, 1767], [1e12], [math.inf], supports, cases).reactions.T.ravel()
    return zip(leaves(THESIS["reactions_of_a_uniform_shaft"]).values(), ours, strict=True)


def _strength_of(file, material, segments, notch):
    """The strength of one section of a shaft."""
    changes = {"material": material, "segments": segments, "sections": [notch | {"name": "it"}]}
    press = plain_press(**{f"shaft__{key}": value for key, value in changes.items()})
    log = read_log(file({"press": press, "jobs": [{"thickness": 1, "force": "1 kN", "hours": 1}]}))
    strengths = PressModel(log.press, log.analysis).strengths
    return next(found for found in strengths if found.site.section.name == "it")


def _din_section(file, material, segments, notch, bending, torsion):
    """Our figures, under a published example's (mean, amplitude, peak) stresses."""
    found = _strength_of(file, material, segments, notch)
    ours = {"K1B": found.steel.k1_tensile, "K1S": found.steel.k1_yield, "K2": found.size_factor}

    # The examples use overload case 1, where the mean stays fixed. We use case 2, so these few
    # lines carry our strengths over to their case.
    mean = math.hypot(bending[0], 3**0.5 * torsion[0])
    uses = []
    for k, kind, own_mean, stress in (
        ("b", found.bending, mean, bending),
        ("t", found.torsion, mean / 3**0.5, torsion),
    ):
        notch, amplitude_limit = kind.notch, kind.limit - kind.mean_sensitivity * own_mean
        figures = {"Kt": notch.kt, "G": notch.gradient, "n": notch.support, "Kf": notch.kf}
        figures |= {"b": notch.measured, "KF": kind.roughness_factor, "WK": kind.limit}
        figures |= {"psi": kind.mean_sensitivity, "FK": kind.yield_limit, "ADK": amplitude_limit}
        ours |= {f"{name}_{k}": value for name, value in figures.items()}
        uses.append(stress[1] / amplitude_limit)
    ours["fatigue"] = 1 / math.hypot(*uses)
    ours["static"] = found.yield_safety(np.array([bending[2]]), np.array([torsion[2]]))[0]
    return ours


# Both as the Shaft-Calculator project of OttoElle quotes them.
@compares("DIN 743 Beiblatt 1 (2024)", "Example 5.2, a shoulder", 3e-3)
def din_shoulder(file):
    segments = [{"length": 300, "diameter": 50}, {"length": 300, "diameter": 42}]
    notch = {"at": 300, "notch": "shoulder", "radius": 5, "roughness": 5}
    ours = _din_section(file, "34CrMo4", segments, notch, (500, 50, 550), (100, 30, 130))
    printed = {"K1B": 0.871, "K1S": 0.832, "K2": 0.885, "fatigue": 2.62, "static": 1.4}
    printed |= {
        "Kt_b": 1.557,
        "G_b": 0.542,
        "n_b": 1.04,
        "Kf_b": 1.497,
        "KF_b": 0.902,
        "WK_b": 241.9,
    }
    printed |= {"Kt_t": 1.283, "G_t": 0.23, "Kf_t": 1.25, "KF_t": 0.944, "WK_t": 177.5}
    printed |= {
        "psi_b": 0.1613,
        "psi_t": 0.1135,
        "ADK_b": 156.6,
        "ADK_t": 142.8,
        "FK_b": 838.7,
        "FK_t": 461.1,
    }
    return [(value, ours[key]) for key, value in printed.items()]


@compares("DIN 743 Beiblatt 1 (2024)", "Example 5.3, a keyway", 3e-3)
def din_keyway(file):
    segments, notch = [{"length": 600, "diameter": 50}], {"at": 300, "notch": "keyway"}
    ours = _din_section(file, "42CrMo4", segments, notch, (0, 97.8, 146.7), (122.2, 0, 183.3))
    printed = {
        "b_b": 2.95,
        "Kf_b": 2.972,
        "K2": 0.873,
        "KF_b": 1,
        "WK_b": 140.7,
        "psi_b": 0.0792,
        "ADK_b": 123.9,
    }
    printed |= {"FK_b": 898.6, "FK_t": 518.8, "fatigue": 1.27, "static": 2.57}
    return [(value, ours[key]) for key, value in printed.items()]


@compares("Two DIN 743 exercises", "Overload case 2: a cross hole; a keyway", 5e-4)
def din_case_2(file):
    for case in STRENGTH["din743_case_2"]:
        segments = [{"length": 50, "diameter": case["D"]}, {"length": 550, "diameter": case["d"]}]
        notch = {"at": 300, "notch": case["notch"], "roughness": case["Rz"]}
        notch |= {"radius": case["radius"]} if "radius" in case else {}
        found = _strength_of(file, case["steel"], segments, notch)
        bending = np.array([1e3 * case["bending_amplitude"] / found.site.bending_modulus])
        shear = np.array([1e3 * case["mean_torque"] / found.site.torsion_modulus])
        # Their torque is steady, so it only adds to the equivalent mean stress.
        yield case["fatigue_safety"], 1 / found.bending.utilisation(bending, 3**0.5 * shear)[0]
        if "yield_safety" in case:
            peak = case["peak_factor"]
            yield case["yield_safety"], found.yield_safety(peak * bending, peak * shear)[0]


@compares("Three series of fatigue tests", "Bending and torsion together", 5e-2)
def combined_limits(file):
    """Each pair of stresses is a measured fatigue limit, so its true safety factor is 1."""
    found = _strength_of(
        file, "C45", plain_press()["shaft"]["segments"], {"at": 300, "notch": "plain"}
    )
    for test in STRENGTH["combined_stress"]:
        fully_reversed = {"mean_sensitivity": 0, "yield_limit": math.inf}
        found.bending = structs.replace(found.bending, limit=test["normal_limit"], **fully_reversed)
        found.torsion = structs.replace(found.torsion, limit=test["shear_limit"], **fully_reversed)
        moment = test["normal"] * found.site.bending_modulus  # a steady one reverses on every turn
        torque = np.array([2 * test["shear"] * found.site.torsion_modulus])
        response = found.respond(
            SectionLoads(0 * torque, 0 * torque, moment, 0, torque), torque > 0
        )
        yield 1, test["normal_limit"] / response.stress[0]


@compares("Groover", "Forces of a V bend and a drawn cup", 1e-4)
def forming(file):
    yield 10909, stages.bending_force(tensile=450, length=44.5, thickness=3.2, opening=25)
    yield 193396, stages.drawing_force(tensile=300, diameter=75, blank=138, thickness=2.4)


US_TON, TONNE = 8896.4, 9806.65
PUNCHING = {  # each job as its source types it, and the force that it gives
    "Roper Whitney": (
        'material: mild steel, thickness: 20 gauge, hole: 4", shear_strength: 50000 psi',
        11.3 * US_TON,
    ),
    "Cleveland Punch & Die": (
        'material: A-36, thickness: 1/2", hole: 5/8", shear_strength: 60 ksi',
        29.45 * US_TON,
    ),
    "Danly IEM": ("thickness: .030 in, hole: .375 in, shear_strength: 52000 psi", 0.9189 * US_TON),
    "Matrix": ("thickness: 2, hole: square 10, shear_strength: 517.5", 4.24 * TONNE),
    "machinetoolshub": ("thickness: 1.5mm, hole: Φ30, shear_strength: 40 kg/mm2", 5.7 * TONNE),
    "Sharma, 2.4": ("thickness: 1.5, hole: rectangle 30x25, shear_strength: 450", 74250),
    "Sharma, 2.6": (
        "thickness: 1.5, holes: [{hole: 25.4}, {hole: 12.7}], shear_strength: 280",
        50270,
    ),
}


@compares("Five tool makers' guides; Sharma", "Punching forces", 1e-2)
def punching(file):
    for typed, force in PUNCHING.values():
        yield force, assessed(file(f"- {{{typed}, hours: 1}}"))["jobs"][0]["cutting_force_n"]


def _life(file, points, levels, *options, **analysis):
    levels = [{"stress": stress, "cycles": cycles} for stress, cycles in levels]
    spectrum = {"curve": {"form": "log-log", "points": points}, "levels": levels}
    return run("life", file(spectrum | {"analysis": analysis}), "--json", *options).json


@compares("Shigley, problem 6-30", "Cycles left by Miner's rule", 1e-3)
def remaining_life(file):
    points, levels = [[1e3, "68.4 kpsi"], [1e6, "30 kpsi"]], [("48 kpsi", 4000), ("38 kpsi", 60000)]
    yield 209160, _life(file, points, levels, "--at-stress", "32 kpsi")["cycles_left"]["miner"]


@compares("Shigley, lognormal fatigue example", "z of the interference", 1e-3)
def interference(file):

    strength, stress = 28.4 / math.hypot(1, 0.147), 10.56 / math.hypot(1, 0.156)  # medians
    scatter = {"strength_scatter": 0.147, "load_scatter": 0.156}
    found = _life(file, [[1e3, 60], [1e6, strength]], [(stress, 1e9)], **scatter)
    yield 4.65, NormalDist().inv_cdf(found["reliability"]["survival_now"])


@compares("pyLife 2.3.1; lcf-strain-life 0.2.0", "Three Miner sums; Corten-Dolan", 1e-9)
def damage(file):
    points, levels = [[1e6 / 32, 300], [1e6, 150]], [(200, 1e4), (150, 1e5), (120, 1e6)]
    sums = {"original": 0.1421399177, "elementary": 0.4698199177, "haibach": 0.2763576457}
    for variant, used in sums.items():
        yield used, _life(file, points, levels, below_limit=variant)["life"]["miner"]["used"]
    found = _life(file, points, levels, corten_dolan_exponent=4)
    yield 0.7216065844, found["life"]["corten_dolan"]["used"]


def _block_lives(file, points, spectrum, top, below_limit):
    """The cycles that a spectrum lasts by each rule; None where that is unlimited."""
    shares = zip(spectrum["relative_stress"], spectrum["cycles"], strict=True)
    levels = [(f"{top * share:.4f}", cycles) for share, cycles in shares]
    lives = _life(file, points, levels, below_limit=below_limit)["life"]
    return {rule: life["strokes"] for rule, life in lives.items()}


# 15 values agree within 1e-5. The 16th is quoted as 133.296, where the formula gives 133.329.
@compares("Haibach (2006), table 3.2-6", "Lives by the consistent rule", 3e-4)
def consistent_rule(file):
    table = load(PUBLISHED / "haibach.yaml")
    limit, knee, slope = table["limit"], table["knee"], table["slope"]
    points = [[knee / 2**slope, 2 * limit], [knee, limit]]
    for top, multiple in zip(table["top"], table["multiple"], strict=True):
        ours = _block_lives(file, points, table, top, "consistent")["miner"]
        yield multiple * knee * (limit / top) ** slope, ours


MEASURED_BY = {
    "Palmgren-Miner, `consistent`": ("miner", "consistent"),
    "Palmgren-Miner, `haibach`": ("miner", "haibach"),
    "Corten-Dolan": ("corten_dolan", "haibach"),
    "Marin": ("marin", "haibach"),
}


def shares_of_life_at_fracture(file, rule, below_limit):
    """Measured over calculated life, for each specimen: 0 where the rule says unlimited."""
    for steel in load(PUBLISHED / "measured-lives.yaml"):
        for test in steel["tests"]:
            life = _block_lives(file, steel["points"], steel, test["top"], below_limit)[rule]
            block = sum(steel["cycles"])
            yield from (blocks * block / life if life else 0 for blocks in test["blocks"])


def measured_row(file, name):
    shares = list(shares_of_life_at_fracture(file, *MEASURED_BY[name]))
    finite = [share for share in shares if share]
    figures = [f"{share:.2f}" for share in (geometric_mean(finite), min(finite), max(finite))]
    counts = [sum(share < 0.3 for share in finite), len(shares) - len(finite)]
    return f"| {name} | {' | '.join(map(str, [len(finite), *figures, *counts]))} |"


def beam_figures(file):
    """Each figure of beams.yaml, as (exact, ours, printed or nothing)."""
    keys = {"reaction": "vertical_n", "reaction_moment": "moment_nmm", "moment": "moment_nmm"}
    keys |= {"deflection": "deflection_mm", "slope": "slope_rad"}
    for case in load(PUBLISHED / "beams.yaml").values():
        shaft = file(case.pop("shaft") | {"shear_deformation": False})
        places = [f"--at={x:.4f}" for figures in case.values() for x, *_ in figures]
        found = run("shaft", shaft, "--json", *places).json
        for what, figures in case.items():
            rows = {r["at_mm"]: r for r in found["reactions" if "reaction" in what else "points"]}
            yield from ((exact, rows[x][keys[what]], printed) for x, exact, *printed in figures)


@compares("Kutay (2010); Güler (2008)", "Beams: their closed forms", 1e-6)
def beams(file):
    return [(exact, ours) for exact, ours, _ in beam_figures(file)]


def cantilever(file, segment, *loads, **rest):
    shaft = {"segments": [segment], "bearings": [{"at": 0, "type": "fixed"}], "loads": [*loads]}
    return run("shaft", file(shaft | {"self_weight": False} | rest), "--json").json["points"]


@compares("Genç, lecture notes", "Combined stress in a cantilever", 1e-3)
def combined_stress(file):
    bar, tip = {"length": 500, "diameter": 60}, {"at": 500, "down": 2500, "torque": 2500 * 400}
    root = cantilever(file, bar, tip)[0]
    ours = [root["normal_mpa"], root["shear_mpa"], *root["principal_mpa"], root["tresca_mpa"] / 2]
    yield from zip([58.94, 23.58, 67.21, -8.27, 37.74], ours, strict=True)
    yield 71.70, root["von_mises_mpa"]
    yield -76.63, cantilever(file, bar, tip | {"axial": "-50 kN"})[0]["normal_mpa"]


@compares("Vatansever, lecture notes", "Four cantilevers: the closed form", 5e-3)
def four_cantilevers(file):
    a, b, length, radius, e, g = 0.7, 2.2, 30, 8, 200e3, 80e3
    beta = np.interp(b / a, [3, 4], [0.263, 0.281])  # a chord under the curve: 0.3 % low
    steel = {"elastic_modulus": e, "shear_modulus": g, "shear_deformation": False}
    bar, tip = {"length": length, "width": b, "height": a}, {"at": length, "down": 1, "torque": 1}
    end = cantilever(file, bar, tip, **steel)[-1]
    yield 4 * beta * a**3 * b * g / length, 4 / end["twist_rad"]
    yield 12 * e * (b * a**3 / 12) * radius**2 / length**3, 4 * radius**2 / -end["deflection_mm"]


@compares("Saint-Venant's table", "Torsion constant of a rectangle", 3e-3)
def torsion_constant(file):
    table = {1: 0.141, 1.5: 0.196, 2: 0.229, 3: 0.263, 4: 0.281, 6: 0.299, 8: 0.307, 10: 0.313}
    return [(beta, profiles.rectangle(1, b).torsion_constant / b) for b, beta in table.items()]


@compares("A separate calculation, unpublished", "Three example logs, end to end", 1e-5)
def examples(file):
    for name, theirs in load(PUBLISHED / "examples.yaml").items():
        log = load(JOBS / name)
        log["analysis"] = log.get("analysis", {}) | {"below_limit": "haibach"}  # as it has them
        if isinstance(log["press"], str):
            log["press"] = str(JOBS / log["press"])
        ours = assessed(file(log))
        job = ours["jobs"][theirs["job"] - 1]
        pairs = [(theirs["figures"], job), (theirs["reactions"], job["reactions"])]
        pairs += [(found, section(job, found["name"])) for found in theirs["stresses"]]
        pairs += [(found, section(ours, found["name"])) for found in theirs["sections"]]
        pairs += [(theirs[key], ours[key]) for key in ("verdict", "critical_section")]
        for expected, found in ((leaves(a), leaves(b)) for a, b in pairs):
            for path, value in expected.items():
                if isinstance(value, float):
                    yield value, found[path]
                else:
                    assert found[path] == value, path


def table_row(comparison, deviations):
    worst = max(deviations)
    shown = "under 1e-7" if worst < 1e-7 else f"{worst:.0e}".replace("e-0", "e-")
    cells = (
        comparison.source,
        comparison.what,
        len(deviations),
        shown,
        f"`{comparison.pairs.__name__}`",
    )
    return f"| {' | '.join(map(str, cells))} |"


if __name__ == "__main__":
    print("| Source | What | Values | Worst deviation | Test |\n|---|---|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        for comparison in COMPARISONS:
            print(table_row(comparison, comparison.deviations(Path(folder))))
        print("\n| Rule | Parts | Mean | Least | Most | Under 0.3 | Called unlimited |")
        print("|---|--:|--:|--:|--:|--:|--:|")
        for name in MEASURED_BY:
            print(measured_row(lambda content: write(Path(folder, "input.yaml"), content), name))
