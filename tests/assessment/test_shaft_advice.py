"""What is advised for the shaft itself: a test, a check of the inputs, or a new shaft."""

import datetime
import shlex

import pytest

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from tests.assessment.histories import AFTER, BEFORE, RATED, TEST_DAY, cut, inspected, usual
from tests.helpers import press

HAIBACH = {"below_limit": "haibach"}
TODAY = datetime.date.today()


@pytest.fixture
def advise(log):
    def find_actions(*jobs, **rest):
        actions = Assessment(read_log(log(*jobs, **rest))).actions
        assert len({action.text for action in actions}) == len(actions)
        return {action.code: action.text for action in actions}

    return find_actions


@pytest.mark.parametrize(("hours", "is_replaced"), [(90, False), (160, True)])
def test_a_rule_that_learns_nothing_asks_for_a_new_shaft_when_the_life_is_used(
    advise, hours, is_replaced
):
    found = advise(cut(430, hours, BEFORE), analysis=HAIBACH)
    assert found.keys() & {"new-shaft", "crack-test"} == {
        "new-shaft" if is_replaced else "crack-test"
    }


@pytest.mark.parametrize("date", [BEFORE, None])
def test_undated_jobs_would_count_for_the_new_shaft(advise, date):
    found = advise(cut(100, 1, date), on=inspected({"result": "cracked"}))
    assert ("Give each job a date" in found["new-shaft"]) == (date is None)


def test_an_overload_of_the_press_needs_a_test_until_one_has_followed(advise):
    found = advise(cut(250, 1, BEFORE), on=press(**RATED))
    assert "the shaft, above all 'eccentric key', for cracks now." in found["crack-test"]
    assert "crack-test" not in advise(cut(250, 1, BEFORE), on=inspected(**RATED))
    assert "crack-test" not in advise(cut(150, 1, BEFORE), on=press(**RATED))


@pytest.mark.parametrize("force", ["90 kN", None])
def test_the_run_out_is_checked_after_a_crash_of_unknown_force(advise, force):
    crash = {"date": AFTER} | ({"force": force} if force else {})
    found = advise(cut(100, 1, BEFORE), on=press(shaft__incidents=[crash]))
    assert found["crack-test"].endswith("--straight") == (force is None)


@pytest.mark.parametrize("prior_hours", [0, 100])
def test_an_unlikely_test_needs_another_only_after_a_crash(advise, prior_hours):
    job, changes = cut(700, 1000, "2025-01-06"), {"prior_hours": prior_hours}
    found = advise(job, on=inspected(**changes))
    assert "crack-test" not in found
    assert ("prior_hours" in found["check-inputs"]) == bool(prior_hours)
    crashed = inspected(shaft__incidents=[{"date": AFTER}], **changes)
    assert advise(job, on=crashed).keys() >= {"crack-test", "check-inputs"}


@pytest.mark.parametrize(
    ("job", "hint"),
    [
        (cut(250, 1), "A test cannot cover job 2 without a `date`"),
        (cut(250, 40, str(TODAY - datetime.timedelta(2))), "job 2 would still be running"),
        (cut(250, 1, str(TODAY)), "A test covers job 2 only from the day after"),
    ],
)
def test_each_job_that_a_test_today_would_miss_gets_its_one_hint(advise, job, hint):
    hints = advise(cut(100, 1, BEFORE), job, on=press(**RATED))["add-dates"]
    assert hint in hints
    assert hints.count("job 2") == 1
    assert "job 1" not in hints


def test_a_hardness_is_not_advised_where_the_strength_is_measured(advise):
    assert "hardness" not in advise(cut(400, 0.01), on=press(shaft__material__measured=True))


def test_a_limit_is_advised_in_the_tons_of_the_rating(advise):
    text = advise(cut(400, 0.01), on=press(rated_force="100 tonne", rated_at=9))["lighten"]
    assert "at no more than 34.6 t " in text  # 85 % of 400 kN


@pytest.mark.parametrize("name", ["press one.yaml", "Joe's $5 press.yaml"])
def test_an_advised_command_names_the_log_as_a_shell_reads_it(file, name):
    path = file({"press": press(), "jobs": [cut(700, 0.001, BEFORE)]}, name)
    command = Assessment(read_log(path)).actions[0].command
    assert shlex.split(command)[2] == str(path)
    assert ('"' in command) == ("$" not in name)


def test_a_shaft_that_is_to_be_replaced_is_not_to_be_tested(advise):
    found = advise(cut(430, 1), on=press(prior_hours=160), analysis=HAIBACH)
    assert "crack-test" not in found
    assert found["new-shaft"].startswith("Replace the shaft. But if its earlier work was lighter")


def test_dates_are_asked_for_only_when_the_test_is_near(advise):
    far = advise(cut(430, 0.01), cut(50, 1900))
    assert "crack-test" in far
    assert "add-dates" not in far
    near = advise(cut(441, 3000, "2024-01-08"), cut(441, 1, str(TODAY)), on=usual(tests=[TEST_DAY]))
    assert "A test covers job 2 only from the day after" in near["add-dates"]
