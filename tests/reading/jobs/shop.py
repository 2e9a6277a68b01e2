"""A small shop's files, for the tests of dies, tables and doubts."""

import math

import pytest

from tests.helpers import JOBS, assessed, load

SMALL = JOBS / "plant" / "p1.yaml"  # 400 kN at 4 mm, 90 strokes a minute
ON_SMALL = ("--press", SMALL)
DIES = """Die,Material,Thickness,Hole,Punches,Cavities,Force (kN)
D-104,S235,2,10,4,2,
D-104,S235,2,rectangle 12x20,2,2,
207,DC01,1,5,32,1,
F-9,,3,,,1,260
"""
S235, DC01 = 348, 272  # MPa in shear
D104, D207 = (4 * math.pi * 10 + 2 * 64) * 2 * S235, 32 * math.pi * 5 * DC01  # N
US_TON = 8896.443  # N


def small(**changes):
    return {key: value for key, value in (load(SMALL) | changes).items() if value is not None}


def installed(day):
    return small(shaft=small()["shaft"] | {"installed": day})


def column(result, key):
    return [job[key] for job in result["jobs"]]


def forces(result):
    return pytest.approx(column(result, "cutting_force_n"), rel=1e-6)


def doubts(result):
    return [doubt["code"] for doubt in result["doubts"]]


def said(result):
    return " ".join(warning["message"] for warning in result["warnings"])


def of_table(file, text, *options):
    return assessed(file(text, "table.csv"), *ON_SMALL, *options)
