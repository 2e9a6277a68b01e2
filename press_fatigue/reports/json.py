"""The JSON documents. They are ASCII, and msgspec writes inf and NaN as null."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import msgspec

from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.mechanics.stages import shear_strength
from press_fatigue.reports import fields

if TYPE_CHECKING:
    from press_fatigue.assessment.planned_job import Plan
    from press_fatigue.calculators.beam import BeamResult
    from press_fatigue.calculators.spectrum import SpectrumLife

FORMAT = 1
CHUNK = 1000  # jobs at a time, so that a long log is never whole in memory


def _escaped(match: re.Match[str]) -> str:
    code_units = match[0].encode("utf-16-be").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in code_units)


def encoded(value: object, indent: int = 2) -> str:
    data = msgspec.json.encode(value, enc_hook=float)  # the hook meets numpy's floats
    text = (msgspec.json.format(data, indent=indent) if indent else data).decode()
    return text if text.isascii() else re.sub("[^\0-\x7e]+", _escaped, text)


def document(body: dict[str, Any]) -> list[str]:
    return [encoded({"format": FORMAT, **body}), "\n"]


def assessments(results: Sequence[Assessment | UnreadLog]) -> Iterator[str]:
    yield f'{{"format": {FORMAT}, "assessments": [\n'
    for number, result in enumerate(results):
        yield ",\n" if number else ""
        if isinstance(result, UnreadLog):
            yield encoded(result)
        else:
            yield from assessment(result)
    yield "\n]}\n"


def assessment(result: Assessment) -> Iterator[str]:
    head = {
        **fields.identity(result),
        **fields.summary(result),
        "findings": result.findings,
        "what_if": fields.what_ifs(result),
        "analysis": result.log.analysis,
        "doubts": result.doubts,
        "warnings": result.warnings,
        "not_checked": result.not_checked,
        "assumptions": result.assumptions,
        "sections": [
            {
                "name": s.name,
                **fields.section(s),
                "life": result.fatigue.lives(s),
                "reliability": fields.reliability(s),
            }
            for s in result.fatigue.sections
        ],
        "dies": _rows(fields.die_columns(result), slice(None)),
        "sources": result.log.sources,
        "hardest_hits": fields.hits(result),
    }
    yield encoded(head).removesuffix("\n}") + ',\n  "jobs": [\n    '
    jobs = fields.job_columns(result)
    nested = {
        "reactions": fields.reaction_columns(result),
        "sections": fields.stress_columns(result),
    }
    for start in range(0, len(result.fatigue.jobs), CHUNK):
        chunk = slice(start, start + CHUNK)
        rows = _rows(jobs, chunk)
        for row, stages in zip(rows, fields.stages(result.fatigue, chunk), strict=True):
            row["stages"] = stages
        for key, places in nested.items():
            for row, *parts in zip(rows, *(_rows(place, chunk) for place in places), strict=True):
                row[key] = parts
        yield (",\n    " if start else "") + ",\n    ".join(encoded(row, indent=0) for row in rows)
    yield "\n  ]\n}"


def _rows(columns: fields.Columns, chunk: slice) -> list[dict[str, Any]]:
    lists = [column[chunk].tolist() for column in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]


def plan(result: "Plan") -> list[str]:
    return document(_plan(result))


def plans(results: Sequence["Plan"], errors: Mapping[str, str]) -> list[str]:
    refused = [{"press": press, "error": error} for press, error in errors.items()]
    return document({"checks": [*map(_plan, results), *refused]})


def _plan(result: "Plan") -> dict[str, Any]:
    alone, limits = result.alone, result.alone.limits
    return {
        "press": result.log.press_name,
        "built_in_press": result.log.built_in_press,
        "method": result.log.analysis.method,
        "verdict": result.verdict,
        "job_verdict": result.job_verdict,
        "stop": result.before.stop,
        "reasons": result.reasons,
        "advice": [action.text for action in result.actions],
        "findings": result.findings,
        "answer": result.answer,
        "max_strokes": result.max_strokes,
        "advised_force_factor": result.force_factor,
        "stages": fields.stages(alone, slice(None))[0],
        "thickness_mm": alone.jobs.thickness[0],
        "shear_strength_mpa": shear_strength(alone.jobs, result.log.analysis.shear_ratio)[0],
        "cutting_force_n": alone.duty.forces.cutting[0],
        "available_force_n": limits.available_force[0],
        "work_j": limits.work[0],
        "speed_fluctuation": limits.fluctuation[0],
        "motor_power_w": limits.power[0],
        "fatigue_safety": alone.fatigue_safety,
        "yield_safety": alone.yield_safety,
        "max_punches": int(result.max_punches) if result.max_punches >= 0 else None,
        "max_force_n": result.max_force,
        "limited_by": result.limited_by.name,
        "limit_kind": result.limited_by.kind,
        "used_before": result.used_before,
        "used_after": result.used_after,
        "job_hours_left": result.job_hours_left,
        "crack_test_hours": result.before.crack_test_hours,
        "endurance_force_n": result.endurance_force,
        "analysis": result.log.analysis,
        "doubts": result.doubts,
        "warnings": result.warnings,
        "not_checked": result.not_checked,
        "assumptions": result.assumptions,
    }


def spectrum(result: "SpectrumLife") -> list[str]:
    body = {"life": result.lives, "reliability": result.reliability}
    left = {"cycles_left": result.cycles_left} if result.cycles_left else {}
    return document(body | left | {"warnings": result.warnings, "assumptions": result.assumptions})


def beam(result: "BeamResult") -> list[str]:
    moment, deflection, stress = (
        result.largest_moment,
        result.largest_deflection,
        result.largest_stress,
    )
    largest = {
        "moment": {"at_mm": moment.at_mm, "moment_nmm": moment.moment},
        "deflection": {"at_mm": deflection.at_mm, "deflection_mm": deflection.deflection},
        "stress": stress
        and {key: getattr(stress, key) for key in ("at_mm", "von_mises_mpa", "yield_safety")},
    }
    body = {"reactions": result.reactions, "points": result.points, "largest": largest}
    return document(body | {"warnings": result.warnings, "assumptions": result.assumptions})
