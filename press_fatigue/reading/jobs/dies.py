"""Reads the dies of a log, and gives each job the load of its die."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from msgspec import Struct, structs

from press_fatigue.mechanics.stages import calculate_force, shear_strength
from press_fatigue.model.arrays import Bools, Floats, Indices, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.model.press import Press
from press_fatigue.reading.fields import FIELDS, list_keys
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.dates import read_versions
from press_fatigue.reading.jobs.loads import (
    DIE_KEYS,
    MEASURED,
    STRENGTH,
    combine_styles,
    find_thickness,
    get_figures,
    make_jobs,
    read_loads,
    report_faults,
)
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.tables.records import Column, Places, Records
from press_fatigue.reading.tables.rows import is_error_text
from press_fatigue.reading.values.holes import mix_holes
from press_fatigue.reading.values.materials import MaterialCatalogue
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import list_some, quoted

# A job takes a key from its die only if it gives none of the key's rivals.
_RIVALS = {key: list_keys(group=g) for g in ("strength", "reverse") for key in list_keys(group=g)}
_RIVALS["suspect"] = ("suspect", *MEASURED)
# A die's measured force is scaled for a job that gives one of these keys itself.
_SIZES = (*STRENGTH, "thickness", "hole", "punches", *forming.BEND, *forming.DRAW, "added_force")


def _unify(name: str) -> str:
    """Returns one form for all the ways in which Unicode can write a name."""
    letters = (c for c in unicodedata.normalize("NFKC", name) if unicodedata.category(c) != "Cf")
    return name_key(re.sub("[\u2010-\u2015\u2212]", "-", "".join(letters)))


def _undo_spreadsheet(name: str) -> str:
    """Removes what a spreadsheet adds to a number or drops from it.

    >>> {_undo_spreadsheet(name) for name in ("0104.1", '="104.10"', "'104,1")}
    {'104.1'}
    """
    name = _unify(re.sub(r"""^="(.*)"$|^'""", lambda match: match[1] or "", name.strip()))
    number = re.fullmatch(r"0*([0-9]+)(?:[.,]([0-9]*?)0*)?", name)
    return ".".join(filter(None, number.groups())) if number else name


