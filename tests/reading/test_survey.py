"""The first look at a shop's table, which `init --from` needs."""

import pytest

from press_fatigue.reading.survey import survey


def test_a_survey_shows_each_column_and_ranks_the_dies(file):
    table = "Shop 3\nDatum;Wer;Werkzeug;Gutteile;Ausschuss\n"
    table += "02.03.2026;Ali;A;10;1\n03.03.2026;Eva;B;30;\n;;Summe;40;1"
    shares = []
    found = survey(file(table, "t.csv"), progress=shares.append)
    assert found.columns == {
        "date": "Datum",
        "die": "Werkzeug",
        "good_pieces": "Gutteile",
        "scrap_pieces": "Ausschuss",
    }
    assert [(c.header, c.samples, c.key) for c in found.headers][1:3] == [
        ("Wer", ["Ali", "Eva"], None),
        ("Werkzeug", ["A", "B", "Summe"], "die"),
    ]
    assert (list(found.die_strokes.items()), found.entry, shares[-1]) == (
        [("B", 30), ("A", 11)],
        {},
        1,
    )


def test_the_users_own_choice_replaces_the_guess(file):
    path = file("fecha,molde,buenas,malas\n2026-03-02,7,9,1\n2026-03-02,8,90,0", "t.csv")
    assert (survey(path).columns, survey(path).timed) == ({"date": "fecha"}, False)
    found = survey(path, {"die": "molde", "pieces": ["buenas", "malas"]})
    assert (found.die_strokes, found.other_headers) == ({"8": 90, "7": 10}, ["fecha"])


@pytest.mark.parametrize(
    ("table", "columns", "entry"),
    [
        (
            "Time,Stroke count,Force (kN)\n"
            "2026-03-02 08:00,41,9\n2026-03-02 08:01,42,9\n2026-03-02 08:02,43,9",
            {"date": "Time", "force": "Force (kN)"},
            {"row": "stroke"},
        ),
        (
            "Timestamp,Channel,Peak force (kN)\n1772452800,1,9",
            {"date": "Timestamp", "channel": "Channel", "force": "Peak force (kN)"},
            {"row": "stroke"},
        ),
        ("Tool,Qty\nA,70\nB,900", {"die": "Tool", "pieces": "Qty"}, {}),
        (
            "Tool,Quantity produced,Cycle time\nA,70,2",
            {"die": "Tool", "pieces": "Quantity produced"},
            {},
        ),
        ("Tool,Hits (x1000)\nA,70", {"die": "Tool", "strokes": "Hits (x1000)"}, {}),
        ("Tool,2026-03-02,2026-03-03\nA,70,9", {"die": "Tool"}, {}),
        ("1,2026-03-02,A7,5000\n2,2026-03-03,A7,40", {"date": "B"}, {"header": False}),
    ],
)
def test_what_the_entry_of_a_table_needs(file, table, columns, entry):
    found = survey(file(table, "t.csv"))
    assert (found.columns, found.entry) == (columns, entry)
