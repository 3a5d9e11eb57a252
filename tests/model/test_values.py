"""Values as people write them, and the hints for those that cannot be read."""

import json
import re
import subprocess
import sys
from decimal import Decimal
from io import BytesIO
from random import Random

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import charts
from charts import Bridge, InputError
from charts.model.key_values import read_value
from charts.model.keys import find_key
from charts.model.materials import QUALITIES, nominal_strength, strength_row, yield_strength
from charts.model.remarks import input_remarks
from charts.studies.optimiser.problem import Problem
from charts.studies.sweep.grid import Grid

SPELLINGS = {
    "steel": {
        "S355": ["S355J2+N", "s 355 J2 + N", "S355JR", "S355JO", "S355K2+M", "S355J2G3", "S355J2C+N", "S355J2+N-Z25",
                 "S355J2N", "S355J2 (+N)",
                 "S355+AR", "EN 10025-2 S355J2", "S355J2 (BS EN 10025-2:2004)", "St 52-3", "Fe 510 D", 355.0],
        "S235": ["S235JRG2", "St 37-2", "Fe 360"],
        "S460M": ["S460M", "S 460 M", "S460M/ML", "S460+M", "S460M Z35"],
        "S460ML": ["s460ml"],
        "S355NL": ["S355 NL"],
        "S355J2W": ["S355J2W", "S355J2W+N", "S355J2G1W"],
        "S460Q": ["S460Q/QL/QL1"],
    },
    "concrete": {
        "C32/40": ["C32/40", "c 32 / 40", "32/40", "C32", "C32-40", "RC32/40"],
        "C28/35": ["C28/35"],
        "C35/45": ["C35", 35, "C35/45 XC4, XD1, XF2", "C35/45 (XF4)"],
    },
    "span_m": {
        "25+25": ["2x25", "2 X 25m", "2\u00d725", "2*25", "2 @ 25 m", "2 spans of 25 metres", "2 no. 25m", "25-25"],
        "20+20+20": ["3 x 20 m", "3 \u00e0 20,0 m", "3 Felder \u00e0 20 m", "3 trav\u00e9es de 20 m", "3 x 20 m spans"],
        "20+25+25+20": ["20+2x25+20", "20 - 2x25 - 20", "20/2x25/20"],
        "30+40+30": ["30-40-30", "30/40/30", "30 m \u2013 40 m \u2013 30 m", "(30+40+30) m", "30+40+30 = 100 m"],
        "22.5+30": ["22,5/30", "2.25E+01+30"],
        25: ["1x25", "250e-1", "+25", "25 metres", "L = 25 m"],
    },
    "footway_m": {"1.5+1.5": ["2x1,5"], "2+0.5": ["2 / 0.5"]},
    "bracing_m": {"5+5+5+5": ["4x5"]},
    "ends": {
        "pinned": ["simply supported", "Simply-Supported", "S/S", "hinged", "pin-roller", "gelenkig", "articul\u00e9"],
        "clamped": ["fixed", "Fixed at both ends", "fixed-fixed", "fixed supports", "built-in",
                    "eingespannt", "encastre", "ENCASTR\u00c9", "1"],
    },
}  # fmt: skip
CASES = [(key, typed, value) for key, values in SPELLINGS.items() for value, some in values.items() for typed in some]


@pytest.mark.parametrize(("key", "typed", "value"), CASES)
def test_python_files_and_sweeps_read_alike(tmp_path, key, typed, value):
    keys = {"span_m": 20, key: typed}
    (file := tmp_path / "bridge.toml").write_text("".join(f"{k} = {v}\n" for k, v in keys.items()), encoding="utf-8")
    assert getattr(Bridge(**keys), key) == getattr(Bridge.from_file(file), key) == value
    assert Grid.of(keys | {key: [typed, value]}).axes[key] == [value]


