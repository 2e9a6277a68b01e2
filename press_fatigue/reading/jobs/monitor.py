"""Bins the strokes of a tonnage monitor's record into jobs.

There is one job for each press, day, die, class of force and class of reverse share. It gets the
highest force and the highest reverse share of its strokes, so the hardest stroke is kept exactly.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Floats, Indices
from press_fatigue.model.columns import stacked, taken
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Diagnostics, Place, UnreadableValue
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Node, WithUnit, read_text
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.assembly import MAX_HITS
from press_fatigue.reading.jobs.durations import read_rates
from press_fatigue.reading.jobs.forces import read_forces
from press_fatigue.reading.jobs.monitor_csv import MEASURED, CsvStream, Portion, make_portion
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.jobs.sources import JobSource, RowCount
from press_fatigue.reading.keys import FALLBACK_RANK, Key
from press_fatigue.reading.tables.headers import Header, TableKind
from press_fatigue.reading.tables.reader import hash_rows, read_tables
from press_fatigue.reading.tables.records import (
    Cells,
    Column,
    Fault,
    Places,
    Records,
    describe_source,
    make_columns,
)
from press_fatigue.reading.tables.rows import Overlap
from press_fatigue.reading.values import times
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import list_some, quoted

FORCE_CLASS = 1.01  # the highest force of a class over its lowest
REVERSE_CLASS = 0.1  # the width of a class of the reverse force's share
_NAMES = ("press", "die", "name")


class Strokes(Struct, frozen=True):
    line: Indices
    label: Indices  # the place of its day, press and die in `StrokeBinner.labels`
    stamp: Any  # bytes
    channel: Indices  # 0 if the row has all channels
    rows: Floats  # how many rows give the stroke
    force: Floats
    reverse_force: Floats
    rate: Floats


class _Label(Struct):
    """Everything that tells strokes apart, except what was measured."""

    cells: dict[str, Node]
    machine: int
    is_on_shaft: bool
    rows: float = 0
    repeats: int = 0  # how many rows were skipped because an earlier file has them


class _Bin(Struct, gc=False):
    label: int
    place: Place  # of its first stroke
    strokes: int = 0
    highest: tuple[float, ...] = (-1.0, -1.0, -1.0, -math.inf)  # force, reverse share, rate, -rows


def mask_stamps(stamps: Any) -> Column[str]:
    """Sets the digits of the minutes and seconds to 0, which leaves few distinct timestamps.

    >>> mask_stamps(np.array([b"2.3.2026 8:15:31", b"1772452861", b"46083.25"])).values
    ['2.3.2026 8:00:00', '1772452800', '46083.00']
    """
    letters = np.ascontiguousarray(stamps).view(np.uint8).reshape(len(stamps), stamps.itemsize)
    letters = letters[:, : max(len(np.trim_zeros(letters.max(axis=0, initial=0), "b")), 1)].T.copy()
    is_digit, is_late = letters - np.uint8(ord("0")) < 10, letters == ord(":")
    if len(letters) > 8:  # a compact date or a Unix time has its day in the first eight digits
        is_late[8] |= is_digit[:8].all(axis=0)
    if len(letters) > 5:  # a spreadsheet's day has five
        is_late[5] |= is_digit[:5].all(axis=0) & ~is_digit[5]
    for position in range(1, len(letters)):
        is_late[position] |= is_late[position - 1]
    letters[is_digit & is_late] = ord("0")
    starts = np.flatnonzero(np.append(True, (letters[:, 1:] != letters[:, :-1]).any(axis=0)))[
        : len(stamps)
    ]
    runs = Column.from_list(
        [text.tobytes().rstrip(b"\0").decode(errors="replace") for text in letters.T[starts]]
    )
    return Column(runs.values, np.repeat(runs.codes, np.diff(starts, append=len(stamps))))


def _group(columns: Sequence[Any]) -> tuple[Indices, Indices]:
    """Returns the group of each row by its values in the columns, and each group's first row."""
    codes = pd.factorize(columns[0])[0]
    for column in columns[1:]:
        own, values = pd.factorize(column)
        codes = pd.factorize(codes * len(values) + own)[0] if len(values) > 1 else codes
    # Groups are numbered as they appear, so a first row is one that raises the highest number.
    return codes, np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


