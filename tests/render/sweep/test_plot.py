"""The charts and lookup tables of a stored sweep."""

import csv
import io
from functools import partial

import pytest
from openpyxl import load_workbook

from charts.design.sizing.search import solve
from charts.model.bridge import Bridge
from charts.model.errors import InputError
from charts.render.csv_text import csv_bytes
from charts.render.sweep import outputs
from charts.render.sweep.outputs import draw, file_name
from charts.studies.charts.curves import POINT_COLUMNS, points_of
from charts.studies.charts.views import View, thinned
from charts.studies.sweep.grid import Grid
from charts.studies.sweep.runner import complete
from charts.studies.sweep.store import locked_folder
from tests.helpers import run_charts
from tests.render.looking import assert_legible, pages_of

SPANS, BAYS = [22, 12, 17, 40], [2.0, 2.5, 3.0]


def swept(folder, **keys):
    with locked_folder(folder, Grid.of(keys)) as manifest:
        complete(folder, manifest, jobs=1)
    return folder


@pytest.fixture(autouse=True)
def every_page_is_legible(monkeypatch):
    def checked(write, pages, title):
        for page in pages:
            assert_legible(page)
        return write(pages, title)

    monkeypatch.setattr(outputs, "pdf_bytes", partial(checked, outputs.pdf_bytes))


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    keys = {"span_m": SPANS, "bay_m": BAYS, "series": ["HEA", "HEB"], "steel": ["S355", "S460"]}
    return swept(tmp_path_factory.mktemp("sweep") / "a sweep é", **keys)


def csv_rows(path):
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def test_each_cell_is_what_sizing_gives_in_every_format(stored, tmp_path):
    draw(stored, select={"Series": ["heb"], "grade": ["355"]}, out=tmp_path)
    expected = [
        [span, *(o.section if o.passes else "none" for o in outcomes)]
        for span in sorted(SPANS)
        for outcomes in [solve([Bridge(span_m=span, bay_m=bay, series="HEB", steel="S355") for bay in BAYS])]
    ]
    assert expected[-1] == [40, "none", "none", "none"]
    rows = csv_rows(tmp_path / "lookup.csv")
    assert [row[0] for row in rows[:3]] == ["Lookup table", "Assumed", "Not checked"]
    assert [row[:4] for row in rows[-5:]] == [["Span [m]", "2", "2.5", "3"], *([*map(str, row)] for row in expected)]
    (sheet,) = load_workbook(tmp_path / "lookup.xlsx")
    assert [list(row[:4]) for row in sheet.values][-4:] == expected
    assert "steel S355" in sheet["B2"].value
    assert sheet.freeze_panes
    (page,) = pages_of(tmp_path / "lookup.pdf")
    body, _, ending = page.partition("Bay [m]")[2].partition("No section passes in the rest of the sweep.")
    assert "40" in ending
    shown = [row for row in expected if set(row[1:]) != {"none"}]
    for cell in {cell for row in expected for cell in row[1:]}:
        assert body.count(cell.removeprefix("HE ")) == sum(row.count(cell) for row in shown)


def test_the_defaults_cover_every_case_and_repeat_byte_for_byte(stored, tmp_path):
    paths = {path.name: path for path in draw(stored, out=tmp_path / "first", warn=pytest.fail)}
    counts = {name: len(pages_of(path)) for name, path in paths.items() if path.suffix == ".pdf"}
    assert counts == {"charts.pdf": 12, "maps.pdf": 4, "overlays.pdf": 12, "lookup.pdf": 4}
    for path in draw(stored, out=tmp_path / "second"):
        assert path.read_bytes() == paths[path.name].read_bytes()


def test_the_limit_holds_and_is_stated(stored, tmp_path):
    said = []
    draw(stored, limit=2, out=tmp_path, warn=said.append)
    pages = pages_of(tmp_path / "charts.pdf")
    assert len(pages) == 2
    assert "2 of 12 cases" in said[0]
    assert "2 of 12 cases" in pages[0]