@pytest.mark.parametrize(
    ("key", "typed", "message"),
    [
        ("span_m", "20-30", 'a range or two lengths. Write two lengths as "20+30"'),
        ("span_m", "20 m to 30 m", "a range or two lengths"),
        ("span_m", "20x3", "The count comes first, as in 3x20"),
        ("span_m", "25 m x 2", "as in 2x25"),
        ("spans", "2x25", "go in span_m"),
        ("span_m", "7x20", "at most 6"),
        ("span_m", "24, 30, 24", 'joined as "24+30+24"'),
        ("span_m", "20+30-5", "give a number"),
        ("span_m", "-20", "give a number"),
        ("span_m", "0x20", "give a number"),
        ("span_m", "2x25000", "This looks like mm"),
        ("span_m", "20+30 = 60", "add up to 50 m"),
        ("steel", "S355Q", "has no S355 of quality Q"),
        ("steel", "S355J2H", "not covered"),
        ("steel", "S420MC", "not covered"),
        ("steel", "S450", "Did you mean S420?"),
        ("steel", "S460/S355", "Did you mean S355?"),
        ("concrete", "C30/35", "Did you mean C28/35?"),
        ("concrete", "C37", "Did you mean C30/37?"),
        ("concrete", "LC35/38", "Lightweight"),
        ("ends", "semi-integral", "depends on its stiffness"),
        ("ends", "semi-fixed", "depends on its stiffness"),
        ("ends", "continuous", "restraint at the abutments"),
        ("ends", "fixed-pinned", "the same restraint"),
        ("name", ["a"], "give text"),
    ],
)
def test_what_could_mean_something_else_is_refused(key, typed, message):
    with pytest.raises(InputError) as error:
        read_value(key, typed)
    assert message in str(error.value)


def test_any_spans_in_any_notation():
    random = Random(3)
    for _ in range(300):
        groups = [(random.randint(1, 2), random.randint(30, 800) / 10) for _ in range(3)]
        parts = [
            f"{count}{random.choice(['x', ' x ', '*'])}{length}" if count > 1 else str(length)
            for count, length in groups
        ]
        text = random.choice(["+", " + ", "-", " - ", "/"]).join(parts).replace(".", random.choice(".,"))
        assert Bridge(span_m=text).lengths_m == tuple(length for count, length in groups for _ in range(count))


def fy(grade, table, thicknesses):
    return yield_strength(np.array(strength_row(grade, table)), np.array(thicknesses)).tolist()


@pytest.mark.parametrize("table", ["guide", "EN10025"])
def test_a_suffix_takes_the_table_of_its_product_standard(table):
    steps = [16, 40, 63, 80, 100, 120]
    assert fy("S460ML", table, steps) == [460, 440, 430, 410, 400, 385]  # EN 10025-4
    assert fy("S420M", table, steps) == [420, 400, 390, 380, 370, 365]
    assert fy("S420NL", table, steps) == [420, 400, 390, 370, 360, 340]  # EN 10025-3
    assert fy("S460QL", table, [40, 41, 80]) == [460, 440, 440]  # EN 1993-1-1 Table 3.1


def test_every_quality_starts_at_its_nominal_strength_and_falls():
    for grade in QUALITIES:
        strengths = fy(read_value("steel", grade.lower()), "guide", range(5, 151))
        assert strengths[0] == nominal_strength(grade) == int(grade[1:4])
        assert strengths == sorted(strengths, reverse=True)


def test_a_suffix_reaches_the_checks_and_is_remarked_on():
    keys = {"span_m": 20, "section": "HEB 800"}  # flanges of 33 mm: 440 MPa by EN 10025-3 and -4, 460 by the guide
    suffixed = charts.check(**keys, steel="S460M")
    assert suffixed.checks == charts.check(**keys, steel="S460", strength_table="EN10025").checks
    assert suffixed.checks != charts.check(**keys, steel="S460").checks
    assert "EN 10025-4" in input_remarks(suffixed.bridge)[0]
    assert input_remarks(Bridge(**keys, steel="S355J2+N")) == []


def test_simply_supported_over_several_spans_is_remarked_on():
    bridge = Bridge(span_m="2x25", ends="simply supported").replace(steel="S355")
    assert "CONTINUOUS" in input_remarks(bridge)[0]
    assert input_remarks(bridge.replace(span_m=25)) == input_remarks(bridge.replace(ends="pinned")) == []


def hint(**keys):
    try:
        Bridge(**{"span_m": 20} | keys)
    except InputError as error:
        return next(iter(re.findall(r"Did you mean (.*)\?", str(error))), None)
    return None


def test_no_hint_is_stronger_than_what_was_typed():
    steels = [(fy, hint(steel=f"S{fy}{suffix}")) for fy in range(100, 1000, 5) for suffix in ("", "J2", "X")]
    concretes = [(fck, hint(concrete=f"C{fck}/{fck + more}")) for fck in range(10, 90) for more in (4, 5, 10, 15)]
    hinted = [(typed, name) for typed, name in steels + concretes if name]
    assert len(hinted) > 500
    assert all(nominal_strength(name) <= typed for typed, name in hinted)
    assert hint(steel="Fe 490") is hint(steel="S35") is hint(steel="Grade 50") is None


