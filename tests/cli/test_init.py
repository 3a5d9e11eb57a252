"""`charts init`."""

import re
import tomllib

import pytest

import charts
from charts.api.templates import template
from charts.cli.init import command as init
from charts.model.key_values import read_value
from charts.model.keys import BASES, KEYS
from charts.studies.sweep.grid import Grid


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("basis", BASES)
def test_the_bridge_file_passes_as_written(basis):
    init(basis=basis)
    result = charts.check("bridge.toml")
    assert (result.passes, result.bridge.basis) == (True, basis)


def test_the_sweep_file_is_a_small_grid(tmp_path):
    init(tmp_path / "new" / "study", sweep=True)
    assert len(Grid.from_file(tmp_path / "new" / "study.toml")) == 7 * 3 * 2


@pytest.mark.parametrize("kind", ["bridge", "sweep"])
def test_every_key_stands_once_with_a_value_that_it_takes(kind):
    text = template(kind, "en", "a.toml")
    written = tomllib.loads(text)
    commented = tomllib.loads("\n".join(re.findall(r"^# (\w+ = .*)", text, re.MULTILINE)))
    assert sorted([*written, *commented]) == sorted(KEYS)
    defaults = charts.Bridge(basis="en", span_m=20).to_dict()
    for key, value in commented.items():
        assert read_value(key, value) == defaults.get(key, read_value(key, value))


def test_a_file_is_never_replaced(tmp_path):
    (tmp_path / "bridge.toml").write_text("mine", encoding="utf-8")
    with pytest.raises(charts.InputError, match="exists"):
        init()
    assert (tmp_path / "bridge.toml").read_text(encoding="utf-8") == "mine"


def test_a_basis_file_is_found_from_another_folder(tmp_path):
    (tmp_path / "office.toml").write_text("slab_mm = 275", encoding="utf-8")
    init(tmp_path / "job" / "a.toml", basis="office.toml")
    assert charts.Bridge.from_file("job/a.toml").slab_mm == 275
