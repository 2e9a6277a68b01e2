"""Solves every shape on a coarse and a fine mesh, and prints the tables of docs/solid-model.md.

With the argument `seats`, it solves only the seats of sheaves.
"""

import sys
from collections.abc import Callable
from typing import TypeVar

import ngsolve

from validation.solid import tables
from validation.solid.factors import solve_crank, solve_shoulder
from validation.solid.shapes import CRANKS, SEATS, SHOULDERS, repeated_cranks

Shape = TypeVar("Shape")
Solved = TypeVar("Solved")

COARSE, FINE = 2, 4  # elements to a fillet's radius


def on_both_meshes(solve: Callable[[Shape, float], Solved], shape: Shape) -> tuple[Solved, Solved]:
    print(f"Solving {shape}", file=sys.stderr)
    return solve(shape, COARSE), solve(shape, FINE)


def _shoulder_and_crank_tables() -> dict[str, str]:
    rows = repeated_cranks()
    shoulders = {shoulder: on_both_meshes(solve_shoulder, shoulder) for shoulder in SHOULDERS}
    repeated = [on_both_meshes(solve_crank, crank) for crank in rows]
    cranks = [on_both_meshes(solve_crank, crank) for crank in CRANKS]
    return {
        "Shapes": tables.shape_table([*rows, *CRANKS]),
        "Plain shoulders against DIN 743": tables.shoulder_table(shoulders),
        "Cranks against the first model": tables.first_model_table(repeated, rows),
        "Cranks against the product": tables.product_table(cranks),
        "The margins": tables.margin_table(cranks),
    }


def main() -> None:
    ngsolve.SetNumThreads(1)
    sections = {} if sys.argv[1:] == ["seats"] else _shoulder_and_crank_tables()
    seats = {seat: on_both_meshes(solve_shoulder, seat) for seat in SEATS}
    sections["The shoulders of a sheave's seat"] = tables.seat_table(seats)
    print("\n\n".join(f"### {title}\n\n{table}" for title, table in sections.items()))


if __name__ == "__main__":
    main()
