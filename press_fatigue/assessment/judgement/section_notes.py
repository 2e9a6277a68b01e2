"""What is assumed of the sections, and which of their keys have no effect."""

from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sites import find_keyless_sheaves, unlisted_steps
from press_fatigue.fatigue.crank_fillets import RANGES, outside_range
from press_fatigue.fatigue.din743 import Din743Section
from press_fatigue.fatigue.method import SectionStrength
from press_fatigue.model.notes import Note
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import DEFAULT_FINISH
from press_fatigue.model.site import ASSUMED_FILLET, Site
from press_fatigue.wording import list_some, listed, millimetres, quoted, significant


def section_warnings(model: PressModel) -> list[Note]:
    notes = _fillet_warnings(model.press)
    for strength in model.strengths:
        site, kt = strength.site, strength.factors.kt_bending
        notes += _web_range_warnings(site) if site.at_web else _range_warnings(site, kt)
    return notes + _keyway_warnings(model) + _misplaced(model) + _unused_keys(model.strengths)


def assumed_keyways(model: PressModel) -> list[float]:
    """The places of the sheaves that are assessed with a keyway which the file does not list."""
    assumes = model.method.assumes_key and model.press.shaft.extra_sections
    return find_keyless_sheaves(model.press, model.layout) if assumes else []


def _keyway_warnings(model: PressModel) -> list[Note]:
    places = find_keyless_sheaves(model.press, model.layout) if model.method.assumes_key else []
    if not places:
        return []
    outcome = "a keyway is assumed" if assumed_keyways(model) else "its seat is not assessed"
    message = (
        f"No keyway or press fit is listed for the sheave at "
        f"{listed([millimetres(x) for x in places])}, so {outcome}. List it under shaft.sections. "
        "If the eccentric is turned from the solid, add kind: eccentric to the crank."
    )
    return [Note("sheave-key", message)]


def _fillet_warnings(press: Press) -> list[Note]:
    bare = [s.at for s in press.shaft.sections if s.notch == "shoulder" and s.radius is None]
    notes = []
    for code, places, fault in (
        ("unlisted-step", unlisted_steps(press), "No shoulder is listed for the step at"),
        ("no-radius", bare, "No radius is given for the shoulder at"),
    ):
        if places:
            message = (
                f"{fault} {listed([millimetres(x) for x in places])}: a fillet of "
                f"{millimetres(ASSUMED_FILLET)} is assumed. Measure it, and give it under "
                "shaft.sections."
            )
            notes.append(Note(code, message))
    return notes


def finish_assumptions(strengths: list[SectionStrength]) -> list[Note]:
    sections = [
        strength.site.section
        for strength in strengths
        if strength.site.section.surface_factor is None or "surface_factor" in _ignored(strength)
    ]
    names = [
        quoted(section.name)
        for section in sections
        if not (section.finish or section.roughness or section.holds_hub)
    ]
    if not names:
        return []
    return [Note("finish", f"The finish is {DEFAULT_FINISH} at {list_some(names, 4)}.")]


def _range_warnings(site: Site, kt: float | None) -> list[Note]:
    """Warns where a shoulder or groove lies outside the range that the Kt formula fits."""
    if site.section.notch not in ("shoulder", "groove") or site.section.kt_bending or not kt:
        return []
    sharpness, ratio = site.radius / site.depth, site.diameter / site.outer
    if sharpness >= 0.03 and ratio <= 0.98 and kt <= 6:
        return []
    message = (
        f"Section {quoted(site.section.name)} has r/t = {significant(sharpness)}, d/D = "
        f"{significant(ratio)} and Kt = {significant(kt)}. The formula for Kt holds for r/t >= "
        "0.03, d/D <= 0.98 and Kt <= 6; give kt_bending and kt_torsion if you know them."
    )
    return [Note("notch-range", message)]


def _web_range_warnings(site: Site) -> list[Note]:
    section, throw = site.section, site.face.throw if site.face else None
    if throw is None or (section.kt_bending and section.kt_torsion):
        return []
    outside = [
        f"{name} = {significant(ratio)} (fitted: {RANGES[name][0]:g} to {RANGES[name][1]:g})"
        for name, ratio in outside_range(throw, site.radius).items()
    ]
    if not outside:
        return []
    message = (
        f"Section {quoted(section.name)} has {listed(outside)}. Its Kt is less sure outside the "
        "shapes that were fitted; give kt_bending and kt_torsion if you know them."
    )
    return [Note("notch-range", message)]


def _misplaced(model: PressModel) -> list[Note]:
    idle, in_webs, notes = [], [], []
    for site, share in zip(model.sites, model.torque_shares, strict=True):
        section = site.section
        if section.holds_hub and not share:
            idle.append(quoted(section.name))
        if "pin" in model.crank_kinds and model.press.shaft.part_at(section.at).is_web:
            in_webs.append(quoted(section.name))
    if idle:
        message = (
            f"No torque reaches the keyway or press fit at {list_some(idle)}. If it holds the "
            "drive or a crank, correct its place or theirs."
        )
        notes.append(Note("no-torque", message))
    if in_webs:
        message = (
            f"A web is taken as a round bar of its width, so the stress inside it, at "
            f"{list_some(in_webs)}, reads too low. Its fillets lie at its faces."
        )
        notes.append(Note("in-web", message))
    return notes


def _ignored(strength: SectionStrength) -> dict[str, str]:
    """Returns a section's keys that its method does not use, each with the reason."""
    measured = strength.factors.kt_bending is None
    if isinstance(strength, Din743Section):
        erdem_only = ["notch_sensitivity", "surface_factor", "size_factor"]
        ignored = dict.fromkeys(erdem_only, "only method erdem has such factors")
        if measured:
            reason = "in method din743 a keyway or press fit has a measured notch factor"
            ignored |= dict.fromkeys(["kt_bending", "kt_torsion"], reason)
        return ignored
    ignored = {"kt_torsion": "method erdem has no notch factor in torsion"}
    if measured:
        ignored["notch_sensitivity"] = "a keyway or press fit needs kt_bending for it"
    return ignored


def _unused_keys(strengths: list[SectionStrength]) -> list[Note]:
    """Gives one warning for each reason, however many sections it applies to."""
    by_reason: dict[str, list[tuple[str, str]]] = {}
    for strength in strengths:
        section = strength.site.section
        for key, reason in _ignored(strength).items():
            if getattr(section, key) is not None:
                by_reason.setdefault(reason, []).append((key, quoted(section.name)))
    notes = []
    for reason, uses in by_reason.items():
        keys, names = (list(dict.fromkeys(part)) for part in zip(*uses, strict=True))
        where = list_some(names)
        notes.append(Note("unused-key", f"Not used, since {reason}: {listed(keys)} at {where}."))
    return notes
