"""All the actions that a verdict calls for, the most urgent first."""

from press_fatigue.assessment.judgement import shaft_advice
from press_fatigue.assessment.judgement.findings import Action
from press_fatigue.assessment.judgement.job_advice import Lightening
from press_fatigue.assessment.judgement.life_findings import crack_test_verdict
from press_fatigue.assessment.judgement.verdict import Judgement
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.timeline import CHANGED_HOURS
from press_fatigue.model.arrays import Bools


def choose_actions(judgement: Judgement, lightening: Lightening) -> list[Action]:
    """Each kind of action appears once, apart from the jobs to lighten."""
    results, heavy = judgement.results, lightening.heavy
    actions = shaft_advice.urgent_actions(results)
    actions += [each.action for each in lightening.steady[:1]]
    if any(doubt.code != "unlikely-test" for doubt in judgement.doubts):
        message = "Please confirm or correct the figures that are named above, and assess again."
        actions.append(Action("confirm", "please confirm some figures", message))
    tests, lighter = shaft_advice.later_test_actions(results), lightening.actions()
    actions += tests + lighter if crack_test_verdict(results) == "watch" else lighter + tests
    if not shaft_advice.needs_new_shaft(results):
        untested = heavy | (results.timeline.may_have_bent & bool(results.failure.yielding))
        missed = shaft_advice.missed_test_actions(results, untested & results.timeline.logged)
        actions += [new for new in missed if all(new.code != old.code for old in actions)]
    if lightening.by_fatigue and not results.stop and not lightening.steady:
        actions += shaft_advice.hardness_actions(results)
    if lightening.allowed:
        actions.append(_outlook(results, heavy))
    return actions


def _outlook(results: FatigueResults, heavy: Bools) -> Action:
    """Users who expect the verdict to change at once are tempted to edit past jobs."""
    tested = "a" if (heavy & results.timeline.open).any() else "the"
    message = (
        f"Do not edit past jobs. Their findings end once {CHANGED_HOURS} hours of lighter work "
        f"are logged after {tested} clean test."
    )
    return Action("keep-past-jobs", "log the lighter work", message)