class StrokeBinner:
    """Reads the files of one entry with `row: stroke`."""

    def __init__(self, kind: TableKind, presses: Presses, inputs: InputFiles) -> None:
        self._kind, self._presses, self._inputs = kind, presses, inputs
        self._ratings = np.array([m.given.press.rated_force or math.nan for m in presses.machines])
        self.labels: list[_Label] = []
        self._label_indices: dict[tuple[Any, ...], int] = {}
        self._bins: list[_Bin] = []
        self._bin_indices: dict[tuple[float, ...], int] = {}
        self._channels: dict[str, int] = {"": 0}
        self._channels_of_press: dict[Node, set[int]] = {}
        self._hits: dict[int, list[tuple[float, int, str, int]]] = {}  # by machine
        self._strokes_so_far, self._overlap = 0, Overlap()
        self._lenient, self._press_key = frozenset[str](), Key("press")

    def read(self, paths: Sequence[Path], sheet: str | None) -> JobSource:
        counts = []
        for path in paths:
            own = [self._add_table(*table) for table in self._open(path, sheet, len(paths) > 1)]
            if not any(count.rows.any() or count.skipped["duplicate"] for count in own):
                self._inputs.diagnostics.warn(
                    "empty-table", Place(str(path)), "The table has no strokes."
                )
            self._overlap.end_file()
            counts += own
        strokes = np.array([each.strokes for each in self._bins], dtype=float)
        for count in counts:
            count.shares /= strokes[count.records]
        return JobSource(
            self._make_records(paths[0]),
            counts,
            self._make_columns(strokes),
            die_titles=self._names_a_die(),
        )

    def _names_a_die(self) -> bool:
        return any(label.cells.get("die") is not None for label in self.labels)

    def _open(
        self, path: Path, sheet: str | None, with_hashes: bool
    ) -> Iterator[tuple[Header, Counter[str], Any]]:
        """Yields each table's header, its skipped rows, and its strokes with their hashes."""
        if path.suffix.lower() in files.CSV_SUFFIXES:
            stream = CsvStream(self._kind, path, np.fmax.reduce(self._ratings), self._inputs)
            yield stream.header, stream.sorter.skipped, self._stream(stream, with_hashes)
            return
        for table in read_tables(self._kind, path, sheet, self._inputs):
            portion = make_portion(table.header, table.rows, table.grid, self._inputs.diagnostics)
            hashes = hash_rows(table.header, table.rows) if with_hashes else None
            yield table.header, table.sorter.skipped, [(portion, self._parse(portion), hashes)]

    def _stream(
        self, stream: CsvStream, with_hashes: bool
    ) -> Iterator[tuple[Portion, Strokes, Any]]:
        for block in stream.blocks:
            strokes, trial = None, Diagnostics()
            if portion := stream.read_quickly(block):
                portion.records.places.diagnostics = trial
                strokes = self._parse(portion)
            if (
                not portion or not strokes or trial.error_count
            ):  # the careful reader tells what is wrong
                strokes = self._parse(portion := stream.read_carefully(block))
            hashes = None
            if with_hashes:
                lines = np.fromiter(map(hash, block.data.split(b"\n")), np.intp)
                hashes = lines[strokes.line - block.first_line]
            yield portion, strokes, hashes

    def _parse(self, portion: Portion) -> Strokes:
        """A stroke of a press that is not assessed gets no force. Its job is left out later."""
        records, count = portion.records, len(portion.records)
        labels = self._find_labels(portion)
        machines = np.array([label.machine for label in self.labels], dtype=np.intp)[labels]
        rows = np.flatnonzero(machines >= 0)
        own, ratings = (
            records if len(rows) == count else records.take(rows),
            self._ratings[machines[rows]],
        )
        force, reverse, rate = np.zeros(count), *np.full((2, count), math.nan)
        force[rows] = np.nan_to_num(
            np.fmax(*(read_forces(own, key, ratings) for key in ("force", "peak_force")))
        )
        reverse[rows], rate[rows] = read_forces(own, "reverse_force", ratings), read_rates(own)
        own.places.missing(
            ~own.given("force", "peak_force"), "force", "A dry stroke has a force of 0."
        )
        if "reverse_force" in own.columns:
            own.places.missing(~own.given("reverse_force"), "reverse_force", "Write 0 for none.")
        names = records.read(records.cells("channel"), read_text, "")
        channels = names.floats(
            lambda name: self._channels.setdefault(name_key(name), len(self._channels))
        )
        line = records.places.facts.line
        return Strokes(
            line,
            labels,
            portion.stamps,
            channels.astype(np.intp),
            np.ones(count),
            force,
            reverse,
            rate,
        )

    def _find_labels(self, portion: Portion) -> Indices:
        records, order = portion.records, self._kind.entry.date_order
        masked = mask_stamps(portion.stamps)
        moments = masked.map(
            lambda text: times.parse_moment(text, order) if text else times.Moment()
        )

        def explain(row: int) -> UnreadableValue:
            return times.explain_no_date(portion.stamps[row].decode(errors="replace").strip())

        if "date" not in records.lenient:
            stamps = Cells(Key("date"), Column[Node]([*masked.values], masked.codes), "date")
            records.reject(Fault(stamps, stamps.nodes, ~moments.bools(), explain))
        days = Column.from_list([moment.day if moment else None for moment in moments.values])
        # Beside a die, a name says nothing about the load, and may be a serial number.
        ignored = {*MEASURED, "date", "channel", *["name"] * ("die" in records.columns)}
        columns = {
            key: records.cells(key).nodes for key in sorted(records.columns.keys() - ignored)
        }
        self._lenient, self._press_key = self._lenient | records.lenient, records.cells("press").key
        codes, firsts = _group(
            [days.codes[masked.codes], *(column.codes for column in columns.values())]
        )
        indices = []
        for row in firsts.tolist():
            cells, day = (
                {key: column.at(row) for key, column in columns.items()},
                days.at(masked.codes[row]),
            )
            names = {
                k: name_key(read_text(c))
                for k, c in cells.items()
                if k in _NAMES and isinstance(c, str | float)
            }
            index = self._label_indices.setdefault(
                (day, *(cells | names).items()), len(self.labels)
            )
            if index == len(self.labels):
                machine = self._presses.find(self._kind.entry.press or names.get("press", ""))
                if self._press_key.rank == FALLBACK_RANK and len(self._presses.named) == 1:
                    machine = 0  # a work centre need not be a press
                installed = self._presses.machines[machine].given.press.shaft.installed
                is_on_shaft = not (day and installed and max(day.settle(None)) < installed)
                self.labels.append(
                    _Label(cells | {"date": masked.at(row) if day else None}, machine, is_on_shaft)
                )
            indices.append(index)
        return np.array(indices, dtype=np.intp)[codes]

    def _add_table(self, header: Header, skipped: Counter[str], portions: Any) -> RowCount:
        diagnostics, place, watched = self._inputs.diagnostics, header.place.on(0), set[str]()
        parts, held, total = [np.zeros((3, 0))], None, 0.0
        for portion, strokes, hashes in portions:
            watched |= portion.watched
            if hashes is not None:
                days = [label.cells["date"] and index for index, label in enumerate(self.labels)]
                repeats = self._overlap.find_repeats(days, strokes.label, hashes)
                for index, count in Counter(strokes.label[repeats].tolist()).items():
                    self.labels[index].repeats += count
                strokes, skipped["duplicate"] = (
                    taken(strokes, ~repeats),
                    skipped["duplicate"] + int(repeats.sum()),
                )
            if "date" in header.fields and (sums := self._find_sums(strokes, total)).any():
                strokes, skipped["total"] = (
                    taken(strokes, ~sums),
                    skipped["total"] + int(sums.sum()),
                )
            total += strokes.force.sum()
            if "channel" in header.fields:
                strokes, held = self._join_channels(
                    stacked([held, strokes]) if held else strokes, hold=True
                )
            parts.append(self._add(strokes, place))
            if diagnostics.error_count > MAX_SHOWN_ERRORS:
                raise place.refusal("The rest of the strokes were not read.")
        if held:
            parts.append(self._add(self._join_channels(held, hold=False)[0], place))
        if watched and not self._kind.entry.checked:  # only the used columns are binned
            message = (
                f"The column {list_some([quoted(text) for text in sorted(watched)], 8)} looks "
                "like a "
                "load, and is not used. Name it under `columns`, or else under `ignore`."
            )
            diagnostics.doubt("unused-load", header.place, message, message)
        bins, rows, counts = np.concatenate(parts, axis=1)
        return RowCount(place, skipped, bins.astype(np.intp), rows, counts)

    def _find_sums(self, strokes: Strokes, earlier: float) -> Bools:
        """Finds a row without a date or a label whose force is the sum of all forces above it."""
        bare = np.array([not any(label.cells.values()) for label in self.labels], dtype=bool)
        rows: Bools = bare[strokes.label] & (strokes.stamp == b"") & (strokes.force > 0)
        if rows.any():
            above = earlier + np.cumsum(strokes.force) - strokes.force
            rows &= np.isclose(strokes.force, above, 1e-4) & (earlier + np.arange(len(rows)) > 1)
        return rows

    def _join_channels(self, rows: Strokes, hold: bool) -> tuple[Strokes, Strokes]:
        """Rows with one timestamp are one stroke, until a channel repeats.

        Returns the strokes, and the last rows if their strokes may go on in the next block.
        """
        groups, strokes = [], dict[tuple[int, bytes], tuple[int, set[int]]]()
        for row, (label, stamp, channel) in enumerate(
            zip(*(c.tolist() for c in (rows.label, rows.stamp, rows.channel)), strict=True)
        ):
            first, channels = strokes.get((label, stamp), (row, set()))
            if not channels or channel in channels or not channel:
                first, channels = strokes[label, stamp] = row, set()
            channels.add(channel)
            groups.append(first)
            self._channels_of_press.setdefault(self.labels[label].cells.get("press"), set()).add(
                channel
            )
        is_held = np.isin(groups, groups[-64:] if hold else [])
        held, rows = taken(rows, is_held), taken(rows, ~is_held)
        codes, firsts = _group([np.array(groups, dtype=np.intp)[~is_held]])
        sums = {
            key: np.bincount(codes, getattr(rows, key))
            for key in ("rows", "force", "reverse_force")
        }
        return structs.replace(taken(rows, firsts), **sums), held

    def _add(self, strokes: Strokes, place: Place) -> Floats:
        """Returns three rows: the bins that the strokes went into, and their rows and strokes."""
        force = strokes.force
        shares = strokes.reverse_force / np.where(force > 0, force, 1)  # a dry stroke's is of 1 N
        with np.errstate(divide="ignore"):  # the class of the dry strokes is minus infinity
            classes = np.floor(np.log(force) / math.log(FORCE_CLASS))
        reverse_classes = np.floor(np.fmin(shares, 2) / REVERSE_CLASS + 1e-9) * (force > 0)
        keys = [strokes.label, classes, reverse_classes]
        codes, firsts = _group(keys)
        highest = np.full((4, len(firsts)), -math.inf)
        for row, values in enumerate((force, shares, strokes.rate, -strokes.rows)):
            np.maximum.at(highest[row], codes, np.fmax(values, -1e9))
        counts, rows, indices = np.bincount(codes), np.bincount(codes, strokes.rows), []
        groups = zip(*(column[firsts].tolist() for column in keys), strict=True)
        for key, line, count, figures in zip(
            groups, strokes.line[firsts].tolist(), counts.tolist(), highest.T.tolist(), strict=True
        ):
            indices.append(self._bin_indices.setdefault(key, len(self._bins)))
            if indices[-1] == len(self._bins):
                self._bins.append(_Bin(key[0], place.on(line)))
            own = self._bins[indices[-1]]
            own.strokes, own.highest = own.strokes + count, tuple(map(max, own.highest, figures))
        for index, count in zip(strokes.label[firsts].tolist(), rows.tolist(), strict=True):
            self.labels[index].rows += count
        if len(self._bins) > files.MAX_JOBS:
            raise place.refusal(
                f"The strokes give more than {files.MAX_JOBS:,} jobs, which is the limit. Split "
                "the "
                "record. Or, if a column differs from stroke to stroke, list it under `ignore`."
            )
        self._keep_hardest(strokes, np.array(indices, dtype=np.intp)[codes])
        return np.array([indices, rows, counts], dtype=float)

    def _keep_hardest(self, strokes: Strokes, bins: Indices) -> None:
        machines = np.array([label.machine if label.is_on_shaft else -1 for label in self.labels])[
            strokes.label
        ]
        for machine in set(pd.unique(machines).tolist()) - {-1}:
            hits = self._hits.setdefault(machine, [])
            least = -hits[-1][0] if len(hits) == MAX_HITS else 0
            rows = np.flatnonzero((machines == machine) & (strokes.force > least))
            for row in rows[np.argsort(-strokes.force[rows], kind="stable")[:MAX_HITS]].tolist():
                moment = times.parse_moment(
                    strokes.stamp[row].decode(errors="replace"), self._kind.entry.date_order
                )
                seconds = moment.clock if moment else None
                clock = (
                    ""
                    if seconds is None
                    else f"{seconds // 3600:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:02.0f}"
                )
                hits.append(
                    (-float(strokes.force[row]), self._strokes_so_far + row, clock, int(bins[row]))
                )
            hits[:] = sorted(hits)[:MAX_HITS]
        self._strokes_so_far += len(bins)

    def _make_records(self, path: Path) -> Records:
        """Returns the labels of the bins as records, which are read as those of any table are."""
        bins, diagnostics = self._bins, self._inputs.diagnostics
        keys = dict.fromkeys(key for label in self.labels for key in label.cells)
        nodes = {key: [self.labels[each.label].cells.get(key) for each in bins] for key in keys}
        lines = np.array([each.place.line for each in bins], dtype=np.intp)
        places = Places.in_file(
            Place(str(path)),
            lines,
            lambda row, key: bins[row].place.under(key),
            diagnostics,
            self._lenient,
        )
        names = {place: describe_source(place) for place in {each.place.on(0) for each in bins}}
        places.facts.file[:] = [names[each.place.on(0)] for each in bins]
        sizes = {n for key in keys if key not in (*_NAMES, "date", "material") for n in nodes[key]}
        texts = [read_text(node) for node in sizes if isinstance(node, str | WithUnit)]
        notation = Notation(
            lambda: texts,
            lambda message: diagnostics.warn("number", Place(str(path)), message),
            True,
            lambda: self._kind.entry.decimal,
        )
        records = Records(
            self._kind.definition,
            make_columns(nodes),
            places,
            notation,
            self._kind.entry,
            self._lenient,
        )
        for cells in records.columns.get("press", ()):
            cells.key = self._press_key
        return records

    def _make_columns(self, strokes: Floats) -> dict[str, Any]:
        labels = [self.labels[each.label] for each in self._bins]
        force, share, rate, fewest_rows = (
            np.array([each.highest for each in self._bins]).reshape(-1, 4).T
        )
        channels = [
            len(self._channels_of_press.get(label.cells.get("press"), set()) - {0})
            for label in labels
        ]
        hits, every = np.empty(len(labels), dtype=object), np.ones(len(labels), dtype=bool)
        hits.fill(())
        for negative_force, order, clock, index in (
            hit for own in self._hits.values() for hit in own
        ):
            hits[index] += ((-negative_force, order, clock),)
        return {
            "strokes": strokes,
            "rows": strokes,
            "force": force,
            "reverse_force": np.where(share >= 0, share * np.where(force > 0, force, 1), math.nan),
            "strokes_per_minute": np.where(rate > 0, rate, math.nan),
            "repeats": np.array([label.repeats / label.rows for label in labels]),
            "hits": hits,
            "is_incomplete": -fewest_rows < np.array(channels),
            "is_binned": every,
            "is_timed": every,
        }
