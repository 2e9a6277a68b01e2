"""Bins the strokes of a tonnage monitor's record into jobs.

There is one job for each press, day, die, class of force and class of reverse share. It gets the
highest force and the highest reverse share of its strokes, so the hardest stroke is kept exactly.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from operator import methodcaller
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Indices, Texts
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Diagnostics, Place, UnreadableValue
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Node, read_text
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.assembly import MAX_HITS
from press_fatigue.reading.jobs.durations import read_rates
from press_fatigue.reading.jobs.forces import read_forces
from press_fatigue.reading.jobs.monitor_csv import MEASURED, CsvStream, Portion, make_portion
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.jobs.sources import JobSource, RowCount
from press_fatigue.reading.keys import FALLBACK_RANK
from press_fatigue.reading.tables import reader
from press_fatigue.reading.tables.headers import FORCES, Header, TableKind
from press_fatigue.reading.tables.records import Cells, Column, Fault, Places, describe_source
from press_fatigue.reading.tables.rows import Overlap
from press_fatigue.reading.values import times
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import list_some, quoted

FORCE_CLASS = 1.01  # the highest force of a class over its lowest
REVERSE_CLASS = 0.1  # the width of a class of the reverse force's share
_BIN_KEYS = ("label", "force_class", "reverse_class")
# A table of rows, strokes or bins, as columns. "label" is an index into `StrokeBinner.labels`.
Strokes = dict[str, Any]
# When rows are merged, each of these columns is combined so. Any other keeps its first value.
_BY_CHANNEL = {"rows": np.add, "channels": np.add, "force": np.add, "reverse_force": np.add}
_BY_BIN = {"rows": np.add, "strokes": np.add, "channels": np.minimum}
_BY_BIN |= dict.fromkeys(["force", "share", "rate"], np.maximum)


class _Label(Struct):
    """Everything that tells strokes apart, except what was measured."""

    cells: dict[str, Node]
    machine: int
    is_on_shaft: bool
    repeats: int = 0  # how many of its rows were skipped because an earlier file has them


def _take(table: Strokes, rows: Any) -> Strokes:
    return {key: column[rows] for key, column in table.items()}


def _skip(rows: Strokes, which: Bools, reason: str, skipped: Counter[str]) -> Strokes:
    skipped[reason] += int(which.sum())
    return _take(rows, ~which) if which.any() else rows


def _stack(tables: Sequence[Strokes]) -> Strokes:
    return {key: np.concatenate([table[key] for table in tables]) for key in tables[0]}


def _group(columns: Sequence[Any]) -> tuple[Indices, Indices]:
    """Returns the group of each row by its values in the columns, and each group's first row."""
    codes = pd.factorize(columns[0])[0]
    for own, values in map(pd.factorize, columns[1:]):
        codes = pd.factorize(codes * len(values) + own)[0] if len(values) > 1 else codes
    # Groups are numbered as they appear, so a first row is one that raises the highest number.
    return codes, np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def _merge(table: Strokes, keys: Sequence[Any], how: dict[str, Any]) -> tuple[Strokes, Indices]:
    """Merges the rows that have the same keys. Also returns the new row of each old one."""
    codes, firsts = _group(keys)
    merged = _take(table, firsts)
    for key, combine in how.items():
        if combine is np.add:
            merged[key] = np.bincount(codes, table[key]).astype(float)
        else:
            combine.at(merged[key], codes, table[key])
    return merged, codes


def mask_stamps(stamps: Any) -> Column[str]:
    """Sets the digits of the minutes and seconds to 0, which leaves few distinct timestamps.

    >>> mask_stamps(np.array([b"2.3.2026 8:15:31", b"1772452861", b"46083.25"])).values
    ['2.3.2026 8:00:00', '1772452800', '46083.00']
    """
    letters = np.ascontiguousarray(stamps).view(np.uint8).reshape(len(stamps), stamps.itemsize)
    width = max(len(np.trim_zeros(letters.max(axis=0, initial=0), "b")), 1)
    letters = letters[:, :width].T.copy()  # a row for each position in the text
    is_digit, is_late = letters - np.uint8(ord("0")) < 10, letters == ord(":")
    if width > 8:  # a compact date or a Unix time has its day in the first eight digits
        is_late[8] |= is_digit[:8].all(axis=0)
    if width > 5:  # the day of a spreadsheet has five
        is_late[5] |= is_digit[:5].all(axis=0) & ~is_digit[5]
    for position in range(1, width):
        is_late[position] |= is_late[position - 1]
    letters[is_digit & is_late] = ord("0")
    differs = np.append(True, (letters[:, 1:] != letters[:, :-1]).any(axis=0))
    starts = np.flatnonzero(differs)[: len(stamps)]
    runs = Column.from_list([_decode(text.tobytes()) for text in letters.T[starts]])
    return Column(runs.values, np.repeat(runs.codes, np.diff(starts, append=len(stamps))))


