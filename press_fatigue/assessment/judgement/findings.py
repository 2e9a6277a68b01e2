"""A finding is one reason for a verdict. An action is one thing to do about it."""

from collections.abc import Iterable

from msgspec import Struct

from press_fatigue.model.verdicts import VERDICTS, Verdict


class Finding(Struct, frozen=True):
    """The field names are keys of the JSON output."""

    code: str
    verdict: Verdict
    message: str


class Action(Struct, frozen=True):
    code: str
    summary: str  # a few words, for the headline
    message: str
    command: str = ""  # to run once it is done

    @property
    def text(self) -> str:
        return f"{self.message} Then run: {self.command}" if self.command else self.message


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """Findings of the same verdict keep their order."""
    return sorted(findings, key=lambda finding: -VERDICTS.index(finding.verdict))


def worst_verdict(findings: Iterable[Finding]) -> Verdict:
    return max((finding.verdict for finding in findings), key=VERDICTS.index, default="ok")
