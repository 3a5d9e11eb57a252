"""Keys and their values: normal forms, refusals, and saving."""

import contextlib
import math
import pickle
from datetime import date
from random import Random

import numpy as np
import pytest

from charts import Bridge, InputError
from charts.model.key_values import read_value
from charts.model.keys import BASES, KEYS, find_key
from charts.model.notation.spelling import unit_of
from charts.model.values import Number

FULL = {
    "span_m": "24+30.5+24", "ends": 0.35, "width_m": 11.5, "girders": 5, "footway_m": "2+0.5", "bracing_m": 7.5,
    "section": "welded 1200 400x25 14 500x40", "support_section": "welded 1200 500x40 16 600x50", "steel": "S460",
    "web_steel": "S355", "bars_support": "20 cm2/m at 60 + 1% at 50 from bottom",
    "loads": "permanent 3.5 kN/m from 2 to 9; traffic A 315 kN at 7.1; braking -419 kNm at 24",
}  # fmt: skip


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("span_m", " 22,5 m", 22.5),
        ("span_m", np.float32(22.5), 22.5),
        ("span_m", "24 + 30,5+24", "24+30.5+24"),
        ("spans", "2.0", 2),
        ("spans", np.int64(2), 2),
        ("bay_m", "2.670", 2.67),
        ("bay_m", "2,670", 2.67),
        ("bay_m", "\u200b2.67\u00a0m", 2.67),
        ("max_depth_mm", "1.200", 1200),
        ("max_depth_mm", "1 200,5 mm", 1200.5),
        ("lorries_per_year", "2,000,000", 2_000_000),
        ("erection_hinge", "\u22120,2", -0.2),
        ("finishes_kN_m2", "2,42 kN/m\u00b2", 2.42),
        ("ends", "Fixed", "clamped"),
        ("ends", 0, "pinned"),
        ("ends", "0,5", 0.5),
        ("concrete", "C 35 / 45", "C35/45"),
        ("steel", 460, "S460"),
        ("fatigue", np.True_, True),
        ("fatigue", "Nein", False),
        ("basis", " EN ", "en"),
        ("loads", ["Permanent 3,5 kN/m", "traffic b 20kN at 3 m"], "permanent 3.5 kN/m; traffic B 20 kN at 3"),
    ],
)
def test_normal_forms(key, typed, value):
    assert getattr(Bridge(**{"span_m": 20, key: typed}), key) == value


def test_each_key_is_found_in_any_case_and_with_its_unit_in_brackets():
    for key in KEYS.keys() - {"name"}:
        assert find_key(key.upper()) == find_key(key.replace("_", " ")) == key
        if unit := unit_of(key):
            stem = key.removesuffix(unit.replace("/", "_").replace("%", "pct"))
            assert find_key(f"{stem} [{unit}]") == key
            assert find_key(f"{stem} [ft]") is None


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"spam": 20}, "Did you mean span_m?"),
        ({"concret": "C35/45"}, "Did you mean concrete?"),
        ({"steel": "S356"}, "Did you mean S355?"),
        ({"ends": "clamp"}, "Did you mean clamped?"),
        ({"span_m": 22000}, "This looks like mm: did you mean 22?"),
        ({"span_m": "24000+30000"}, "This looks like mm"),
        ({"bay_m": "2670"}, "did you mean 2.67?"),
        ({"slab_mm": 0.3}, "This looks like m: did you mean 300?"),
        ({"span_m": True}, "give a number"),
        ({"spans": 1.5}, "give a whole number"),
        ({"fatigue": "-1"}, "give true or false"),
        ({"axle_kN": "1,200"}, "could be 1.2 or 1200"),
        ({"bars_field": "1,500 mm2/m at 60 + 1% at 200"}, "could be 1.5 or 1500"),
        ({"Span": 22}, "span_m is given twice"),
        ({"span_m": "24+30+24", "spans": 2}, "has 3 spans"),
        ({"span_m": "10+" * 6 + "10"}, "at most 6"),
        ({"fully_precast": True, "plank_mm": 80}, "has no planks"),
        ({"slab_mm": 150, "plank_mm": 100}, "from 40 to 90 mm"),
        ({"bars_field": "1% at 400"}, "inside the slab"),
        ({"bracing_m": "7+7+7"}, "add up to 21 m"),
        ({"loads": "traffic 100 kN at 21"}, "from 0 to 20 m"),
        ({"loads": "traffic 100 kN at 1e999"}, "must lie on the bridge"),
        ({"girders": 4}, "give width_m too"),
        ({"width_m": 11, "girders": 5, "overhang_m": 1, "bay_m": 2.5}, "2.250 m apart"),
        ({"width_m": 11, "girders": 3}, "give more girders"),
        ({"support_section": "HEB 800"}, "it goes with section"),
        ({"section": "HEB 800", "web_steel": "S355"}, "only a welded girder"),
        ({"steel": "S355", "web_steel": "S460"}, "no higher than"),
    ],
)
def test_refusals_name_the_cause(keys, message):
    with pytest.raises(InputError) as error:
        Bridge(**{"span_m": 20, **keys})
    assert message in str(error.value)


