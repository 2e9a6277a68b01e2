"""The three verdicts."""

from typing import Literal

Verdict = Literal["ok", "watch", "act"]
VERDICTS: tuple[Verdict, ...] = ("ok", "watch", "act")  # from best to worst
