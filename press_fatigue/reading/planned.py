"""Reads the job that `check` is asked about, from the options that describe it."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from msgspec import structs

from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Log
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.fields import FIELDS, list_keys
from press_fatigue.reading.formats.nodes import Node
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.assembly import Shop, build_jobs
from press_fatigue.reading.jobs.checks import report_unknown_dies
from press_fatigue.reading.jobs.dies import DieCatalogue, merge_rows
from press_fatigue.reading.jobs.durations import read_durations
from press_fatigue.reading.jobs.loads import read_loads
from press_fatigue.reading.keys import Job
from press_fatigue.reading.log import LogReader
from press_fatigue.reading.options import Options
from press_fatigue.reading.tables.records import Places, Records, make_columns
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.wording import counted, quoted

# The texts that were typed for each key. A repeated key makes a die of several rows.
TypedJob = Mapping[str, Sequence[str]]


def read_planned_job(path: Path, options: Options, typed: TypedJob) -> tuple[Log, Jobs]:
    """Returns the log of one press, with what was reported about the job, and the job itself."""
    reader = LogReader.at(path, options)
    [log] = reader.read(one_press=True, needs_jobs=False)
    return _plan(log, reader.shop, typed)


def read_planned_job_by_press(
    path: Path, options: Options, typed: TypedJob
) -> dict[str, tuple[Log, Jobs] | InputError]:
    """Does the same for each press of the log, by its name, and reads the log only once.

    A press that cannot do the job gives its error. If no press can, the first error is raised.
    """
    reader, results = LogReader.at(path, options), dict[str, tuple[Log, Jobs] | InputError]()
    for log in reader.read(needs_jobs=False):
        try:
            results[log.machine] = _plan(log, reader.shop, typed)
        except InputError as error:
            results[log.machine] = error
    errors = [result for result in results.values() if isinstance(result, InputError)]
    if len(errors) == len(results):
        raise errors[0]
    return results


def _plan(log: Log, shop: Shop, typed: TypedJob) -> tuple[Log, Jobs]:
    typed = {key: texts for key, texts in typed.items() if texts}
    diagnostics, count = Diagnostics(), _count_rows(typed)
    dies = _check_die(typed["die"][0], shop.dies) if "die" in typed else None
    shop = structs.replace(shop, dies=dies)
    nodes: dict[str, list[Node]] = {k: [*v, *[None] * (count - len(v))] for k, v in typed.items()}
    places = Places.in_file(Place(""), np.zeros(count, dtype=np.intp), _locate, diagnostics)
    places.facts.file[:] = ""
    records = Records(Job, make_columns(nodes), places, Notation())
    earlier = [shop.dies.table.places] if shop.dies else []
    with diagnostics.collecting_errors():
        ratings = np.full(count, log.press.rated_force or math.nan)
        table = read_loads(records, sum(map(len, earlier)), shop.materials, ratings)
        read_durations(records, table, lambda _: None)
        places.facts.checked[:] = places.facts.checked[0]
        table.places = Places.join([*earlier, places])
        table["number"] = np.zeros(count, dtype=np.intp)
        if count > 1:
            forming.check_stages(table)
            merge_rows(table, np.arange(count))
        read = build_jobs(table.take(np.arange(1)), log.press, shop, planned=True)
        report_unknown_dies(read.unknown_dies, shop.dies, Place("--die"), diagnostics)
    warnings = (*log.warnings, *(note for note in diagnostics.warnings if note not in log.warnings))
    doubts = (*log.doubts, *(note for note in diagnostics.doubts if note not in log.doubts))
    readings = (*log.other_readings, *read.other_readings)
    log = structs.replace(log, warnings=warnings, doubts=doubts, other_readings=readings)
    return log, read.jobs


def _locate(_: int, key: str) -> Place:
    return Place("--" + key.replace("_", "-"))


def _count_rows(typed: TypedJob) -> int:
    for key, texts in typed.items():
        main = (list_keys(group=FIELDS[key].group) or [key])[0]
        needed = len(typed.get(main, ()))
        if FIELDS[key].merge == "add" and len(texts) != needed and max(len(texts), needed) > 1:
            message = (
                f"It is given {counted(len(texts), 'time')}. Give it once for each "
                f"{_locate(0, main)}."
            )
            raise _locate(0, key).refusal(message)
    return max(map(len, typed.values()), default=1)


def _check_die(name: str, dies: DieCatalogue | None) -> DieCatalogue:
    if dies is None or not dies.versions:
        raise Place("--die").refusal("The log has no dies. Give their table with --dies.")
    if len(dies.match(name).names) != 1:
        names = {fold(known): known for known in dies.versions}
        hint = suggestion(name, names, "Add it to the dies, or type its load.", count=3)
        raise Place("--die").refusal(f"There is no die {quoted(name)}. {hint}")
    return dies
