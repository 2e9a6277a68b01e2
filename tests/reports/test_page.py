"""The HTML report."""

import hashlib
import re
from html.parser import HTMLParser

import numpy as np
import pytest
from pytest import approx

from press_fatigue import read_log
from press_fatigue.assessment.log import Assessment
from press_fatigue.assessment.results import life_lines, load_lines
from tests.helpers import JOBS, assessed, job, press, run, section, write


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.source = path.read_text("utf-8")
        self.tags, self.texts, self.tables = [], [], {}
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if not data.strip():
            return
        self.texts.append(data)
        if self.lasttag == "h3":
            self._cells = self.tables[data] = []
        elif self.lasttag == "td":
            self._cells.append(data)

    def column(self, title, index, columns):
        cells = self.tables[title][index::columns]
        return [float(cell.replace(",", "").strip("<> %")) for cell in cells]

    def after(self, label):
        return self.texts[self.texts.index(label) + 1]

    def count(self, tag):
        return [name for name, _ in self.tags].count(tag)


@pytest.fixture
def page(tmp_path):
    def made(*arguments):
        run("assess", *arguments, "--html", tmp_path / "page.html")
        return Page(tmp_path / "page.html")

    return made


def cost(job):
    return job["damage_share"], job["cutting_force_n"]


def test_the_pages_figures_are_the_jsons(page):
    log = JOBS / "heavy-plate.yaml"
    shown, found = page(log), assessed(log)
    assert "ACT: have the shaft tested for cracks" in shown.texts
    assert all(text in "".join(shown.texts) for text in [*found["reasons"], *found["advice"]])
    assert shown.after("Life used") == f"{100 * found['used']:.1f} %"
    assert shown.after("Hours left") == f"{int(found['remaining_hours']):,}"
    assert float(shown.after("Survival now")[:-1]) == approx(100 * found["survival_now"], abs=0.1)
    forces = [j["cutting_force_n"] / 1000 for j in sorted(found["jobs"], key=cost, reverse=True)]
    assert shown.column("Forces on the rod and the crank", 2, 8) == approx(forces, abs=0.05)
    for index, key in ((5, "stress_mpa"), (6, "fatigue_limit_mpa")):
        figures = [s[key] for s in found["sections"]]
        assert shown.column("Section stresses", index, 9) == approx(figures, abs=0.05)
    lives = [life["strokes"] for life in section(found, "eccentric key")["life"].values()]
    assert shown.column("Life at 'eccentric key'", 1, 4) == approx(lives, rel=0.005)
    assert shown.after("heavy-plate.yaml") == hashlib.sha256(log.read_bytes()).hexdigest()
    assert shown.count("svg") == 4
    assert page(log).source == shown.source


@pytest.mark.parametrize("method", ["din743", "erdem"])
def test_the_charts_lines_pass_through_the_figures(log, method):
    jobs = [job(punches=330, date="2026-02-01", hours=0.5), job(punches=40, date="2026-01-01")]
    path = log(*jobs, on=press(prior_hours=30, rated_force="900 kN", rated_at=2))
    found = Assessment(read_log(path, method=method)).fatigue
    critical = found.critical
    places, moment, _ = load_lines.along_shaft(found, 0)
    assert np.interp(critical.site.section.at, places, moment) == approx(critical.moment[0])
    past = life_lines.past(found)
    assert past.stress.tolist() == critical.response.stress[::-1].tolist()
    assert past.used[-1] == approx(found.used)
    assert past.limit[-1] == approx(critical.present_limit)
    assert life_lines.exceedance(found)[0][-1] == approx(found.levels.history.so_far)
    hours, survival = life_lines.survival_ahead(found)
    assert (survival[0], survival[hours == 2000][0]) == approx(found.survival)
    assert load_lines.rating(found)[2] == approx([3, 3])


def test_the_chart_shows_where_within_a_long_job_the_life_ends(log):
    path = log(job(punches=80, hours=5000))
    life = section(assessed(path), "eccentric key")["life"]["miner"]["strokes"]
    found = Assessment(read_log(path)).fatigue
    past = life_lines.past(found)
    assert np.interp(1, past.used, past.line_hours) == approx(5000 * life / found.strokes)
    assert (past.limit[past.used >= 1] == 0).all()


def test_the_page_of_a_cracked_shaft_gives_no_life(page, log):
    cracked = press(shaft__inspections=[{"date": "2026-01-05", "result": "cracked"}])
    assert "Life used" not in page(log(on=cracked)).texts[:25]
    assert "Life used" in page(log()).texts[:25]


def test_hostile_names_stay_text_and_nothing_is_fetched(page, log):
    name = "<script>$\\x$</svg>\"'&"
    sections = [{"name": name, "at": 1614.5, "notch": "keyway", "kt_bending": 2}]
    machine = press(name=name, shaft__sections=sections)
    shown = page(log(job(name=name + "<img src=x>\x00", punches=90), on=machine))
    assert shown.count("script") == shown.count("img") == 0
    assert f"Critical: {name}" in shown.texts  # in the chart
    assert name in shown.texts
    links = [v for _, found in shown.tags for k, v in found.items() if re.search("src|href", k)]
    assert links
    assert all(link.startswith("#") for link in links)
    assert not re.search(r"https?:|@import", shown.source)


def test_a_fleet_has_its_summary_first_and_no_id_twice(page):
    shown = page(JOBS / "geared.yaml", JOBS / "heavy-plate.yaml", JOBS / "none.yaml", "--all")
    assert shown.texts.index("Fleet summary") < shown.texts.index("Life used")
    assert any("There is no such file" in text for text in shown.texts)
    assert shown.count("svg") == 4 + 5
    ids = [found["id"] for _, found in shown.tags if "id" in found]
    assert len(ids) == len(set(ids))


def test_a_fleet_shows_only_the_first_page_of_each_press_unless_all_is_given(page):
    plant = JOBS / "plant" / "plant.yaml"
    short, whole = page(plant), page(plant, "--all")
    assert short.texts.count("Life used") == whole.texts.count("Life used") > 0
    assert short.count("svg") <= 2 < whole.count("svg")


def test_ten_thousand_jobs_make_a_small_page(page, tmp_path):
    rows = (
        f"S235,{0.5 + n % 251 / 100:.2f},{3 + n % 7},{1 + n % 23},{1 + n % 3}"
        for n in range(10_000)
    )
    table = write(tmp_path / "log.csv", "material,thickness,hole,punches,hours\n" + "\n".join(rows))
    shown = page(table, "--press", JOBS / "geared-press.yaml")
    assert shown.count("svg") == 5
    assert len(shown.source) < 300_000


def test_a_log_without_strokes_still_has_a_page(page, log):
    assert page(log(job(hours=0))).count("svg") == 1
