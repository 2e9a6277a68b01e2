"""Checks the bends and draws of the job table, and turns them into the stages of `Jobs`.

The keys of a stage give a row's first stage of that kind. A die with several rows keeps its further
stages in the column ".more" of the stage's main key.
"""

import math
from typing import Any

import numpy as np
from msgspec import structs

from press_fatigue.model.forming import Bend, Draw, Forming
from press_fatigue.reading.fields import list_keys
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.wording import millimetres, quoted

BEND, DRAW = list_keys(group="bend"), list_keys(group="draw")
MAIN_KEYS = (BEND[0], DRAW[0])
_SAME_DIAMETER = 1e-3  # a hole that differs by less than this share makes the blank


def check_stages(table: JobTable) -> None:
    """Refuses a stage that lacks a size, and a blank that is not larger than its cup."""
    if not table.given(*BEND, *DRAW).any():
        return
    in_table, dies = table.places.facts.in_table[table.ids], table["die"]
    # In a table, these two keys may mean something else in a row that has no such stage.
    table.clear_key("die_opening", in_table & ~table.given("bend_length"))
    table.clear_key("blank_diameter", in_table & ~table.given("draw_diameter", "draw_depth"))

    def name(row: int, stage: str) -> str:
        return f"The {stage} of die {quoted(dies[row])}" if dies[row] else f"The {stage}"

    def lacks_length(row: int) -> str:
        return (
            f"{name(row, 'bend')} has no bend_length. Give the length of the bend, or remove "
            "die_opening."
        )

    lacking = table.given("die_opening") & ~table.given("bend_length")
    table.reject(lacking, BEND, lacks_length)
    table.clear_key("die_opening", lacking)
    for key in DRAW:

        def lacks_size(row: int, key: str = key) -> str:
            return (
                f"{name(row, 'draw')} has no {key}. Give draw_diameter, blank_diameter and "
                "draw_depth together, in one row."
            )

        lacking = table.given(*DRAW) & ~table.given(key)
        table.reject(lacking, (key, *(other for other in DRAW if other != key)), lacks_size)
        refused = lacking & table.given(*DRAW)  # after its error, the size counts as given
        table[f"{key}.origin"] = np.where(refused, table.ids, table[f"{key}.origin"])
    cup, blank = table["draw_diameter"], table["blank_diameter"]

    def too_small(row: int) -> str:
        return (
            f"{name(row, 'draw')} has a blank of {millimetres(blank[row])}, which is not larger "
            f"than its cup of {millimetres(cup[row])}. Give the diameter of the flat blank as "
            "blank_diameter, and that of the cup as draw_diameter."
        )

    table.reject(blank <= cup, ("blank_diameter", "draw_diameter", "draw_depth"), too_small)


def list_stages(table: JobTable, keys: tuple[str, ...]) -> list[tuple[Any, ...]]:
    """Returns each row's stages of one kind. A stage that left an error is left out."""
    kind: Any = Bend if keys == BEND else Draw
    stages: list[tuple[Any, ...]] = table[f"{keys[0]}.more"].tolist()
    sizes = np.array([table[key] for key in keys]).T
    needed = sizes[:, :1] if kind is Bend else sizes  # a bend needs only its length
    for row in np.flatnonzero(~np.isnan(needed).any(axis=1)).tolist():
        own = (None if math.isnan(size) else size for size in sizes[row].tolist())
        stages[row] = (kind(*own), *stages[row])
    return stages


def scale_stages(stages: Forming, factor: float) -> Forming:
    sizes: Any = ([size and size * factor for size in structs.astuple(stage)] for stage in stages)
    return tuple(type(stage)(*own) for stage, own in zip(stages, sizes, strict=True))


def make_columns(table: JobTable) -> dict[str, Any]:
    """Returns the columns `forming` and `blank_perimeter` of `Jobs`."""
    if not table.given(*MAIN_KEYS).any():
        return {}
    bends, draws = list_stages(table, BEND), list_stages(table, DRAW)
    holes, punches = table["hole"], np.nan_to_num(table["punches"], nan=1)
    blanks = np.full(len(table), math.nan)
    for row in (row for row, own in enumerate(draws) if own and holes[row].rounds):
        blanks[row] = sum(
            math.pi * diameter * share * punches[row]
            for diameter, share in holes[row].rounds
            if _is_blank(diameter, draws[row])
        )
    stages = (own + more for own, more in zip(bends, draws, strict=True))
    return {"forming": np.fromiter(stages, object, len(table)), "blank_perimeter": blanks}


def _is_blank(diameter: float, draws: tuple[Draw, ...]) -> bool:
    return any(math.isclose(diameter, d.blank_diameter, rel_tol=_SAME_DIAMETER) for d in draws)
