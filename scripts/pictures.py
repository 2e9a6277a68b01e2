"""Makes the README's pictures from the real output. Run it as `make pictures`.

The picture of the page needs chromium and pdftoppm on the PATH.
"""

import io
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from rich.console import CONSOLE_SVG_FORMAT, Console
from rich.text import Text

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = "jobs/old-press.yaml"
COMMAND = [sys.executable, "-m", "press_fatigue", "assess", EXAMPLE]


def draw_terminal() -> str:
    """Returns the report as an SVG picture, which loads no font from elsewhere."""
    settings = {"COLUMNS": "80", "FORCE_COLOR": "1", "TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
    report = subprocess.check_output(COMMAND, cwd=ROOT, env=os.environ | settings, encoding="utf-8")
    console = Console(record=True, width=80, file=io.StringIO())
    console.print(Text.from_ansi(report), soft_wrap=True, end="")
    template = re.sub(r"@font-face \{\{.*?\}\}|<!--.*?-->", "", CONSOLE_SVG_FORMAT, flags=re.DOTALL)
    template = template.replace("Fira Code,", "Menlo, Consolas, DejaVu Sans Mono,")
    title = f"press-fatigue assess {EXAMPLE}"
    return console.export_svg(title=title, code_format=template, unique_id="report")


def draw_page(picture: Path) -> None:
    """Prints the page, and saves its first two sheets side by side."""
    from PIL import Image

    with tempfile.TemporaryDirectory() as name:
        page, printed = Path(name, "page.html"), Path(name, "page.pdf")
        subprocess.run([*COMMAND, "--html", page], cwd=ROOT, check=True, capture_output=True)
        browser = ["chromium", "--headless", "--no-pdf-header-footer", f"--user-data-dir={name}"]
        browser += ["--disable-background-networking", "--disable-component-update"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            browser.append("--no-sandbox")  # chromium does not start as root without it
        browser += [f"--print-to-pdf={printed}", page.as_uri()]
        subprocess.run(browser, check=True, capture_output=True)
        subprocess.run(["pdftoppm", "-png", "-r", "80", "-l", "2", printed, page], check=True)
        left, right = (Image.open(sheet) for sheet in sorted(Path(name).glob("*.png")))
        both = Image.new("RGB", (2 * left.width + 4, left.height), "grey")
        both.paste(left, (0, 0))
        both.paste(right, (left.width + 4, 0))
        both.quantize(64).save(picture, optimize=True)


if __name__ == "__main__":
    (ROOT / "docs" / "terminal.svg").write_text(draw_terminal(), encoding="utf-8")
    draw_page(ROOT / "docs" / "report.png")
