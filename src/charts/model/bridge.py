"""A validated bridge: the given keys over the defaults of a basis."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import accumulate
from os import PathLike
from pathlib import Path
from typing import Any, Self

from charts.model.abutments import check_frame, is_frame
from charts.model.bars import RISING_BARS, bars_in
from charts.model.bases import catalogue_of, load_basis, paths_beside
from charts.model.catalogues import Catalogue, catalogue_in_use, reading_with, section_named
from charts.model.construction import check_construction, placed_pours
from charts.model.deck import footways, settle_deck
from charts.model.errors import InputError, bad_value
from charts.model.key_files import keys_in_file, toml_text, user_path
from charts.model.key_values import by_key, read_value
from charts.model.keys import KEYS, NAMING_SECTIONS, Derived, Keys, key_named
from charts.model.loads import OwnLoad, read_loads
from charts.model.lorries import set_by_category, settle_lorries
from charts.model.materials import nominal_strength
from charts.model.notation.ends import SimplySupported
from charts.model.notation.pours import Pour
from charts.model.sections import WELDED, Pair
from charts.model.segments import check_segments
from charts.model.splices import site_splices_m
from charts.model.stiffeners import listed_stiffeners_m
from charts.model.values import Unreadable, format_number, lengths_of

PANEL_TOLERANCE_M = 0.02
"""How far the panels of `bracing_m` may miss a support, since people round thirds."""

_STUD_IN_SLAB_MM = 30
"""The head of a stud stands at least this far above the bottom bars of the slab. EN 1994-2 6.6.5.1(1)."""


class Bridge(Keys):
    """A bridge as a flat set of keys, such as `Bridge(span_m=22, bay_m=2.67, section="HE 900 A")`.

    Every key is an attribute, with its default filled in. None, NaN and pandas.NA mean that a key is not given.
    Bad input raises `InputError`. `lengths_m`, `listed_panels_m`, `footways_m` and `user_loads` give the keys that are
    written as text in numbers; each text is parsed once, however many bridges have it.
    """

    given: Mapping[str, Any]
    """The keys that were given, in their normal form."""

    def __init__(self, /, **keys: object) -> None:
        named = by_key(keys)
        catalogue = catalogue_of(named)
        given = _read_named(named, catalogue)
        values = vars(self)
        values.update(load_basis(given.get("basis", "guide")).values)
        values.update(given, given=given, catalogue=catalogue)
        for settle in (_settle_spans, _settle_slab, _settle_rising_bars, settle_deck, settle_lorries):
            values.update(settle(self, given))
        _check_steel(self)
        _check_places(self)
        if is_frame(self):
            check_frame(self, self.length_m)
        check_construction(self, self.length_m)
        check_segments(self)

    @classmethod
    def from_file(cls, path: str | PathLike[str], /, **changes: object) -> Self:
        """The bridge in a TOML file, with any keys changed."""
        changed = {name: value for name, value in by_key(changes).items() if value is not None}
        keys, catalogue = _read_bridge_file(user_path(path), changed)
        return cls(**keys | _read_named(changed, catalogue))

    def replace(self, /, **changes: object) -> Self:
        """A copy with some keys changed. None takes a key back to its default."""
        return type(self)(**{**self.given, **{key_named(name): value for name, value in changes.items()}})

    def to_dict(self) -> dict[str, Any]:
        """Every key that has a value. It needs no basis or catalogue file, so it means the same anywhere."""
        keys = {name: value for name in KEYS if (value := getattr(self, name)) is not None}
        if self.width_m and not self.girders:
            del keys["bay_m"]  # it is still to be chosen
        if "lorries_per_year" not in set_by_category(self):
            del keys["traffic_category"]
        if self.catalogue:
            keys["catalogue"] = self.catalogue.written_out
        return keys | {"basis": load_basis(self.basis).built_in}

    def to_toml(self) -> str:
        """The text of a bridge file. It leaves to its traffic category what that sets, so that it can be changed."""
        keys = self.to_dict()
        if "traffic_category" in keys:
            national = load_basis(keys["basis"]).sources
            keys = {
                name: value for name, value in keys.items() if name in national or name not in set_by_category(self)
            }
        return toml_text(keys)

    @property
    def overrides(self) -> dict[str, Any]:
        """The given keys that differ from the defaults of the basis."""
        defaults = load_basis(self.basis).values
        keys = {name: value for name, value in self.given.items() if name not in ("basis", "name")}
        return {name: value for name, value in keys.items() if value != defaults[name]}

    @property
    def lengths_m(self) -> tuple[float, ...]:
        """The length of each span."""
        lengths = lengths_of(self.span_m)
        return lengths if len(lengths) > 1 else lengths * self.spans

    @property
    def length_m(self) -> float:
        """The length of all spans together."""
        return round(sum(self.lengths_m), 3)

    @property
    def listed_panels_m(self) -> tuple[float, ...]:
        """The length of each panel between braces. It is empty unless `bracing_m` lists every one."""
        is_listed = isinstance(self.bracing_m, str) and "+" in self.bracing_m
        return lengths_of(self.bracing_m) if is_listed else ()

    @property
    def footways_m(self) -> tuple[float, float]:
        """The width of the left and of the right footway."""
        return footways(self.footway_m)

    @property
    def user_loads(self) -> tuple[OwnLoad, ...]:
        """Each load that `loads` lists."""
        return read_loads(self.loads)

    @property
    def pours_m(self) -> tuple[Pour, ...]:
        """Each pour in the order of casting, as the start and end of each of its places. Empty without `pours`."""
        return () if self.pours == "none" else placed_pours(self.pours, self.length_m)

    @property
    def fixity(self) -> float:
        """The degree of fixity of the ends: 0 pinned, 1 clamped. A frame has 1 here, and its own in its result."""
        return float(self.ends != "pinned") if isinstance(self.ends, str) else self.ends

    def __repr__(self) -> str:
        return f"Bridge({', '.join(f'{name}={value!r}' for name, value in self.given.items())})"


def given_sections(bridge: Bridge) -> Pair:
    """The bridge's section in the field, and in the support zones."""
    field = section_named(str(bridge.section), bridge.catalogue)
    return field, section_named(bridge.support_section, bridge.catalogue) if bridge.support_section else field


