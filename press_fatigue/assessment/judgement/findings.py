"""One reason for a verdict."""

from collections.abc import Iterable

from msgspec import Struct

from press_fatigue.model.verdicts import VERDICTS, Verdict


class Finding(Struct, frozen=True):
    verdict: Verdict
    reason: str


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """Those of one verdict keep their order."""
    return sorted(findings, key=lambda finding: -VERDICTS.index(finding.verdict))


def worst_verdict(findings: Iterable[Finding]) -> Verdict:
    return max((finding.verdict for finding in findings), key=VERDICTS.index, default="ok")
