"""Compares names regardless of their case, accents, spacing and punctuation."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from press_fatigue.wording import FORMULA_SIGNS, listed, quoted


def plain(text: str) -> str:
    """Returns the text in lower case and without accents.

    >>> plain("PASLANMAZ ÇELİK"), plain("Kalınlık")
    ('paslanmaz celik', 'kalinlik')
    """
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("ı", "i"))
        text = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return text.casefold()


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """
    >>> fold("Hole_Diameter"), fold("st-37")
    ('holediameter', 'st37')
    """
    return re.sub(r"[\W_]+", "", plain(text))


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Returns the form in which the names of dies and presses are compared.

    Case and outer spaces do not count. Nor does what a spreadsheet adds: the decimals of a whole
    number, and the apostrophe that marks a text such as '-5.

    >>> name_key(" D-104 "), name_key("104.0"), name_key("104.10")
    ('d-104', '104', '104.10')
    """
    name = unicodedata.normalize("NFC", " ".join(name.split()))
    name = re.sub(f"^'(?=[{re.escape(FORMULA_SIGNS)}])", "", name)
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", re.sub("[İı]", "i", name).casefold())


def nearest(text: str, names: Mapping[str, str], cutoff: float = 0.6, count: int = 1) -> list[str]:
    """Returns the names that are most like the text. The mapping's keys are their spellings."""
    import difflib  # only a mistake needs it

    matches = difflib.get_close_matches(fold(text[:100]), names, 5 * count, cutoff)
    return list(dict.fromkeys(names[match] for match in matches))[:count]


def suggestion(text: str, names: Mapping[str, str], otherwise: str = "", count: int = 1) -> str:
    """Returns a sentence that offers the nearest names, or else all of them."""
    if close := nearest(text, names, count=count):
        return f"Did you mean {listed([quoted(name) for name in close], last='or')}?"
    return otherwise or f"Use {listed(list(dict.fromkeys(names.values())), last='or')}."
