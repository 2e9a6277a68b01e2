"""Fatigue life and reliability of an eccentric press's shaft, from the shop's job log.

The names in `__all__` are the public API. Everything else may change between releases.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from press_fatigue.api import InputError, Log, Result, assess, read_log

__version__ = "0.3.0"
__all__ = ["InputError", "Log", "Result", "assess", "read_log"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `press-fatigue --help` does not wait for numpy.
    if name in __all__:
        from press_fatigue import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
