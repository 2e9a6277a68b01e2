"""When two names of a die or a press are the same."""

import re

from press_fatigue.wording import FORMULA_SIGNS

# An apostrophe keeps a spreadsheet from taking a name for a formula.
_NO_FORMULA = f"^'(?=[{re.escape(FORMULA_SIGNS)}])"


def name_key(name: str) -> str:
    """Case and outer spaces do not count, nor the decimals that a spreadsheet adds to a number.

    >>> name_key(" D-104 "), name_key("104.0"), name_key("104.10")
    ('d-104', '104', '104.10')
    """
    name = re.sub(_NO_FORMULA, "", " ".join(name.split()))
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", re.sub("[İı]", "i", name).casefold())
