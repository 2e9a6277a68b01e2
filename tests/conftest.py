import itertools

import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.helpers import job, press, write

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    phases=[Phase.explicit, Phase.generate],  # shrinking a whole log takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def plain_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("PRESS_FATIGUE_DEBUG", "1")
    for name in ("FORCE_COLOR", "NO_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def file(tmp_path):
    """Writes text, or data as YAML, to a new file."""
    numbers = itertools.count(1)
    return lambda content, name=None: write(tmp_path / (name or f"{next(numbers)}.yaml"), content)


@pytest.fixture
def log(file):
    """Writes a log of some jobs, on the example press unless `on` gives another."""
    return lambda *jobs, on=None, **rest: file(
        {"press": on or press(), "jobs": [*jobs] or [job()], **rest}
    )
