"""Whatever is done to a file, the answer is a result or an error that names a file."""

import io
import os
import random
import re
import shutil
import zipfile

import pytest

from press_fatigue.cli.init import TEMPLATES
from tests.helpers import JOBS, run
from tests.reading.tables.test_tables import KEYS, REAL, workbook

ROUNDS = int(os.environ.get("DAMAGE_ROUNDS", 60))
SCRAPS = [
    *(bytes([code]) for code in b",;:\"'{}[]&*!#-\n\t \0\xff"),
    *b"0 -1 1e308 1e-308 0.0001 999999 .nan null [] {} 1,500 1/0 7:30 *a &a <<: true".split(),
    "½Ø١²".encode(),
    b"9" * 400,
]


SHOP = {
    "shop.yaml": """press: plant/p2.yaml
dies: versions.csv
other_dies: {force: 150 kN, thickness: 2}
tables:
  - {file: made-*.csv, fill_down: [die], date_order: ymd, decimal: ","}
  - {file: channels.csv, row: stroke, columns: {date: Time, force: Peak}, units: {force: kN}}
""",
    "versions.csv": """Die,From,Material,Thickness,Hole,Punches,Bend length,Draw diameter,\
Blank diameter,Draw depth,Added force (kN),Work (J),Force (kN)
A,,DC01,1,54,1,,30,54,15,9,,
A,,,,6,3,40,,,,,,
A,2026-03-03,DC01,1,6,3,,,,,,300,90
""",
    "made-1.csv": "Date;Die;Good;Scrap\n26/03/02;A;900;1\n26/03/03;;800;\n;A Total;1700;1\n",
    "made-2.csv": "Date;Die;Good;Scrap\n26/03/02;A;900;1\n26/03/04;B;1,000;2\n",
    "channels.csv": "Time,Tool,Channel,Peak (x10 kN)\n"
    + "".join(f"{1772752800 + n // 2},A,{n % 2 + 1},4.{n}\n" for n in range(10)),
}


def damaged(data, chance):
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, lines = chance.randrange(len(data) + 1), data.split(b"\n")
        row, words = chance.randrange(len(lines)), [*re.finditer(rb"[\d.]+|(?<=: )[^,}\n]+", data)]
        start, end = chance.choice(words).span() if words else (at, at)
        data = chance.choice(
            [
                data[:at],
                data[:at] + data[at + chance.randint(1, 9) :],
                data[:at] + chance.choice(SCRAPS) + data[at:],
                *[data[:start] + chance.choice(SCRAPS) + data[end:]] * 4,
                b"\n".join(lines[:row] + lines[row + 1 :]),
                b"\n".join(lines[: row + 1] + lines[row:]),
            ]
        )
    return data


def damaged_workbook(data, chance):
    if chance.random() < 0.2:
        return damaged(data, chance)
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as whole, zipfile.ZipFile(packed, "w") as broken:
        for name in whole.namelist():
            part = whole.read(name)
            broken.writestr(name, damaged(part, chance) if "sheet1" in name else part)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("command", "sample"),
    [
        ("assess", "erdem-2007.yaml"),
        ("assess", "new.yaml"),
        ("assess", "geared-jobs.csv"),
        ("assess", "log.xlsx"),
        ("assess", "plant/plant.yaml"),
        ("assess plant/plant.yaml", "plant/dies.csv"),
        ("assess plant/plant.yaml", "plant/production.csv"),
        ("assess plant/plant.yaml", "plant/monitor/2026-03-06.csv"),
        ("assess shop.yaml", "versions.csv"),
        ("assess shop.yaml", "channels.csv"),
        ("assess", "shop.yaml"),
        ("assess heavy-plate.yaml --press", "press.yaml"),
        ("assess geared.yaml --explain 3 --press", "geared-press.yaml"),
        ("check --thickness 2 --hole 9 --material 304 --hours 5", "geared-press.yaml"),
        ("life --at-stress 450", "erdem-2007-section-4.yaml"),
        ("shaft", "pulley-shaft.yaml"),
    ],
)
def test_a_damaged_file(tmp_path, monkeypatch, command, sample):
    shutil.copytree(JOBS, tmp_path, dirs_exist_ok=True)
    shutil.copy(TEMPLATES / "jobs.yaml", tmp_path / "new.yaml")
    workbook(tmp_path / "log.xlsx", Jobs=[KEYS, *REAL[:4]])
    for name, text in SHOP.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    data, chance, statuses = (
        (tmp_path / sample).read_bytes(),
        random.Random(command + sample),
        set(),
    )
    if sample.endswith(".yaml"):
        data = re.sub(rb"(?m)^ *#.*\n", b"", data)
    for _ in range(ROUNDS):
        damage = damaged_workbook if sample.endswith(".xlsx") else damaged
        (tmp_path / sample).write_bytes(damage(data, chance))
        result = run(*command.split(), *[sample] * (command[-5:] != ".yaml"))
        statuses.add(result.status)
        if result.status == 2:
            assert re.match(r"error: ([\w/-]+\.(yaml|csv|xlsx)|--\w+)", result.err), result.err
        else:
            assert result.out
            assert not re.search(r"(?<![.'])\b(nan|inf)\b", result.out), result.out
    assert 2 in statuses
    assert statuses - {2}
