"""The command collects garbage rarely, so what is large must be freed without the collector."""

import gc

import pytest

from press_fatigue.assessment.log import Assessment
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.reading.log import LogReader
from press_fatigue.reading.options import Options
from press_fatigue.reading.tables.records import Records
from tests.helpers import JOBS


def assess_and_forget(path):
    results = map(Assessment, LogReader.at(path, Options()).read())
    return [(result.actions, result.what_ifs, result.fatigue.known.used) for result in results]


@pytest.mark.parametrize("log", ["plant/plant.yaml", "old-press.yaml", "heavy-plate.yaml"])
def test_no_records_and_no_results_are_left_in_a_reference_cycle(log):
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        assess_and_forget(JOBS / log)
        gc.collect()
        left = [type(each) for each in gc.garbage if isinstance(each, Records | FatigueResults)]
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
    assert left == []