def _group_names(names: Iterable[str], form: Callable[[str], str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for name in names:
        groups[form(name)].append(name)
    return groups


class DieMatch(Struct, frozen=True):
    names: tuple[str, ...] = ()  # the listed dies that a name may mean
    is_guess: bool = False


class DieCatalogue:
    """Each version of a die is one row of `table`, which holds the sum of that version's rows."""

    def __init__(
        self,
        parts: Sequence[Records],
        has_other: bool,
        materials: MaterialCatalogue,
        shear_ratio: float,
    ) -> None:
        """If the log has other_dies, they are the last of the `parts`."""
        self.shear_ratio, tables = shear_ratio, list[JobTable]()
        for records in parts:
            unrated = np.full(len(records), math.nan)
            tables.append(table := read_loads(records, sum(map(len, tables)), materials, unrated))
            if "die" not in records.columns and records.places.facts.in_table.any():
                table["die"] = table["name"]
            read_versions(records, table)
            report_faults(records, table)
        self.table = table = JobTable.concatenate(tables, Places.join([r.places for r in parts]))
        self.other = len(table) - 1 if has_other else None
        table.report_pending()
        forming.check_stages(table)
        listed, named = table.ids != self.other, table["die"] != ""
        has_load = table.given(*STRENGTH, "thickness", "hole", *MEASURED, *forming.MAIN_KEYS)
        hint = "Each row needs the name of its die."
        table.places.missing(listed & has_load & ~named, "die", hint)

        self.versions: dict[str, list[int]] = {}  # the rows of each die, the earliest first
        self.first_days = filled(table["from"], -math.inf)
        keys = Column.from_list(table["die"].tolist()).objects(name_key)
        for rows in rows_by(keys, listed & named).values():
            days = self.first_days[rows]
            versions = [rows[days == day] for day in sorted(set(days.tolist()))]
            self.versions[table["die"][rows[0]]] = [int(version[0]) for version in versions]
            for version in versions:
                merge_rows(table, version)
        # A die's peak is settled here, so that it cannot raise the force of a measured job.
        if table.given("peak_force").any():
            raise_to_peak(table, calculate_force(make_jobs(table), shear_ratio))
        self._matches = {"": DieMatch()}
        # The first of these forms in which a name fits a die counts.
        forms = (name_key, _unify, _undo_spreadsheet)
        self._spellings = {form: _group_names(self.versions, form) for form in forms}

    def match(self, name: str) -> DieMatch:
        if name not in self._matches:
            self._matches[name] = self._look_up(name)
        return self._matches[name]

    def _look_up(self, name: str) -> DieMatch:
        for form, dies in self._spellings.items():
            if form(name) in dies:
                return DieMatch(tuple(dies[form(name)]), is_guess=form is _undo_spreadsheet)
        return DieMatch()

    def is_listed(self, name: str) -> bool:
        return bool(self.match(name).names)

    def choose_versions(self, table: JobTable, names: Column[str], latest: bool) -> Indices:
        """Returns the row of each job's die, or -1 for a die that is not listed."""
        rows = names.floats(lambda name: self.versions.get(name, [-1])[-1]).astype(np.intp)
        changed = names.bools(lambda name: len(self.versions.get(name, ())) > 1 and not latest)
        for name, jobs in rows_by(names.objects(), changed).items():
            versions, days = np.array(self.versions[name]), table["date"][jobs]
            begun = np.searchsorted(self.first_days[versions], days, side="right")
            rows[jobs] = versions[np.maximum(begun - 1, 0)]
            if len(undated := jobs[np.isnan(days)]):
                forces = [self._try_version(table.take(undated), row) for row in versions]
                rows[undated] = versions[np.nan_to_num(forces, nan=-1).argmax(axis=0)]
        return rows

    def _try_version(self, table: JobTable, row: int) -> Floats:
        self.apply(table, np.full(len(table), row))
        return filled(table["force"], calculate_force(make_jobs(table), self.shear_ratio))

    def apply(self, table: JobTable, rows: Indices) -> None:
        """Gives each job the keys that it lacks, from a row of the dies. -1 is no row."""
        if not (rows >= 0).any():
            return
        die, differs = self.table.take(rows), table.given(*_SIZES)
        keys = (key for key in (*DIE_KEYS, "suspect", "fault") if f"{key}.origin" in die.columns)
        takes = {key: (rows >= 0) & ~table.given(*_RIVALS.get(key, (key,))) for key in keys}
        measured = (rows >= 0) & die.given("force") & table.given("force")
        for key, where in takes.items():
            table.copy_key(key, die, where)
        if "force" not in takes:
            return
        force = self._scale_force(table, die, (rows >= 0) & die.given("force") & differs)
        table["die.force"] = np.where(measured & (rows != self.other), force, table["die.force"])
        scaled = takes["force"] & ~np.isclose(force, die["force"], equal_nan=True)
        table["force"] = np.where(scaled, force, table["force"])
        table["force.is_scaled"] |= scaled
        if "reverse_force" in takes:  # it rises with the force, but never falls
            ratio = np.divide(force, die["force"], out=np.ones(len(table)), where=die["force"] > 0)
            rises = scaled & takes["reverse_force"] & (ratio > 1)
            table["reverse_force"] *= np.where(rises, ratio, 1)

    def _scale_force(self, table: JobTable, die: JobTable, which: Bools) -> Floats:
        """Returns the die's measured force, scaled to each job's own sheet and holes."""
        force: Floats = die["force"].copy()
        if not which.any():
            return force
        table, die, shear_ratio = table.take(which), die.take(which), self.shear_ratio
        own = make_jobs(table)
        theirs = structs.replace(make_jobs(die), force_factor=own.force_factor)
        calculated = calculate_force(own, shear_ratio)
        ratio = calculated / calculate_force(theirs, shear_ratio)
        # Where that is not known, each ratio that is stated may raise the force, but not lower it.
        thickness = filled(theirs.thickness, find_thickness(die, table["material.entry"])[0])
        stated = [
            own.thickness / thickness,
            shear_strength(own, shear_ratio) / shear_strength(theirs, shear_ratio),
            filled(own.perimeter / theirs.perimeter, own.punches / theirs.punches),
        ]
        raised = np.fmax(force[which] * np.fmax(stated, 1).prod(axis=0), calculated)
        force[which] = filled(force[which] * ratio, raised)
        return force


def raise_to_peak(table: JobTable, calculated: Floats) -> Bools:
    """Makes a peak the force where nothing gives a larger one. Returns where a peak is not used."""
    peak = table["peak_force"]
    raises = table.given("peak_force") & ~(peak <= filled(table["force"], calculated))
    has_own_force = table.given("force") & (table.origin("force") == table.ids)
    unused: Bools = table.given("peak_force") & ~raises & ~has_own_force
    table["force"] = np.where(raises, peak, table["force"])
    table["force.origin"] = np.where(raises, table["peak_force.origin"], table["force.origin"])
    table["force.is_scaled"] &= ~raises
    table.clear_key("peak_force", np.ones(len(table), dtype=bool))
    return unused


def merge_rows(table: JobTable, rows: Indices) -> None:
    """Gathers the rows of one die in the first of them, as each field's `merge` says."""
    if len(rows) < 2:
        return
    die, first = table.take(rows), int(rows[0])
    merged: dict[str, Any] = {}

    def take_row(key: str, scores: Floats | Bools) -> None:
        """Takes the key from the first row that has the highest score."""
        merged.update({name: die[name][scores.argmax()] for name in die.list_columns(key)})

    for key in (key for key in DIE_KEYS if die.given(key).any()):
        if (merge := FIELDS[key].merge) == "add" and FIELDS[key].group:
            continue  # the holes, bends and draws are added up below
        if merge == "agree":
            _check_agreement(die, key)
        take_row(key, np.nan_to_num(die[key], nan=-1) if merge == "largest" else die.given(key))
        if merge == "add":
            merged[key] = np.nansum(die[key])
    take_row("fault", die.given("fault"))
    take_row("suspect", np.nan_to_num(die["suspect.force"] + die["suspect.reverse"]))
    for keys in (keys for keys in (forming.BEND, forming.DRAW) if die.given(keys[0]).any()):
        for key in keys:
            take_row(key, die.given(keys[0]))
        merged[f"{keys[0]}.more"] = sum(forming.list_stages(die, keys), ())[1:]
    uncut = die.given("punches") & ~die.given("hole")
    die.at().missing(uncut, "hole", "Each row of a mixed die gives its own.")
    if len(cut := die.take(die.given("hole"))):
        take_row("hole", die.given("hole") * (2 - die.is_checked()))  # an unchecked row comes first
        merged |= _add_holes(cut) | {"punches.origin": merged["hole.origin"]}
    for name, value in merged.items():
        table.columns.setdefault(name, table[name])[first] = value


def _add_holes(rows: JobTable) -> dict[str, Any]:
    counts = filled(rows["punches"], 1.0)
    merged = {
        "hole": mix_holes(list(zip(rows["hole"].tolist(), counts.tolist(), strict=True))),
        "hole.style": combine_styles(np.where(rows.is_checked(), 0, rows["hole.style"])),
        "punches": counts.sum(),
    }
    if not np.isnan(rows["hole.most_punches"]).all():
        perimeters = counts * get_figures(rows["hole"], "perimeter")
        merged["hole.most_punches"] = filled(rows["hole.most_punches"], counts).sum()
        merged["hole.most_perimeter"] = filled(rows["hole.most_perimeter"], perimeters).sum()
    return merged


def _check_agreement(die: JobTable, key: str) -> None:
    """An empty cell agrees with any other. Materials agree if their strengths do."""
    figures = [die[key]]
    if key == "thickness":
        figures.append(die["thickness.gauge"])
    elif key == "material":
        has_own = die.given("tensile_strength", "shear_strength")[die.given(key)].all()
        figures = [get_figures(die["material.entry"], name) for name in STRENGTH[1:] if not has_own]
    for values in figures:
        first = int(np.isnan(values).argmin())
        message = (
            f"The value differs from that of die {quoted(die['die'][first])} on line "
            f"{die.at().facts.line[first]}. Rows of one die may differ only in their holes, bends "
            "and draws. If the die was changed, give the day of the change under `from`."
        )
        die.error(~np.isclose(values, values[first], rtol=1e-9) & ~np.isnan(values), key, message)


def has_complete_load(table: JobTable, press: Press) -> Bools:
    """Tells for which jobs a force and its place in the stroke are given."""
    is_dry = np.fmax(table["force"], table["peak_force"]) == 0
    placed = table.given("thickness", "height", "draw_depth", "die_opening") | is_dry
    anywhere = press.crank.contact_angle is not None or press.rated_at is not None
    described = (
        table.given(*STRENGTH) & table.given("thickness") & table.given("hole", *forming.MAIN_KEYS)
    )
    return np.where(table.given(*MEASURED), placed | anywhere, described)


def apply_die_defaults(
    table: JobTable, dies: DieCatalogue | None, press: Press, planned: bool
) -> None:
    """Fills in what each job lacks from its die or from other_dies, and spells each die one way."""
    typed, tried = table["die"], table["die"]
    listed = np.full(len(table), "", dtype=object)
    if dies is not None:
        tried = table.name_dies()
        matches = Column.from_list(tried.tolist()).map(dies.match)
        names = matches.map(lambda match: match.names[0] if len(match.names) == 1 else "")
        rows, listed = dies.choose_versions(table, names, planned), names.objects()
        dies.apply(table, rows)
        table["die.is_changed"] = names.bools(lambda name: len(dies.versions.get(name, ())) > 1)
        lacking = ~has_complete_load(table, press)
        if dies.other is not None and not planned:
            table["is_assumed"] = lacking & ~table["die.is_changed"]  # a version inherits nothing
            dies.apply(table, np.where(table["is_assumed"], dies.other, -1))
        _report_unsure_names(table, tried, matches)
        tried = np.where(lacking, tried, typed)
    first: dict[str, str] = {}
    spelt = Column.from_list(tried.tolist()).objects(
        lambda name: first.setdefault(name_key(name), name)
    )
    table["die"] = np.where(listed == "", spelt, listed)


def _report_unsure_names(table: JobTable, names: Any, matches: Column[DieMatch]) -> None:
    guess = "The job takes the load of other_dies, which may be too light."

    def explain_match(row: int) -> str:
        typed, found = quoted(names[row]), matches.at(row).names
        dies = list_some([quoted(name) for name in found])
        if len(found) > 1:
            cure = "Write the name as the table of dies has it."
            return f"{typed} fits the dies {dies}. {guess} {cure}"
        cause = "A spreadsheet often changes a name that is a number."
        return f"{typed} is taken for the die {dies}. {cause}"

    guessed = matches.bools(lambda match: match.is_guess and len(match.names) == 1)
    table.warn("die-name", guessed, "die", explain_match)
    if not (assumed := table["is_assumed"]).any():
        return
    fitting = matches.floats(lambda match: len(match.names))
    table.doubt("die-name", assumed & (fitting > 1), "die", explain_match)
    failed = assumed & Column.from_list(names.tolist()).bools(is_error_text)
    lookup = "The cell shows the error {}, so the die is not known. {} Fill in the die."
    table.doubt("failed-lookup", failed, "die", lambda row: lookup.format(names[row], guess))
    empty = assumed & (table["die"] == "") & table["die.is_below_name"] & (fitting == 0)
    ran = ~(np.fmax(table["strokes"], table["hours"]) == 0) & ~table["counter.is_first"]
    message = (
        f"The die is empty, below a row that names one. {guess} If an empty cell means the die "
        "above it, add `fill_down: [die]` to the table's entry. If not, add `checked: true` there."
    )
    table.doubt("empty-die", empty & ran, "die", message)
