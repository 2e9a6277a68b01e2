"""Words that the findings, the advice and the reports share."""

import re

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.sites import pin_fillets_beside
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Log

WORKLOAD = "at the current workload"


def force(log: Log, newtons: float) -> str:
    """Writes a force in the unit in which the press's rating was typed."""
    return f"{wording.fixed(newtons / log.force_unit.newtons, 1)} {log.force_unit.name}"


def force_limit(log: Log, newtons: float) -> str:
    """Writes a force that must not be exceeded, rounded down."""
    return f"{wording.rounded_down(newtons / log.force_unit.newtons)} {log.force_unit.name}"


def name_job(jobs: Jobs, job: int) -> str:
    """Names a job in a sentence, by its die if it has one."""
    if jobs.incident[job]:
        return f"the {jobs.name[job]}"
    if not jobs.die[job] or not jobs.number[job]:
        return jobs.mention(job)
    return f"die {wording.quoted(jobs.die[job])}"


def name_sections(results: FatigueResults, sections: list[SectionResults]) -> str:
    """Names sections to test. A journal's fillet brings the pin's, where the peak is tensile."""
    sites = [section.site for section in sections]
    sites += [pin for site in sites for pin in pin_fillets_beside(results.model.sites, site)]
    return wording.listed(list(dict.fromkeys(wording.quoted(s.section.name) for s in sites)))


def record_command(log: Log, what: str) -> str:
    """Returns the command that enters a fact about the shaft. The built-in press takes none."""
    if log.built_in_press:
        return ""
    options = log.options | {"--machine": log.machine}
    flags = [f"{flag} {_shell_word(value)}" for flag, value in options.items() if value]
    return " ".join(["press-fatigue record", _shell_word(log.file), what, *flags])


def _shell_word(text: str) -> str:
    """Double quotes work in every shell. Only Unix shells expand what is inside them."""
    if re.fullmatch(r"[\w./:\\+@,-]+", text):
        return text
    return "'" + text.replace("'", "'\\''") + "'" if re.search('["$`!]', text) else f'"{text}"'