def is_continuous(bridge: Bridge) -> bool:
    """Whether any support carries a moment."""
    return bridge.spans > 1 or bridge.fixity > 0


def read_keys(raw: Mapping[str, object]) -> dict[str, Any]:
    """Keys under their proper names, with values in their normal form. None and NaN mean not given."""
    named = by_key(raw)
    return _read_named(named, catalogue_of(named))


def _read_named(named: Mapping[str, object], catalogue: Catalogue | None) -> dict[str, Any]:
    """The catalogue takes the place of its path, so that the keys need its file no longer."""
    if catalogue is not catalogue_in_use():
        with reading_with(catalogue):
            return _read_named(named, catalogue)
    keys = {name: value for name, raw in named.items() if raw is not None and (value := read_value(name, raw)) != ""}
    if catalogue and "catalogue" in keys:
        keys["catalogue"] = catalogue
    return keys


def _read_bridge_file(path: Path, changes: Mapping[str, object]) -> tuple[dict[str, Any], Catalogue | None]:
    """The keys of a bridge file, and the catalogue that holds once some of them are changed."""
    content = keys_in_file(path)
    with _in_file(path):
        named = by_key(content)
        named |= paths_beside(path, named)
    catalogue = catalogue_of(named, changes)
    with _in_file(path):
        return _read_named(named, catalogue), catalogue


def read_keys_from(content: Mapping[str, object], path: Path) -> dict[str, Any]:
    """The keys in a file's content. It opens no file, so it knows a catalogue only if that is written out."""
    with _in_file(path):
        named = by_key(content)
        catalogue = read_value("catalogue", named["catalogue"]) if named.get("catalogue") else None
        return _read_named(named, catalogue if isinstance(catalogue, Catalogue) else None)


@contextmanager
def _in_file(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"In {path}: {error}", error.key) from None


def _settle_spans(bridge: Keys, given: Mapping[str, Any]) -> Derived:
    if bridge.span_m is None:
        raise InputError(f"span_m is missing: give {KEYS['span_m'].kind.allowed}.", "span_m")
    derived = Derived()
    if isinstance(bridge.ends, SimplySupported):
        derived["ends"] = "pinned"
    listed = len(lengths_of(bridge.span_m))
    if listed > 1:
        if "spans" in given and bridge.spans != listed:
            raise bad_value("spans", bridge.spans, f'span_m = "{bridge.span_m}" has {listed} spans')
        derived["spans"] = listed
    return derived