def test_the_command_selects_and_groups_into_a_folder_of_its_own(stored):
    done = run_charts("plot", stored, "--select", "series=HEA", "--select", "bay=[2, 3]", "--by", "bay", "--limit", 1)
    assert done.returncode == 0
    (page,) = pages_of(stored / "series-HEA-bay-2-3-by-bay_m" / "overlays.pdf")
    assert "bay_m = 3" in page
    assert "bay_m = 2.5" not in page


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"select": {"bay": ["2.2"]}}, "bay_m = .2.2.: the sweep has 2, 2.5, 3"),
        ({"select": {"slab": ["250"]}}, "the axes of the sweep are"),
        ({"select": {"series": ["HEQ"]}}, "give one of"),
        ({"by": ["ends"]}, "what varies is"),
        ({"by": ["span"]}, "run along it"),
    ],
)
def test_a_bad_choice_is_refused(stored, tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        draw(stored, out=tmp_path / "new", **options)
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("keys", "book", "words"),
    [
        ({"span_m": 20, "series": "HEA"}, "lookup", "900 A"),
        ({"span_m": [15, 25], "section": ["HEA700", "HEB900"]}, "overlays", "Utilisation against span"),
        ({"span_m": [15, 25], "bay_m": [2, 3], "section": "HEA700"}, "maps", "fails: sagging"),
        ({"span_m": 18, "ends": [0, 0.5, 1], "series": "HEA"}, "overlays", "Fixity of the ends"),
        ({"span_m": [14, "12+15", "16+20", "20+16"], "series": "HEA"}, "lookup", "16+20"),
        ({"span_m": [15, 20], "ends": "clamped", "series": "HEA"}, "charts", "abutment is never rigid"),
        ({"span_m": ["12+15", "16+20"], "series": "HEA"}, "charts", "Longest span"),
        ({"span_m": [12, 20], "width_m": 8, "series": "HEB"}, "lookup", " x "),
        ({"span_m": [15, 30], "plates": "400x20 14 500x40"}, "charts", "500 mm"),
        ({"span_m": [11, 12], "bay_m": [2, 3], "basis": "en", "series": "HEB"}, "maps", "Fatigue governs"),
        ({"span_m": [45, 50], "series": "HEA"}, "charts", "No HEA section passes"),
        ({"span_m": [12, 14, 20], "loads": "permanent 10 kN at 13", "series": "HEA"}, "lookup", "error"),
    ],
)
def test_sweeps_of_every_shape(tmp_path, keys, book, words):
    draw(swept(tmp_path, **keys))
    assert words in pages_of(tmp_path / f"{book}.pdf")[0]


def test_an_optimised_sweep_shows_where_welded_overtakes_rolled(tmp_path):
    few = {"thicknesses_mm": "14 30", "flange_width_step_mm": 250, "max_flange_width_mm": 500, "trials": 1}
    few |= {"depth_mm": 1500, "bracing_m": 5}
    draw(swept(tmp_path, optimise=True, span_m=[11, 30], series=["HEA", "welded"], **few))
    (page,) = pages_of(tmp_path / "optimum.pdf")
    assert "By weight, welded overtakes rolled between 11 and 30 m, where no rolled section passes" in page
    assert "Depth of the steel [mm]" in page
    assert not (tmp_path / "charts.pdf").exists()


def test_users_text_stays_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=a").mkdir()
    name = "=a/$x_1$ é.toml"
    (tmp_path / name).write_text('basis = "guide"\nslab_mm = 320\n', encoding="utf-8")
    folder = swept(tmp_path / "out", span_m=[12, 14], basis=["guide", name], series="HEA")
    (tmp_path / name).unlink()
    paths = draw(folder, select={"basis": [name]}, kinds=["pdf"]) + draw(folder)
    assert {path.parent.name for path in paths} == {"out", "basis-a-x_1-é-toml"}
    assert name in pages_of(folder / "overlays.pdf")[0]
    assert f"'{name}" in csv_rows(folder / "lookup.csv")[-3]
    cells = [cell for row in load_workbook(folder / "lookup.xlsx").active for cell in row if cell.value == name]
    assert {cell.data_type for cell in cells} == {"s"}


def test_names_and_cells_are_harmless():
    assert file_name('../C35/45 "a:b" bay_m = 2.5') == "C35-45-a-b-bay_m-2.5"
    assert csv_bytes([["=1", "+a", "-b", "@c", -1.5, None]]) == b"'=1,'+a,'-b,'@c,-1.5,\n"


def test_thinning_keeps_both_ends_and_the_limit():
    for length in (1, 2, 64, 65, 291, 5000):
        places = thinned(length, 64)
        assert (places[0], places[-1]) == (0, length - 1)
        assert min(length, 64 / 2.5) <= len(places) <= 64


@pytest.mark.parametrize(
    ("rolled", "welded", "row"),
    [
        ([90, 120, 160, None], [100, 121, 140, 170], 2),
        ([110, 120, 160, 200], [100, 121, 140, 170], 2),
        ([90, 120, None, None], [100, 130, None, 170], 3),
        ([110, 130, 160, 200], [100, 121, 140, 170], 0),
        ([90, 120, 130, 160], [100, 121, 140, None], None),
    ],
)
def test_where_welded_overtakes_rolled(rolled, welded, row):
    (blank,) = points_of({name: [None] for name in POINT_COLUMNS})
    points = [[blank._replace(passes=steel is not None) for steel in curve] for curve in (rolled, welded)]
    view = View({}, "span_m", [15, 20, 25, 30], "series", ["HEA", "welded"], points, [], None)
    assert view.welded_wins_from([[steel or 0 for steel in curve] for curve in (rolled, welded)]) == row
