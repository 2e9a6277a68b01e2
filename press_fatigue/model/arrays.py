"""Array types. Jobs are columns: element i of every array belongs to job i."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Indices = NDArray[np.intp]
Texts = NDArray[np.object_]
Tuples = Annotated[NDArray[np.object_], tuple]  # each element is a tuple
Dates = NDArray[np.datetime64]


def quotient(numerator: float | Floats, denominator: Floats) -> Floats:
    """Divide a positive figure, where dividing by zero means "without limit"."""
    with np.errstate(divide="ignore"):
        return numerator / denominator


def filled(values: Floats, otherwise: float | Floats) -> Floats:
    """`values`, with `otherwise` wherever one is missing."""
    return np.where(np.isnan(values), otherwise, values)


def dot(a: Floats, b: Floats | Bools) -> float:
    """The sum of the products. `@` would wake BLAS's threads, which costs more than it gains."""
    return float((a * b).sum())
