"""The kinds of table that a log may name."""

from msgspec import structs

from press_fatigue.model.jobs import Die, Job
from press_fatigue.reading.jobs.forces import looks_like_a_load
from press_fatigue.reading.tables.layout import OwnHeaders, TableKind

_STRENGTH = ("material", "tensile_strength", "shear_strength", "force")
_DURATION = ("hours", "strokes", "pieces", "counter", "end")

_JOBS = TableKind(
    definition=Job,
    noun="job",
    needs=(_DURATION, _STRENGTH, ("thickness", "force"), ("hole", "force")),
    hint="If the rows name their dies, give a table of those with --dies, or under dies: in a log.",
    first_needs=(_STRENGTH, ("thickness",), ("hole", "force"), ("hours", "strokes")),
    anchors=("thickness", "force"),
    watched=looks_like_a_load,
)
DIE_TABLE = TableKind(
    definition=Die, noun="die", needs=(("die", "name"),), watched=looks_like_a_load
)


def job_table(own: OwnHeaders, has_dies: bool) -> TableKind:
    if not has_dies:
        return structs.replace(_JOBS, own=own)
    hint = "Name its header under columns, in an entry of tables."
    anchors = (*_JOBS.anchors, "die")
    return structs.replace(_JOBS, own=own, needs=(_DURATION,), hint=hint, anchors=anchors)


def stroke_table(own: OwnHeaders) -> TableKind:
    return TableKind(
        definition=Job,
        noun="stroke",
        needs=(("force",),),
        hint="Name its header under columns, or the headers of its channels.",
        anchors=("date",),
        unread=frozenset({*_DURATION, "start", "pieces_per_stroke", "note", "checked"}),
        watched=looks_like_a_load,
        own=own,
    )