def _settle_slab(bridge: Keys, given: Mapping[str, Any]) -> Derived:
    derived, slab = Derived(), bridge.slab_mm
    if bridge.fully_precast:
        if "plank_mm" in given and bridge.plank_mm:
            raise bad_value("plank_mm", bridge.plank_mm, "a fully precast slab has no planks; give 0")
        derived["plank_mm"] = 0.0
    elif bridge.plank_mm and not 40 <= bridge.plank_mm <= slab - 60:
        allowed = f"give 0, or from 40 to {format_number(slab - 60)} mm in a slab of {format_number(slab)} mm"
        raise bad_value("plank_mm", bridge.plank_mm, allowed)
    for name, bars in (("bars_field", bridge.bars_field), ("bars_support", bridge.bars_support)):
        try:
            bars_in(bars, slab)
        except Unreadable as error:
            raise bad_value(name, bars, str(error)) from None
    if bridge.bars_shear_pct is None or ("bars_transverse_pct" in given and "bars_shear_pct" not in given):
        derived["bars_shear_pct"] = bridge.bars_transverse_pct
    if "gamma_wet_concrete" not in given:
        derived["gamma_wet_concrete"] = max(bridge.gamma_wet_concrete, bridge.gamma_G)
    if bridge.stud_height_mm < 3 * bridge.stud_mm:
        allowed = f"give at least three diameters, {format_number(3 * bridge.stud_mm)} mm"
        raise bad_value("stud_height_mm", bridge.stud_height_mm, allowed)
    if bridge.stud_height_mm < (least := bridge.haunch_mm + _STUD_IN_SLAB_MM):
        allowed = f"give at least {format_number(least)} mm, so that the studs reach through haunch_mm into the slab"
        raise bad_value("stud_height_mm", bridge.stud_height_mm, allowed)
    return derived


def _settle_rising_bars(bridge: Keys, given: Mapping[str, Any]) -> Derived:
    """Bars that the user gave, for the bridge or in a basis of their own, stay as they are."""
    if bridge.bars_rise == "none" or "bars_rise" in given:
        return {}
    basis = load_basis(bridge.basis)
    built_in = load_basis(basis.built_in).values
    if basis.values["bars_rise"] != built_in["bars_rise"]:
        return {}
    free = [
        name
        for name, keys in RISING_BARS.items()
        if not any(key in given or basis.values[key] != built_in[key] for key in keys)
    ]
    return {"bars_rise": read_value("bars_rise", "+".join(free) or "none")}


def _check_steel(bridge: Bridge) -> None:
    if bridge.catalogue:  # the basis may name a section or series of a catalogue that the bridge has replaced
        _read_named({name: getattr(bridge, name) for name in NAMING_SECTIONS}, bridge.catalogue)
    field = section_named(bridge.section, bridge.catalogue) if bridge.section else None
    if bridge.support_section:
        if field is None:
            allowed = "it goes with section; to size a welded girder, give plates and support_plates"
            raise bad_value("support_section", bridge.support_section, allowed)
        support = section_named(bridge.support_section, bridge.catalogue)
        if (support.series == WELDED) != (field.series == WELDED) or abs(support.depth / field.depth - 1) > 0.15:
            allowed = f"give one that is rolled or welded as {field.name} is, and within 15 % of its depth"
            raise bad_value("support_section", bridge.support_section, allowed)
    if bridge.web_steel and bridge.web_steel != bridge.steel:
        if nominal_strength(bridge.web_steel) > nominal_strength(bridge.steel):
            raise bad_value("web_steel", bridge.web_steel, f"give a grade no higher than steel = {bridge.steel}")
        if (bridge.series or (field.series if field else WELDED)) != WELDED:
            raise bad_value("web_steel", bridge.web_steel, "only a welded girder can be hybrid")


def _check_places(bridge: Bridge) -> None:
    """Loads, braces, splices and stiffeners must lie on the bridge."""
    site_splices_m(bridge)
    listed_stiffeners_m(bridge)
    for load in bridge.user_loads:
        if max(load.start_m, load.end_m or 0) > bridge.length_m:
            raise bad_value("loads", str(load), f"give places from 0 to {format_number(bridge.length_m)} m")
    if braces := list(accumulate(bridge.listed_panels_m)):
        supports = list(accumulate(bridge.lengths_m))
        missed = [x for x in supports if min(abs(x - brace) for brace in braces) > PANEL_TOLERANCE_M]
        if missed or braces[-1] > supports[-1] + PANEL_TOLERANCE_M:
            places = ", ".join(format_number(x) for x in supports)
            allowed = f"the panels add up to {format_number(braces[-1])} m; one must end at each support: {places} m"
            raise bad_value("bracing_m", bridge.bracing_m, allowed)
