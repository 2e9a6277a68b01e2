"""Reads a spectrum file: stress levels from elsewhere, and their S-N curve."""

import re
from pathlib import Path

import numpy as np

from press_fatigue.fatigue import sn_curves
from press_fatigue.model.spectrum import CurvePoints, Level, Spectrum, SpectrumFile
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, described
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.tables.headers import TableKind
from press_fatigue.reading.tables.reader import read_records
from press_fatigue.reading.tables.records import Records
from press_fatigue.reading.values.spelling import fold
from press_fatigue.wording import quoted

_MEAN = re.compile(
    r"(stress)?(mean|average|avg|midrange).*|(s|sigma|σ)m(mpa|ksi)?"
    r"|mittel(spannung|wert).*|ortalama.*"
)
LEVEL_TABLE = TableKind(
    definition=Level,
    noun="level",
    needs=(("stress",), ("cycles",)),
    is_watched=lambda header: _MEAN.fullmatch(fold(header)),
)
_PRESS_ONLY = ("method", "curve", "shear_ratio", "horizon_hours", "min_safety")


def read_spectrum(path: Path) -> Spectrum:
    if files.is_table(path):
        raise Place(str(path)).refusal(
            "A table has no S-N curve. Write a YAML file with curve:, and name it under levels:."
        )
    inputs = InputFiles()
    with inputs.collecting_errors():
        file = inputs.yaml(path)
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
                reader.warn("unused-key", key, "It does not apply here.")

        parts = read_records(LEVEL_TABLE, Level, (node, place), file, inputs)
        for records in parts:
            _refuse_mean_stresses(records)
            for key in ("stress", "cycles"):
                records.places.missing(~records.given(key), key)
        stress, cycles = (
            np.concatenate([records.read_total(key) for records in parts])
            for key in ("stress", "cycles")
        )
        if np.all(cycles == 0) and not inputs.diagnostics.error_count:
            inputs.diagnostics.error(place, "The file needs a level with a stress and some cycles.")
    return Spectrum(
        name=written.name or path.name,
        curve=written.curve,
        stress=stress,
        cycles=cycles,
        analysis=written.analysis,
        warnings=tuple(inputs.diagnostics.warnings),
    )


def _refuse_mean_stresses(records: Records) -> None:
    for row, cells in enumerate(records.watched.objects() if records.watched else ()):
        for header, node in cells:
            if re.search("[1-9]", described(node)):
                message = (
                    f"The column {quoted(header)} holds mean stresses, which `life` does not "
                    "apply. Allow for them first: give the fully reversed amplitudes that do the "
                    "same damage, and remove the column."
                )
                records.places.diagnostics.error(records.places.locate(row, ""), message)
                return


def _check_curve(curve: CurvePoints, reader: BlockReader) -> None:
    (few, stress), (many, limit) = curve.points
    if np.isnan(few + stress + many + limit):
        return
    if not (1 <= few < many and stress > limit >= 1e-6):
        message = (
            "The points must be [[cycles, stress], [cycles, stress]]. The second is the fatigue "
            "limit, so it has more cycles and a lower stress, above zero."
        )
        reader.error("curve.points", message)
    elif curve.form == "log-log" and _find_slope(curve) <= 1:
        message = "The points give a slope of 1 or less. Are cycles and stress swapped?"
        reader.error("curve.points", message)


def _find_slope(curve: CurvePoints) -> float:
    return sn_curves.through(curve.form, *curve.points, "original").slope
