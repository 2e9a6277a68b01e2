"""A spectrum file."""

import re
from pathlib import Path

import numpy as np

from press_fatigue.fatigue import sn_curves
from press_fatigue.model.spectrum import CurvePoints, Level, Spectrum, SpectrumFile
from press_fatigue.reading.blocks.definitions import BlockReader
from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, described
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.tables.columns import read_records
from press_fatigue.reading.tables.layout import TableKind
from press_fatigue.reading.values.spelling import fold
from press_fatigue.wording import quoted

_MEAN = re.compile(
    r"(stress)?(mean|average|avg|midrange).*|(s|sigma|σ)m(mpa|ksi)?|mittel(spannung|wert).*|ortalama.*"
)
LEVEL_TABLE = TableKind(
    definition=Level,
    noun="level",
    needs=(("stress",), ("cycles",)),
    anchors=("stress",),
    watched=lambda header: _MEAN.fullmatch(fold(header)),
)
_PRESS_ONLY = ("method", "curve", "shear_ratio", "horizon_hours", "min_safety")


def read_spectrum(path: Path) -> Spectrum:
    if files.is_table(path):
        raise Place(str(path)).refusal(
            "has no S-N curve. Write a YAML file with curve:, and name this table under levels:."
        )
    sources = InputFiles()
    with sources.collecting_errors():
        file = sources.yaml(path)
        entries, reader = file.entries(SpectrumFile), file.reader
        node, place = entries.get("levels", (None, file.place.under("levels")))
        entries["levels"] = (Items(place.line, [], [], []), place)  # they are read as columns
        written = reader.build(SpectrumFile, entries, file.place)
        _check_curve(written.curve, reader)
        unused = list(_PRESS_ONLY)
        if written.curve.form == "log-linear":
            unused.append("below_limit")
        for key in (f"analysis.{key}" for key in unused):
            if reader.was_read(key):
                sources.diagnostics.warn("unused-key", reader.places[key], "does not apply here.")

        parts = read_records(LEVEL_TABLE, node, place, file, None, sources)
        for records in parts:
            _refuse_mean_stresses(records)
            for key in ("stress", "cycles"):
                records.missing(~records.given(key), key)
        stress, cycles = (
            np.concatenate([records.numbers(key) for records in parts])
            for key in ("stress", "cycles")
        )
        if np.all(cycles == 0) and not sources.diagnostics:
            sources.diagnostics.error(place, "needs a level that has a stress and some cycles.")
    return Spectrum(
        name=written.name or path.name,
        curve=written.curve,
        stress=stress,
        cycles=cycles,
        analysis=written.analysis,
        warnings=tuple(sources.diagnostics.warnings),
    )


def _refuse_mean_stresses(records: Records) -> None:
    for row, cells in enumerate(records.watched):
        for header, node in cells:
            if re.search("[1-9]", described(node)):
                message = (
                    f"column {quoted(header)} holds mean stresses, which `life` does not apply. "
                    "Allow for them first: give the fully reversed amplitudes that do the same "
                    "damage, and remove the column."
                )
                records.diagnostics.error(records.locate(row, ""), message)
                return


def _check_curve(curve: CurvePoints, reader: BlockReader) -> None:
    (few, stress), (many, limit) = curve.points
    if np.isnan(few + stress + many + limit):
        return
    if not (1 <= few < many and stress > limit >= 1e-6):
        message = (
            "must be [[cycles, stress], [cycles, stress]], where the second point is the fatigue "
            "limit: more cycles and a lower stress, above zero."
        )
        reader.error("curve.points", message)
    elif (
        curve.form == "log-log"
        and sn_curves.through(curve.form, *curve.points, "original").slope <= 1
    ):
        reader.error("curve.points", "give a slope of 1 or less. Are cycles and stress swapped?")