def _decode(stamp: bytes) -> str:
    return stamp.rstrip(b"\0 ").decode(errors="replace")


class StrokeBinner:
    """Reads the files of one entry with `row: stroke`."""

    def __init__(self, kind: TableKind, presses: Presses, inputs: InputFiles) -> None:
        self._kind, self._presses, self._inputs = kind, presses, inputs
        self.labels: list[_Label] = []
        self._label_indices: dict[tuple[Any, ...], int] = {}
        self._channels: dict[Node, set[str]] = {}  # by press
        self._tables: list[tuple[Header, Counter[str]]] = []  # each with its skipped rows
        self._bins: list[Strokes] = []  # those of each block
        self._hits: list[Strokes] = []  # the hardest strokes of each block
        self._overlap: Overlap | None = None

    def read(self, paths: Sequence[Path], sheet: str | None) -> JobSource:
        diagnostics, self._overlap = self._inputs.diagnostics, Overlap() if paths[1:] else None
        for path in paths:
            if path.suffix.lower() in files.CSV_SUFFIXES:
                rating = np.fmax.reduce(self._presses.ratings)
                stream = CsvStream(self._kind, path, rating, self._inputs)
                count = self._add_table(stream.header, stream.sorter.skipped, self._stream(stream))
            else:
                count = 0
                for table in reader.read_tables(self._kind, path, sheet, self._inputs):
                    portion = make_portion(table.header, table.rows, diagnostics)
                    rows = self._parse(portion) | {"hash": table.hash_rows()}
                    count += self._add_table(table.header, table.skipped, [(portion, rows)])
            if not count:
                diagnostics.warn("empty-table", Place(str(path)), "The table has no strokes.")
            if self._overlap:
                self._overlap.end_file()
        return self._make_source()

    def _stream(self, stream: CsvStream) -> Iterator[tuple[Portion, Strokes]]:
        for block in stream.blocks:
            trial = Diagnostics()
            if portion := stream.read_quickly(block):
                portion.records.places.diagnostics = trial
                rows = self._parse(portion)
            if portion is None or trial.error_count:  # the careful reader tells what is wrong
                rows = self._parse(portion := stream.read_carefully(block))
            if self._overlap:
                hashes = np.fromiter(map(hash, block.data.split(b"\n")), np.intp)
                rows["hash"] = hashes[rows["line"] - block.first_line]
            yield portion, rows

    def _parse(self, portion: Portion) -> Strokes:
        """A stroke of a press that is not assessed gets no force. Its job is left out later."""
        records, labels = portion.records, self._find_labels(portion)
        machines = np.array([label.machine for label in self.labels], dtype=np.intp)[labels]
        assessed, ones = np.flatnonzero(machines >= 0), np.ones(len(records))
        own = records if len(assessed) == len(records) else records.take(assessed)
        figures = np.full((len(MEASURED), len(records)), math.nan)
        ratings = self._presses.ratings[machines[assessed]]
        for row, key in zip(figures, MEASURED, strict=True):
            row[assessed] = read_forces(own, key, ratings) if key in FORCES else read_rates(own)
        own.places.missing(~own.given("force", "peak_force"), "force", "A dry stroke has 0.")
        if "reverse_force" in own.columns:
            own.places.missing(~own.given("reverse_force"), "reverse_force", "Write 0 for none.")
        force, peak, reverse, rate = figures
        rows = {"line": records.places.facts.line, "label": labels, "stamp": portion.stamps}
        if "channel" in records.columns:
            channels = records.read(records.cells("channel"), read_text, "")
            rows["channel"] = channels.objects(name_key)
        rows |= {"force": np.nan_to_num(np.fmax(force, peak)), "reverse_force": reverse}
        return rows | {"rate": np.nan_to_num(rate), "rows": ones, "channels": ones}

    def _find_labels(self, portion: Portion) -> Indices:
        records, masked = portion.records, mask_stamps(portion.stamps)
        order = self._kind.entry.date_order
        moments = masked.map(lambda s: times.parse_moment(s, order) if s else times.Moment())

        def explain(row: int) -> UnreadableValue:
            return times.explain_no_date(_decode(portion.stamps[row]))

        if "date" not in records.lenient:
            stamps = records.cells("date")
            records.reject(Fault(stamps, stamps.nodes, ~moments.bools(), explain))
        days = Column.from_list([moment.day if moment else None for moment in moments.values])
        others = {*MEASURED, "date", "channel"}
        if "die" in records.columns:  # a name then says nothing, and may be a serial number
            others.add("name")
        columns = {key: records.cells(key).nodes for key in sorted(records.columns.keys() - others)}
        codes, firsts = _group([days.codes[masked.codes], *(c.codes for c in columns.values())])
        # A work centre need not be a press, so the log's one press gets all of its strokes.
        is_one = records.cells("press").key.rank == FALLBACK_RANK and len(self._presses.named) == 1
        indices = []
        for row in firsts.tolist():
            cells = {key: column.at(row) for key, column in columns.items()}
            texts = {k: c for k, c in cells.items() if isinstance(c, str | float)}
            names = {
                k: name_key(read_text(texts[k])) for k in texts.keys() & {"press", "die", "name"}
            }
            day = days.at(masked.codes[row])
            identity = (day, *(cells | names).items())
            index = self._label_indices.setdefault(identity, len(self.labels))
            if index == len(self.labels):
                machine = self._presses.find(self._kind.entry.press or names.get("press", ""))
                machine = 0 if is_one else machine
                installed = self._presses.machines[machine].given.press.shaft.installed
                is_old = day and installed and max(day.settle(None)) < installed
                cells["date"] = masked.at(row) if day else None
                self.labels.append(_Label(cells, machine, not is_old))
            indices.append(index)
        return np.array(indices, dtype=np.intp)[codes]

    def _add_table(self, header: Header, skipped: Counter[str], portions: Iterable[Any]) -> int:
        """Bins the strokes of one file or sheet, and returns how many rows of strokes it has."""
        self._tables.append((header, skipped))
        diagnostics, total, count = self._inputs.diagnostics, 0.0, 0
        watched: set[str] = set()
        held: list[Strokes] = []  # the last rows of a block, whose stroke may go on in the next
        for portion, rows in portions:
            watched |= portion.watched
            # An undated row whose force is the sum of all forces above it is a total.
            above = total + np.cumsum(rows["force"]) - rows["force"]
            is_sum = (rows["stamp"] == b"") & (count + np.arange(len(above)) > 1) & (above > 0)
            is_sum &= "date" in header.fields and np.isclose(rows["force"], above, 1e-4)
            total, count = total + rows["force"].sum(), count + len(above)
            rows = _skip(rows, is_sum, "total", skipped)
            rows = _skip(rows, self._find_repeats(rows), "duplicate", skipped)
            if "channel" in rows:
                rows, *held = self._join_channels(_stack([*held, rows]), hold=64)
            self._add(rows)
            if diagnostics.error_count > MAX_SHOWN_ERRORS:
                raise header.place.on(0).refusal("The rest of the strokes were not read.")
            self._check_limit(len(self.labels))
        for rows in held:
            self._add(self._join_channels(rows, hold=0)[0])
        if watched and not self._kind.entry.checked:  # only the used columns are binned
            message = (
                f"The column {list_some([quoted(text) for text in sorted(watched)], 8)} looks like "
                "a load, and is not used. Name it under `columns`, or else under `ignore`."
            )
            diagnostics.doubt("unused-load", header.place, message, message)
        return count

    def _check_limit(self, count: int) -> None:
        if self._inputs.job_count + count > files.MAX_JOBS:
            header, _ = self._tables[-1]
            raise header.place.on(0).refusal(
                f"The strokes give more than {files.MAX_JOBS:,} jobs, which is the limit. Split "
                "the record. If a column differs from stroke to stroke, list it under `ignore`."
            )

    def _find_repeats(self, rows: Strokes) -> Bools:
        if self._overlap is None:
            return np.zeros(len(rows["line"]), dtype=bool)
        days = [label.cells["date"] and index for index, label in enumerate(self.labels)]
        repeats = self._overlap.find_repeats(days, rows["label"], rows["hash"])
        for index, count in Counter(rows["label"][repeats].tolist()).items():
            self.labels[index].repeats += count
        return repeats

    def _join_channels(self, rows: Strokes, hold: int) -> tuple[Strokes, Strokes]:
        """Joins the rows with one timestamp into one stroke, until a channel repeats.

        The strokes of the last `hold` rows may go on in the next block, and are returned as rows.
        """
        firsts, strokes = [], dict[tuple[int, bytes], tuple[int, set[str]]]()
        columns = (rows[key].tolist() for key in ("label", "stamp", "channel"))
        for row, (label, stamp, channel) in enumerate(zip(*columns, strict=True)):
            first, channels = strokes.get((label, stamp), (row, {channel}))
            if channel in channels or not channel:
                first, channels = strokes[label, stamp] = row, set()
            channels.add(channel)
            firsts.append(first)
            self._channels.setdefault(self.labels[label].cells.get("press"), set()).add(channel)
        groups = np.array(firsts, dtype=np.intp)
        is_held = np.isin(groups, groups[::-1][:hold])
        joined, _ = _merge(_take(rows, ~is_held), [groups[~is_held]], _BY_CHANNEL)
        return joined, _take(rows, is_held)

    def _add(self, rows: Strokes) -> None:
        force, strokes = rows["force"], {k: rows[k] for k in ("line", "label", "rows", "channels")}
        share = rows["reverse_force"] / np.where(force > 0, force, 1)  # a dry stroke's is of 1 N
        with np.errstate(divide="ignore"):  # the class of the dry strokes is minus infinity
            strokes["force_class"] = np.floor(np.log(force) / math.log(FORCE_CLASS))
        strokes["reverse_class"] = np.floor(np.fmin(share, 2) / REVERSE_CLASS + 1e-9) * (force > 0)
        strokes |= {"force": force, "share": np.fmax(share, -1), "rate": rows["rate"]}
        strokes["strokes"] = np.ones(len(force))
        bins, codes = _merge(strokes, [strokes[key] for key in _BIN_KEYS], _BY_BIN)
        machines = [label.machine if label.is_on_shaft else -1 for label in self.labels]
        machine = np.array(machines)[rows["label"]]
        earlier = sum(len(block["line"]) for block in self._bins)
        for index in set(pd.unique(machine).tolist()) - {-1}:
            own = np.flatnonzero((machine == index) & (force > 0))
            if len(own) > MAX_HITS:
                own = own[force[own] >= np.partition(force[own], -MAX_HITS)[-MAX_HITS]]
            own = own[np.argsort(-force[own], kind="stable")[:MAX_HITS]]
            hits = {"force": force[own], "stamp": rows["stamp"][own], "bin": earlier + codes[own]}
            self._hits.append(hits)
        self._bins.append(bins | {"table": np.full(len(bins["line"]), len(self._tables) - 1)})

    def _make_source(self) -> JobSource:
        """Merges the bins of all blocks. Their labels become records, as those of any table."""
        parts = _stack(self._bins)
        bins, codes = _merge(parts, [parts[key] for key in _BIN_KEYS], _BY_BIN)
        self._check_limit(len(bins["line"]))
        self._inputs.job_count += len(bins["line"])
        shares, counts = parts["strokes"] / bins["strokes"][codes], []
        places = [header.place.on(0) for header, _ in self._tables]
        for index, (_, skipped) in enumerate(self._tables):
            own = parts["table"] == index
            counts.append(
                RowCount(places[index], skipped, codes[own], parts["rows"][own], shares[own])
            )

        def locate(row: int, key: str) -> Place:
            return places[int(bins["table"][row])].under(key, int(bins["line"][row]))

        labels = Column(self.labels, bins["label"])
        keys = {key.field: key for header, _ in self._tables for key in header.keys.values()}
        used = sorted({key for label in self.labels for key in label.cells} & keys.keys())
        by_key = labels.map(lambda label: label.cells)
        cells = [Cells(keys[key], by_key.map(methodcaller("get", key)), key) for key in used]
        lenient = frozenset[str]().union(*(header.lenient for header, _ in self._tables))
        where = Places.in_file(places[0], bins["line"], locate, self._inputs.diagnostics, lenient)
        where.facts.file[:] = np.array([*map(describe_source, places)], dtype=object)[bins["table"]]
        records = reader.gather_records(self._kind, cells, where, lenient, places[0])

        force, every = bins["force"], np.ones(len(records), dtype=bool)
        share = np.where(bins["share"] < 0, math.nan, bins["share"])
        reverse = share * np.where(force > 0, force, 1)
        channels = by_key.floats(lambda x: len(self._channels.get(x.get("press"), set()) - {""}))
        label_rows = np.bincount(labels.codes, bins["rows"])[labels.codes]
        columns = {"strokes": bins["strokes"], "force": force, "reverse_force": reverse}
        columns["strokes_per_minute"] = np.where(bins["rate"] > 0, bins["rate"], math.nan)
        columns |= {"repeats": labels.floats(lambda x: x.repeats) / label_rows, "is_timed": every}
        columns |= {"is_incomplete": bins["channels"] < channels, "is_binned": every}
        columns["hits"] = self._list_hits(codes, len(records))
        return JobSource(records, counts, columns, die_titles=bool(records.given("die").any()))

    def _list_hits(self, codes: Indices, count: int) -> Texts:
        """Returns for each bin the force, the order and the clock time of its hardest strokes."""
        hits, found = _stack(self._hits) if self._hits else {}, np.empty(count, dtype=object)
        found.fill(())
        for order, (force, stamp, part) in enumerate(zip(*hits.values(), strict=True)):
            moment = times.parse_moment(_decode(stamp), self._kind.entry.date_order)
            found[codes[part]] += ((float(force), order, times.format_clock(moment)),)
        return found
