"""Which places along a shaft are assessed."""

from msgspec import structs

from press_fatigue.fatigue.method import SectionStrength
from press_fatigue.model.figures import first_of, listed, millimetres, quoted
from press_fatigue.model.notes import Note
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import DEFAULT_FINISH, SAME_PLACE, Section
from press_fatigue.model.site import ASSUMED_FILLET, Site


def sites_of(press: Press) -> list[Site]:
    """The listed sections, every step that is not listed, and the cranks and bearings."""
    shaft = press.shaft
    sections = [*shaft.sections]
    sections += [Section(at=x, notch="shoulder") for x in unlisted_steps(press)]
    if shaft.extra_sections:
        bearings = [bearing.at for bearing in shaft.bearings]
        for kind, places in (("crank", press.crank.at), ("bearing", bearings)):
            for number, x in enumerate(places, start=1):
                if not any(abs(section.at - x) <= SAME_PLACE for section in sections):
                    sections.append(Section(name=f"{kind} {number}", at=x, notch="plain"))

    taken = {section.name for section in shaft.sections}
    named = []
    for index, section in enumerate(sections):
        if index >= len(shaft.sections) or not section.name:
            name = stem = section.name or f"{section.notch} at {section.at:.10g}"
            copies = 1
            while name in taken:
                copies += 1
                name = f"{stem} ({copies})"
            taken.add(name)
            section = structs.replace(section, name=name)
        named.append(section)
    return [Site.of(section, shaft) for section in sorted(named, key=lambda s: s.at)]


def unlisted_steps(press: Press) -> list[float]:
    """Only a shoulder, a groove or a plain section with its own Kt describes a step's fillet."""
    described = [
        section.at
        for section in press.shaft.sections
        if section.notch in ("shoulder", "groove")
        or (section.notch == "plain" and section.kt_bending)
    ]
    return [x for x in press.shaft.steps if all(abs(x - at) > SAME_PLACE for at in described)]


def fillet_warnings(press: Press) -> list[Note]:
    bare = [s.at for s in press.shaft.sections if s.notch == "shoulder" and s.radius is None]
    found = []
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
            found.append(Note(code, message))
    return found


def finish_assumptions(strengths: list[SectionStrength]) -> list[Note]:
    sections = [
        strength.site.section
        for strength in strengths
        if strength.site.section.surface_factor is None or "surface_factor" in strength.ignored
    ]
    names = [
        quoted(section.name)
        for section in sections
        if not (section.finish or section.roughness)
        and section.notch not in ("keyway", "press-fit")
    ]
    if not names:
        return []
    return [Note("finish", f"The finish is {DEFAULT_FINISH} at {first_of(names, 4)}.")]
