"""`press-fatigue init`."""

from pathlib import Path

TEMPLATES = Path(__file__).parents[1] / "templates"


def read_template(name: str) -> str:
    return (TEMPLATES / f"{name}.yaml").read_text(encoding="utf-8")