def test_a_key_is_offered_only_for_a_slip_another_unit_or_other_words():
    meant = {
        "stel": "steel",
        "bya": "bay_m",
        "span_ft": "span_m",
        "spacing": "bay_m",
        "grade": "steel",
        "title": "name",
    }
    assert {typed: hint(**{typed: 1}) for typed in meant} == meant
    unrelated = [
        "lanes",
        "gamma_M2",
        "gamma_P",
        "psi2_axle",
        "min_bay_m",
        "cover",
        "camber",
        "station",
        "bearing",
        "speed",
    ]
    assert [hint(**{typed: 1}) for typed in unrelated] == [None] * len(unrelated)


@pytest.mark.parametrize("empty", [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT, np.ma.masked])
def test_an_empty_cell_is_a_key_not_given(empty):
    assert Bridge(span_m=20, steel=empty, slab_mm=empty, name=empty, basis=empty).given == {"span_m": 20}
    assert Bridge(span_m=20, steel="S355").replace(steel=empty).steel == "S460"
    with pytest.raises(InputError, match="span_m is missing"):
        Bridge(span_m=empty)


def test_numpy_scalars_become_plain_values():
    keys = {"span_m": np.array(20), "bay_m": np.float32(2.67), "steel": np.str_("S355"), "slab_mm": Decimal("280")}
    assert json.dumps(Bridge(**keys).given) == '{"span_m": 20.0, "bay_m": 2.67, "steel": "S355", "slab_mm": 280.0}'


def test_a_bridge_needs_no_pandas():
    program = "import sys, charts; charts.Bridge(span_m=20, bay_m=float('nan')); sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "jobs").mkdir()
    (tmp_path / "office.toml").write_text('name = "Office rules"\nbasis = "client.toml"')
    (tmp_path / "client.toml").write_text("slab_mm = 280")
    (tmp_path / "jobs" / "a.toml").write_text('span_m = 20\nbasis = "~/office.toml"')
    for bridge in (Bridge.from_file("~/jobs/a.toml"), Bridge(span_m=20, basis="~/office.toml")):
        assert (bridge.slab_mm, bridge.name) == (280, None)
    assert Grid.from_file("~/jobs/a.toml").values("slab_mm") == [280]
    with pytest.raises(InputError, match="There is no file"):
        Bridge.from_file("~$a.toml")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ('Br\u00fccke "S\u00fcd" <b> & C:\\new #1', 'Br\u00fccke "S\u00fcd" <b> & C:\\new #1'),
        ("two\nlines\x00\x7f\u2028\ud800", "two lines"),
        ("\u6a4b \U0001f309", "\u6a4b \U0001f309"),
        (4711.0, "4711"),
        (" ", None),
    ],
)
def test_a_name_is_saved_and_read_back(tmp_path, typed, name):
    bridge = Bridge(span_m=20, Name=typed)
    (tmp_path / "saved.toml").write_text(bridge.to_toml(), encoding="utf-8")
    assert bridge.name == Bridge.from_file(tmp_path / "saved.toml").name == name
    assert "name" not in bridge.overrides


def test_a_name_column_and_a_title_stay_the_users_own(tmp_path):
    (tmp_path / "old.toml").write_text('Name: the "old" bridge\nspan_m = 20')
    assert Bridge.from_file(tmp_path / "old.toml").given == {"span_m": 20}
    assert find_key("Name") is None


def test_a_name_is_no_axis_and_makes_no_other_study():
    assert Grid.of({"span_m": 20, "name": "[draft] A1"}).bridge({}).name == "[draft] A1"
    named = Problem.of({"span_m": 20, "name": "A1", "steel": pd.NA})
    assert (named.bridge.name, named.name) == ("A1", Problem.of({"span_m": 20}).name)


def test_a_name_heads_the_report():
    from charts.design.reporting.report_data import report_data
    from charts.render.report.document import report_pdf

    name = "Mill <b>Lane & (Br\u00fccke) $x^$"
    bridge = Bridge(span_m=19, section="HE 800 A", name=f"{name} \u6a4b \U0001f309 {'W' * 500}")
    pdf = PdfReader(BytesIO(report_pdf(report_data(bridge))))
    assert pdf.pages[0].extract_text().startswith(name)
    assert name in pdf.pages[-1].extract_text()
    assert name in pdf.metadata.title
