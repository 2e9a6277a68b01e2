"""The job that `check` is asked about, from its options."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from msgspec import structs

from press_fatigue.model.jobs import Job, Jobs
from press_fatigue.model.log import Log
from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats.nodes import Items, Mapping, Node
from press_fatigue.reading.jobs.dies import DieCatalogue
from press_fatigue.reading.jobs.jobs import read_jobs
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.jobs.parts import JobSource
from press_fatigue.reading.log import LogReader, report_unloaded
from press_fatigue.reading.options import Options
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.wording import counted, quoted


def read_planned_job(
    path: Path,
    options: Options,
    typed: dict[str, str | None],
    holes: Sequence[str],
    punches: Sequence[str],
) -> tuple[Log, Jobs]:
    """The log, with what came up in reading the job, and that job. `typed` is by a log's keys."""
    reader = LogReader.at(path, options)
    [log] = reader.read(one_press=True, needs_jobs=False)
    diagnostics, dies = Diagnostics(), reader.shop.dies
    _check_die(typed["die"], dies)
    if dies:  # a job that is planned is not one of unknown load
        places = dies.places.take(np.arange(dies.places.count))
        dies = structs.replace(
            dies, other=None, places=structs.replace(places, diagnostics=diagnostics)
        )
    nodes = {**typed, **_holes(holes, punches)}
    records = Records(
        definition=Job,
        columns={key: [node] for key, node in nodes.items() if node is not None},
        notation=Notation(),
        locate=lambda _, key: Place("--hole" if key == "holes" else "--" + key.replace("_", "-")),
        diagnostics=diagnostics,
        sources=np.array([""], dtype=object),
        lines=np.zeros(1, dtype=np.intp),
        has_schema_error=np.zeros(1, dtype=bool),
    )
    shop = structs.replace(reader.shop, dies=dies if typed["die"] else None)
    read = read_jobs([JobSource(records, first=-1)], log.press, shop, planned=True)
    report_unloaded(read.unloaded, dies, Place("--die"), diagnostics)
    diagnostics.raise_errors()
    log = structs.replace(
        log,
        warnings=(*log.warnings, *(n for n in diagnostics.warnings if n not in log.warnings)),
        other_readings=(*log.other_readings, *read.other_readings),
    )
    return log, read.jobs


def _check_die(name: str | None, dies: DieCatalogue | None) -> None:
    if name is None:
        return
    if dies is None or not dies.rows:
        raise Place("--die").refusal("the log has no dies. Give their table with --dies.")
    if name_key(name) not in dies.rows:
        names = {fold(known): known for known in dies.names.tolist() if known}
        hint = suggestion(name, names, "Add it to the dies, or type its load.", count=3)
        raise Place("--die").refusal(f"there is no die {quoted(name)}. {hint}")


def _holes(holes: Sequence[str], punches: Sequence[str]) -> dict[str, Node]:
    """Several holes are a mixed die."""
    if len(holes) < 2 and len(punches) < 2:
        return {"hole": next(iter(holes), None), "punches": next(iter(punches), None)}
    if punches and len(punches) != len(holes):
        message = f"is given {counted(len(punches), 'time')}. Give it once for each --hole."
        raise Place("--punches").refusal(message)
    pairs = zip(holes, punches or ["1"] * len(holes), strict=True)
    groups: list[Node] = [Mapping(0, ("hole", "punches"), [*pair]) for pair in pairs]
    return {"holes": Items(0, groups, [0] * len(groups), [])}