def test_every_range_holds_at_its_ends():
    for name, key in KEYS.items():
        if isinstance(key.kind, Number):
            assert [read_value(name, end) for end in (key.kind.low, key.kind.high)] == [key.kind.low, key.kind.high]
            for outside in (key.kind.low - 1e-3, key.kind.high + 1e-3, math.nan):
                with pytest.raises(InputError, match=name):
                    read_value(name, outside)


@pytest.mark.parametrize("basis", BASES)
def test_a_saved_bridge_reads_back_the_same(tmp_path, basis):
    bridge = Bridge(basis=basis, **FULL)
    (tmp_path / "saved.toml").write_text(bridge.to_toml(), encoding="utf-8")
    assert Bridge.from_file(tmp_path / "saved.toml").to_dict() == bridge.to_dict()
    assert pickle.loads(pickle.dumps(bridge)).given == bridge.given


def test_replace_leaves_the_original_and_none_restores_a_default():
    bridge = Bridge(span_m=20, steel="S355")
    assert (bridge.replace(Steel=None).steel, bridge.steel, bridge.overrides["steel"]) == ("S460", "S355", "S355")


ODD = [
    "", " ", "-", "+", "nan", "1e999", "-1e999", "1e-999", "1,2,3", "\x00", "\ud800", "\u0663", "\u00bd", "x" * 5000,
    "9" * 5000, 10**400, -1, 0, -0.0, 1e-320, math.nan, math.inf, True, 1j, b"20", [], [[]], [None], {},
    {"a": 1}, (20,), date(2027, 1, 1), object(), np.array([1, 2]), np.nan,
]  # fmt: skip


def test_odd_values_give_only_input_errors():
    refused = 0
    for key in KEYS:
        for value in ODD:
            try:
                bridge = Bridge(**{"span_m": 20, key: value})
            except InputError as error:
                refused += 1
                assert len(str(error)) < 600
            else:
                assert not isinstance(getattr(bridge, key), float) or math.isfinite(getattr(bridge, key))
    assert refused > 0.85 * len(KEYS) * len(ODD)


def test_a_mistyped_notation_is_refused_or_has_a_stable_normal_form():
    random, accepted = Random(7), 0
    pieces = ["", "0", "9", "e999", "e-99", "+", "-", ",", ".", " ", "%", "x", ";", "000000000001"]
    for _ in range(2000):
        key = random.choice(list(FULL))
        text = str(FULL[key])
        place = random.randrange(len(text) + 1)
        keys, bridge = FULL | {key: text[:place] + random.choice(pieces) + text[place + random.randint(0, 2) :]}, None
        with contextlib.suppress(InputError):
            bridge = Bridge(**keys)
        if bridge:
            accepted += 1
            assert Bridge(**bridge.given).given == bridge.given
    assert 100 < accepted < 1500
