"""Which places along a shaft are assessed."""

from msgspec import structs

from press_fatigue.mechanics.shaft import hub_reach
from press_fatigue.model.layout import ShaftLayout
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import SAME_PLACE, Section
from press_fatigue.model.site import Site


def find_sites(press: Press, layout: ShaftLayout, assumes_key: bool) -> list[Site]:
    """Returns the listed sections, every step that is not listed, and the cranks and bearings."""
    shaft = press.shaft
    sections = [*shaft.sections]
    sections += [Section(at=x, notch="shoulder") for x in unlisted_steps(press)]
    if shaft.extra_sections:
        keyless = find_keyless_sheaves(press, layout) if assumes_key else []
        for kind, places in (("crank", press.crank.at), ("bearing", layout.acts_at)):
            for number, x in enumerate(places, start=1):
                if kind == "crank" and x in keyless:
                    sections.append(Section(name=f"{kind} {number}", at=x, notch="keyway"))
                elif not any(abs(section.at - x) <= SAME_PLACE for section in sections):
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
    return [
        Site.of(section, shaft, layout.face_at(section.at) if section.describes_fillet else None)
        for section in sorted(named, key=lambda s: s.at)
    ]


def find_keyless_sheaves(press: Press, layout: ShaftLayout) -> list[float]:
    """Returns the places of the sheaves for which no keyway or press fit is listed."""
    hubs = [section.at for section in press.shaft.sections if section.holds_hub]
    return [
        seat.at
        for seat in layout.seats
        if seat.kind == "sheave"
        and not any(
            abs(x - seat.at) <= hub_reach(press, press.shaft.part_at(x).diameter) + SAME_PLACE
            for x in hubs
        )
    ]


def pin_fillets_beside(sites: list[Site], site: Site) -> list[Site]:
    """Returns the pin's fillets that belong to a journal's fillet at a web, the nearest first."""
    face = site.face
    if face is None or face.side != "journal":
        return []
    fillets = [s for s in sites if s.face and (s.face.crank, s.face.side) == (face.crank, "pin")]
    return sorted(fillets, key=lambda fillet: abs(fillet.section.at - face.at))


def unlisted_steps(press: Press) -> list[float]:
    described = [section.at for section in press.shaft.sections if section.describes_fillet]
    return [x for x in press.shaft.steps if all(abs(x - at) > SAME_PLACE for at in described)]
