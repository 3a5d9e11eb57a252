"""mypy refuses a misspelt attribute of a bridge. This finds the keys that the source has as text or as keywords."""

import ast

import pytest

from charts import Bridge
from charts.model.key_values import read_value
from charts.model.keys import KEYS, Derived
from charts.studies.optimiser.keys import SEARCH_KEYS
from tests.helpers import ROOT

KNOWN = {*KEYS, *SEARCH_KEYS, "optimise", "jobs", "scheduler", "format"}
HOLD_KEYS = {"given", "fixed", "axes", "settings", "KEYS", "SEARCH_KEYS"}


def last_name(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def named_keys(node):
    match node:
        case ast.Subscript(value=owner, slice=ast.Constant(str(name))) if last_name(owner) in HOLD_KEYS:
            yield name
        case ast.Compare(ast.Constant(str(name)), [ast.In() | ast.NotIn()], [owner]) if last_name(owner) in HOLD_KEYS:
            yield name
        case ast.Call(ast.Attribute(owner, "get"), [ast.Constant(str(name)), *_]) if last_name(owner) in HOLD_KEYS:
            yield name
        case ast.Call(ast.Name("bad_value" | "read_value"), [ast.Constant(str(name)), *_]):
            yield name
        case ast.Call(ast.Name("Bridge") | ast.Attribute(attr="replace"), [], keywords):
            yield from (keyword.arg for keyword in keywords if keyword.arg not in (None, "tzinfo"))


def unknown_keys(source):
    return {name for node in ast.walk(ast.parse(source)) for name in named_keys(node)} - KNOWN


@pytest.mark.parametrize("package", ["model", "files", "studies", "api"])
def test_every_key_that_the_source_names_exists(package):
    paths = (ROOT / "src" / "charts" / package).rglob("*.py")
    assert {path.name: names for path in paths if (names := unknown_keys(path.read_text("utf-8")))} == {}


@pytest.mark.parametrize(
    "source", ['b.given["bay"]', '"bay" in given', 'grid.fixed.get("bay")', 'bad_value("bay", 1)', "b.replace(bay=2)"]
)
def test_a_misspelt_key_is_found(source):
    assert unknown_keys(source) == {"bay"}


def test_derived_keys_are_keys():
    assert Derived.__annotations__.keys() <= KEYS.keys()


def test_keys_written_as_text_are_had_as_numbers():
    bridge = Bridge(span_m="2x20", bracing_m="8+12+12+8", width_m=10, footway_m="2+0.5", loads="traffic 300 kN at 7")
    assert (bridge.lengths_m, bridge.listed_panels_m, bridge.footways_m) == ((20, 20), (8, 12, 12, 8), (2, 0.5))
    assert [(load.action, load.size, load.start_m) for load in bridge.user_loads] == [("traffic", 300, 7)]
    assert Bridge(span_m=20, bracing_m=5).listed_panels_m == ()


def test_a_remembered_value_does_not_stand_in_for_an_equal_one_of_another_type():
    assert read_value("spans", 1) == 1
    with pytest.raises(ValueError, match="whole number"):
        read_value("spans", True)
