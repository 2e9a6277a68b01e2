"""Working the lines of `assess --explain` out again, as on a pocket calculator."""

import math
import re

from pytest import approx

from tests.helpers import run

KEYS = {
    "pi": math.pi,
    "sqrt": math.sqrt,
    "lg": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "min": min,
    "max": max,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
}


def followed(*arguments):
    """Checks each step, and gives the values by their symbols. A life has its rule's name."""
    values, stage = {}, ""
    text = re.sub(r"\n {6}(?!=)", " ", run("assess", *arguments).out)
    for heading, symbol, lines in re.findall(
        r"^(Life by .*)|^  (\w+): .*((?:\n +=.*)+)", text, re.M
    ):
        if heading:
            stage = heading.removeprefix("Life by ") + " "
            continue
        *_, numbers, result = ["", *(line.strip("= ") for line in lines.strip().split("\n"))]
        values[stage + symbol] = value = float(result.split()[0])
        if numbers and not re.fullmatch(r"[A-Za-z]\w*", numbers):
            # Six digits go in, and a life's exponent of up to 40 multiplies their rounding.
            calculated = eval(numbers.replace("^", "**"), {"__builtins__": {}}, KEYS)
            assert calculated == approx(value, rel=5e-4, abs=1e-3 * (symbol == "a")), symbol
    return values
