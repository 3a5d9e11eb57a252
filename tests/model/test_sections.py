"""Names of sections as people type them."""

import pytest

from charts import Bridge, InputError
from charts.model.key_values import read_series
from charts.model.sections import ROLLED_SERIES, catalogue, find_section, rolled_series


@pytest.mark.parametrize(
    "typed", ["HEA800", "HE800A", "he 800 a", "HEA 800", " HE-A 800 ", "he_800_a", "HE\u00a0800\u00a0A"]
)
def test_spellings(typed):
    assert Bridge(span_m=20, section=typed).section == "HE 800 A"


def test_no_spelling_of_one_section_finds_another():
    for name, section in catalogue().items():
        for typed in (name, name.lower(), name.replace(" ", ""), name.replace("x", "\u00d7")):
            assert find_section(typed) is section


@pytest.mark.parametrize("typed", ["Welded 720  300 x 21 9 400X34", "welded720 300\u00d721,0 9 400*34"])
def test_a_welded_section(typed):
    section = find_section(typed)
    assert section.name == "welded 720 300x21 9 400x34"
    assert section.area == 300 * 21 + 665 * 9 + 400 * 34


@pytest.mark.parametrize(("name", "area_cm2"), [("IPE 600", 156.0), ("HE 800 A", 285.8), ("HE 1000 B", 400.0)])
def test_areas_are_those_of_en_10365(name, area_cm2):
    assert find_section(name).area / 100 == pytest.approx(area_cm2, abs=0.06)


@pytest.mark.parametrize("series", ROLLED_SERIES)
def test_a_series_runs_from_light_to_heavy(series):
    areas = [section.area for section in rolled_series(series)]
    assert len(areas) > 1
    assert areas == sorted(areas)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("HEA 810", "no such HEA. Its sizes are 100, 120,"),
        ("HE 1200 B", "no such HEB"),
        ("IPE 610", "550, 600, 750."),
        ("HE 800", "HE 800 AA (172 kg/m), HE 800 A (224 kg/m), HE 800 B (262 kg/m)"),
        ("HL 1000 x 380", "Of this size it holds HL 1000 AA (296 kg/m)"),
        ("HL 920 x 342", "no section of this name"),
        ("HEA 800 x 262", "it holds HE 800 A (224 kg/m)."),
        ("W36x150", "the series W is missing"),
        ("HD 400 x 421", "the series HD is missing"),
        ("HP 400x122", "the series HP is missing"),
        ("IPN 500", "the series IPN is missing"),
        ("IPE 600 O", "the series IPEO is missing"),
        ("IPE A 600", "the series IPEA is missing"),
        ("HE 300 C", "the series HEC is missing"),
        ("welded 720 300x21 9", "depth, top flange, web, bottom flange"),
        ("welded 0.72 300x21 9 400x34", "the depth must be"),
        ("welded 720 21x300 9 400x34", "top flange width"),
    ],
)
def test_an_unknown_section(typed, message):
    with pytest.raises(InputError) as error:
        Bridge(span_m=20, section=typed)
    assert message in str(error.value)
    assert "Did you mean" not in str(error.value)


# The masses are those in the designations of EN 10365, and the old names those of DIN 1025.
BY_MASS_OR_OLD_NAME = {
    "HL 1000 x 296": "HL 1000 AA", "HL 1000 x 321": "HL 1000 A", "HL 1000 x 371": "HL 1000 B",
    "HL1000x412": "HL 1000 M", "HL 1100 x 343": "HL 1100 A", "HL 1100 x 390": "HL 1100 B",
    "HL 1100 x 433": "HL 1100 M", "HL 1100*499": "HL 1100 R", "HE 1000 x 222": "HE 1000 AA",
    "HE 1000 x 272": "HE 1000 A", "HE 1000 x 314 kg/m": "HE 1000 B", "HE 1000 x 349": "HE 1000 M",
    "HEB 800 x 262": "HE 800 B", "HE 800 A x 224": "HE 800 A", "IPE 600 x 122": "IPE 600",
    "IPE 500 x 90,7": "IPE 500", "IPBl 800": "HE 800 A", "IPBI 800": "HE 800 A", "IPB 800": "HE 800 B",
    "I PB v 800": "HE 800 M", "800 HEB": "HE 800 B", "H.E.B. 800": "HE 800 B", "HL 1000/371": "HL 1000 B",
    "HL 1000x400x371": "HL 1000 B", "HE 800 A (224 kg/m)": "HE 800 A", "HL 1000 443": "HL 1000 x 443",
}  # fmt: skip


@pytest.mark.parametrize(("typed", "name"), BY_MASS_OR_OLD_NAME.items())
def test_by_mass_and_by_old_name(typed, name):
    assert Bridge(span_m=20, section=typed).section == name


def test_a_mass_never_finds_another_section():
    for name, section in catalogue().items():
        if "x" not in name:
            family, size = name.split()[:2]
            assert find_section(f"{family} {size} x {section.area * 7.85e-3:.0f}") is section


def test_series_by_old_name_and_those_that_are_missing():
    assert read_series("IPBl, IPB; ipbv, HE-AA") == ["HEA", "HEB", "HEM", "HEAA"]
    for series in ("W", "HD", "HP", "IPN"):
        with pytest.raises(InputError, match=f"the series {series} is missing"):
            read_series(series)
