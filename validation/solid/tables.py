"""The comparisons as Markdown tables."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import NamedTuple

from press_fatigue.fatigue.crank_fillets import Loading
from press_fatigue.model.throw import Side
from validation.solid.factors import Fillet, SolvedCrank
from validation.solid.product import crank_kt, margin, seat_lever, shoulder_kt
from validation.solid.shapes import Crank, Shoulder

SIDES: tuple[Side, ...] = ("pin", "journal")
LOADINGS: tuple[Loading, ...] = ("bending", "pure bending", "torsion")
SEAT_SUPPORTS = (0.5, 1.0)  # from the shoulder, in journal diameters
LARGE_DIFFERENCE = 0.15  # is set in bold


class Comparison(NamedTuple):
    """One Kt on both meshes, and the figure that is held against it."""

    coarse: float
    fine: float
    other: float

    def cells(self) -> list[str]:
        return [f"{kt:.2f}" for kt in self] + [_difference(self.other, self.fine)]


def _difference(kt: float, solid: float) -> str:
    difference = kt / solid - 1
    percent = f"{round(100 * difference):+d} %"
    return f"**{percent}**" if abs(difference) > LARGE_DIFFERENCE else percent


def shoulder_table(solved: dict[Shoulder, tuple[Fillet, Fillet]]) -> str:
    rows = []
    for shoulder, (coarse, fine) in solved.items():
        sizes = ", ".join(f"{size:g}" for size in shoulder)
        bending = Comparison(
            coarse.pure_bending(), fine.pure_bending(), shoulder_kt(shoulder, "bending")
        )
        torsion = Comparison(coarse.torsion(), fine.torsion(), shoulder_kt(shoulder, "torsion"))
        rows += [[sizes, "bending", *bending.cells()], [sizes, "torsion", *torsion.cells()]]
    return _markdown(["d, D, r", "Load"], ["Coarse", "Fine", "DIN 743", "Difference"], rows)


def seat_table(solved: dict[Shoulder, tuple[Fillet, Fillet]]) -> str:
    """Gives the lever x at which DIN 743's Kt on the moment F (a + x) equals the solid's stress."""
    rows = []
    for shoulder, meshes in solved.items():
        d, kt, ours = shoulder.diameter, shoulder_kt(shoulder, "bending"), seat_lever(shoulder)
        for support in SEAT_SUPPORTS:
            coarse, fine = (mesh.bending(support * d, lever=d) / kt - support for mesh in meshes)
            levers = [f"{lever:z.2f}" for lever in (coarse, fine, ours)]
            sizes = ", ".join(f"{size:g}" for size in shoulder)
            rows.append(
                [sizes, f"{support:g}", *levers, _difference(support + ours, support + fine)]
            )
    figures = ["a/d", "x/d: coarse", "Fine", "Product", "Difference in stress"]
    return _markdown(["d, D, r"], figures, rows)


def shape_table(cranks: Iterable[Crank]) -> str:
    rows = []
    for crank in cranks:
        overlap = (crank.pin + crank.journal) / 2 - crank.eccentricity
        ratios = (size / crank.pin for size in (overlap, crank.web_thickness, crank.web_width))
        sizes = (f"{size:g}" for size in crank[1:])
        rows.append([crank.name, *sizes, *(f"{ratio:.2f}" for ratio in ratios)])
    figures = ["d", "D", "e", "w", "b", "Pin r", "Journal r", "s", "w/D", "b/D"]
    return _markdown(["Shape"], figures, rows)


def product_table(solved: Sequence[tuple[SolvedCrank, SolvedCrank]]) -> str:
    return _crank_table(solved, "Product", crank_kt)


def margin_table(solved: Sequence[tuple[SolvedCrank, SolvedCrank]]) -> str:
    rows = []
    for (_, fine), side, loading in product(solved, SIDES, LOADINGS):
        if (factor := margin(fine.crank, side, loading)) > 1:
            kt, solid = crank_kt(fine.crank, side, loading), fine.kt(side, loading)
            figures = [_difference(kt / factor, solid), f"{factor:.2f}", _difference(kt, solid)]
            rows.append([fine.crank.name, f"{side}, {loading}", *figures])
    return _markdown(["Shape", "Fillet"], ["The fit alone", "Margin", "With it"], rows)


def first_model_table(
    solved: Sequence[tuple[SolvedCrank, SolvedCrank]], rows: dict[Crank, dict[str, str]]
) -> str:
    def first_kt(crank: Crank, side: Side, loading: Loading) -> float:
        return float(rows[crank][f"kt_{side}_{loading.replace(' ', '_')}"])

    return _crank_table(solved, "First model", first_kt)


def _crank_table(
    solved: Sequence[tuple[SolvedCrank, SolvedCrank]],
    other: str,
    other_kt: Callable[[Crank, Side, Loading], float],
) -> str:
    rows = []
    for coarse, fine in solved:
        for loading in LOADINGS:
            row = [fine.crank.name, loading]
            for side in SIDES:
                kts = coarse.kt(side, loading), fine.kt(side, loading)
                row += Comparison(*kts, other_kt(fine.crank, side, loading)).cells()
            rows.append(row)
    rest = ["Fine", other, "Difference"]
    return _markdown(["Shape", "Load"], ["Pin: coarse", *rest, "Journal: coarse", *rest], rows)


def _markdown(labels: list[str], figures: list[str], rows: list[list[str]]) -> str:
    rule = "|" + "---|" * len(labels) + "--:|" * len(figures)
    head, *body = (f"| {' | '.join(row)} |" for row in [labels + figures, *rows])
    return "\n".join([head, rule, *body])
