"""The table of what was read from each file, so that a shop can hold it against its own totals."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from press_fatigue import wording
from press_fatigue.model.log import Source
from press_fatigue.reports.blocks import Table


def source_tables(sources: Sequence[Source], count: int | None) -> list[Table]:
    """Where there are more than `count` files, the last row sums up the remaining ones."""
    if not sources:
        return []
    single = len(sources) if count is None or len(sources) <= count else count - 1
    rows = [_row(_name(source), [source]) for source in sources[:single]]
    if rest := sources[single:]:
        rows.append(_row(wording.counted(len(rest), "more file"), rest))
    headings = ["<File", "<Period", "Rows", "Used", "<Skipped", "Strokes"]
    return [Table("What was read", headings, rows)]


def _name(source: Source) -> str:
    name = Path(source.file).name
    return name if source.sheet is None else f"{name}, {source.sheet}"


def _row(name: str, sources: Sequence[Source]) -> list[str]:
    skipped = sum((Counter(source.skipped) for source in sources), Counter[str]())
    reasons = [f"{count:,} {reason.replace('_', ' ')}" for reason, count in skipped.most_common()]
    days = sorted(str(day) for s in sources for day in (s.first_date, s.last_date) if day)
    return [
        name,
        " to ".join(dict.fromkeys(days[:1] + days[-1:])) or wording.NONE,
        wording.fixed(sum(source.rows for source in sources)),
        wording.fixed(sum(source.used for source in sources)),
        ", ".join(reasons) or wording.NONE,
        wording.fixed(sum(source.strokes for source in sources)),
    ]
