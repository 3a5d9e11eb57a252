"""The lightest passing section of each series, and for a whole deck the best numbers of girders."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from charts.design.reporting.result import Result, results
from charts.design.sizing.search import passing, solve
from charts.design.sizing.summary import ResultSummary
from charts.design.warnings.from_inputs import input_warnings
from charts.model.bridge import Bridge, given_sections
from charts.model.candidates import ensure_solvable
from charts.model.catalogues import Catalogue, own_series
from charts.model.deck import girder_counts
from charts.model.errors import InputError
from charts.model.key_values import read_series
from charts.model.sections import ROLLED_SERIES, WELDED, find_section, plates_text
from charts.model.segments import following_depth
from charts.model.values import scaled_spans, squash
from charts.studies.plate_girders.search import Search, can_be_welded, size_plate_girders
from charts.studies.plate_girders.workshop import PlateGirder

USUAL_SERIES = ("HEA", "HEB", "HEM")
LAYOUTS_SHOWN = 6
_COUNTS_AT_ONCE = 4
ALL = "all"
"""In place of a series: every rolled one, and a welded girder."""
ANY_PLATES = "welded, with any plates"
"""In place of a series: a welded girder whose plates are chosen too."""


@dataclass(frozen=True)
class Question:
    """One series for one bridge. A deck that names no number of girders has an option for each that fits."""

    series: str
    options: list[Bridge]
    any_plates: bool = False
    start: PlateGirder | None = None
    """Where the search for any plates begins."""


@dataclass(frozen=True)
class BestOption:
    """The best option of a question, or its nearest miss, and every option that passes, lightest first."""

    bridge: Bridge
    outcome: ResultSummary
    passing: list[ResultSummary]
    any_plates: bool = False

    @property
    def girder(self) -> Bridge:
        """The bridge with the chosen section and braces."""
        outcome = self.outcome
        bracing = outcome.bracing_m if outcome.passes else self.bridge.bracing_m
        return self.bridge.replace(section=outcome.section, support_section=outcome.support_section, bracing_m=bracing)


@dataclass(frozen=True)
class LookupResult:
    """A choice in full. Where nothing passes, `result` is that of the largest section."""

    choice: BestOption
    result: Result
    reach_m: float | None
    """Where nothing passes: the longest shorter span at which the largest section does."""

    def to_dict(self) -> dict[str, Any]:
        """One entry of `charts lookup --json`."""
        content = self.result.to_dict()
        if not self.result.passes:
            content |= {"section": None, "largest": {"section": self.result.section, "max_span_m": self.reach_m}}
        if self.result.bridge.width_m:
            content["layouts"] = [_layout(outcome) | self._at_supports(outcome) for outcome in self.choice.passing]
        return content

    def _at_supports(self, outcome: ResultSummary) -> dict[str, object]:
        """A welded girder whose plates were chosen holds only with those at the supports."""
        return {"support_section": outcome.support_section} if self.choice.any_plates else {}

    def to_row(self) -> dict[str, Any]:
        """One row of the table that `charts.lookup` gives."""
        result, outcome = self.result, self.choice.outcome
        design: dict[str, object] = {
            "section": outcome.section,
            **self._at_supports(outcome),
            "depth_mm": outcome.depth_mm,
            "braces": outcome.braces,
            "bracing_m": outcome.bracing_m,
            "girder_t": outcome.girder_t,
            "steel_t": outcome.steel_t,
            "steel_kg_m2": outcome.steel_kg_m2,
        }
        if result.bridge.width_m:
            design |= {"girders": outcome.girders, "bay_m": outcome.bay_m, "deck_t": outcome.deck_t}
        return {
            "series": result.series,
            "passes": result.passes,
            **(design if result.passes else dict.fromkeys(design)),
            "utilisation": result.utilisation,
            "governing": result.governing,
            "largest_section": None if result.passes else result.section,
            "max_span_m": self.reach_m,
            "not_checked": result.not_checked,
            "warnings": result.warnings,
        }


def _layout(outcome: ResultSummary) -> dict[str, object]:
    return {
        "girders": outcome.girders,
        "bay_m": outcome.bay_m,
        "section": outcome.section,
        "depth_mm": outcome.depth_mm,
        "deck_t": outcome.deck_t,
        "steel_kg_m2": outcome.steel_kg_m2,
        "braces": outcome.braces,
        "utilisation": outcome.utilisation,
        "governing": outcome.governing,
    }


def series_asked(raw: object, catalogue: Catalogue | None) -> list[str]:
    """The series in "HEA, HEB" or in a list, or the word for all of them."""
    names = raw if isinstance(raw, list | tuple) else [raw]
    if any(isinstance(name, str) and squash(name) == ALL for name in names):
        return [ALL]
    return read_series(raw, catalogue)


def every_series(bridge: Bridge) -> list[str]:
    """Each rolled series that the bridge's keys allow, and then a welded girder, with the bridge's plates if any."""
    allowed = [name for name in (*ROLLED_SERIES, *own_series(bridge.catalogue), WELDED) if _can_be_asked(bridge, name)]
    return [*allowed, ANY_PLATES] if WELDED not in allowed and can_be_welded(bridge) else allowed


def _can_be_asked(bridge: Bridge, series: str) -> bool:
    try:
        questions(bridge, [series])
    except InputError:
        return False
    return True


def questions(bridge: Bridge, series: Sequence[object] = ()) -> list[Question]:
    """One for each series. A welded `section` asks for the smallest depth with its plates; a rolled one is ignored.

    Segments keep their places and sections, but those as deep as a welded `section` take the depth that is found.
    """
    if ALL in series:
        series = every_series(bridge) or USUAL_SERIES
    changes: dict[str, object] = {"section": None, "support_section": None}
    if bridge.section and given_sections(bridge)[0].series == WELDED and not bridge.plates:
        for key, name in (("plates", bridge.section), ("support_plates", bridge.support_section)):
            changes[key] = plates_text(find_section(name).plates) if name else None
        if bridge.segments != "none":
            changes["segments"] = following_depth(bridge, given_sections(bridge)[0].depth)
    usual = [WELDED] if bridge.plates or "plates" in changes else [*USUAL_SERIES, *own_series(bridge.catalogue)]
    if bridge.segments != "none" and not (series or bridge.series):
        usual = [name for name in usual if _can_be_asked(bridge, name)] or usual
    implied = [bridge.series] if bridge.series else usual
    counts = [bridge.girders] if bridge.girders or not bridge.width_m else girder_counts(bridge, bridge.given)
    asked = [
        Question(name, [bridge.replace(**changes, series=name, girders=count) for count in counts])
        for name in read_series([name for name in series or implied if name != ANY_PLATES], bridge.catalogue)
    ]
    for question in asked:
        ensure_solvable(question.options[0])
    if ANY_PLATES in series:
        bare = {"section": None, "support_section": None, "plates": None, "support_plates": None, "series": WELDED}
        asked.append(Question(WELDED, [bridge.replace(**bare, girders=count) for count in counts], any_plates=True))
    return asked


def choose(asked: Sequence[Question]) -> list[BestOption]:
    """The questions share the engine's batches."""
    solved = iter(solve([option for question in asked if not question.any_plates for option in question.options]))
    welded = iter(size_plate_girders([Search(one.options, one.start) for one in asked if one.any_plates]))
    choices = []
    for question in asked:
        if len(question.options) == 1 and not question.any_plates:
            outcome = next(solved)
            choices.append(BestOption(question.options[0], outcome, [outcome] if outcome.passes else []))
            continue
        found = next(welded) if question.any_plates else zip(question.options, solved, strict=False)
        tried = sorted(found, key=lambda pair: merit(pair[1]))
        lightest: dict[int | None, ResultSummary] = {}
        for _, outcome in tried:
            lightest.setdefault(outcome.girders, outcome)
        passed = [outcome for outcome in lightest.values() if outcome.passes]
        choices.append(BestOption(*tried[0], passed, question.any_plates))
    return choices


def merit(outcome: ResultSummary) -> tuple[bool, float]:
    """The lightest that passes comes first, and the nearest miss first among the rest."""
    return (False, outcome.deck_t or outcome.steel_t) if outcome.passes else (True, outcome.utilisation)


def best_layouts(answers: Sequence[LookupResult]) -> list[ResultSummary]:
    """The lightest few over all series."""
    return sorted((o for answer in answers for o in answer.choice.passing), key=merit)[:LAYOUTS_SHOWN]


def shared_warnings(answers: Sequence[LookupResult]) -> list[str]:
    """Those of the sections that pass, or else of the nearest miss. One that holds only for some names them."""
    nearest = min(answers, key=lambda answer: merit(answer.choice.outcome))
    shown = [answer.result for answer in answers if answer.result.passes] or [nearest.result]
    return _naming([(result.section, result.warnings) for result in shown])


def layout_warnings(answers: Sequence[LookupResult], layouts: Sequence[ResultSummary]) -> list[str]:
    """Those of each layout of a deck that is shown, which need not be the best of its series."""
    bridges = {answer.result.series: answer.choice.bridge for answer in answers}

    def of(layout: ResultSummary) -> list[str]:
        keys = {"girders": layout.girders, "section": layout.section, "support_section": layout.support_section}
        return [*input_warnings(bridges[layout.series].replace(**keys)), *layout.warnings]

    return _naming([(f"{layout.girders} x {layout.section}", of(layout)) for layout in layouts])


def _naming(designs: Sequence[tuple[str, Sequence[str]]]) -> list[str]:
    """Each warning once, with the designs that have it unless all do."""
    about: dict[str, list[str]] = {}
    for name, warnings in designs:
        for warning in dict.fromkeys(warnings):
            about.setdefault(warning, []).append(name)
    common = [warning for warning, names in about.items() if len(names) == len(designs)]
    return common + [f"{', '.join(names)}: {warning}" for warning, names in about.items() if warning not in common]


def lookup(bridge: Bridge, series: Sequence[object] = ()) -> list[LookupResult]:
    return with_reaches(in_full(choose(questions(bridge, series))))


def in_full(choices: Sequence[BestOption]) -> list[LookupResult]:
    """Each choice with all its checks, but not yet with its reach."""
    full = results([choice.girder for choice in choices])
    return [LookupResult(choice, result, None) for choice, result in zip(choices, full, strict=True)]


def with_reaches(answers: Sequence[LookupResult]) -> list[LookupResult]:
    return [one if one.result.passes else replace(one, reach_m=reach(one.choice.girder)) for one in answers]


def further_series(bridge: Bridge, tried: Sequence[str]) -> list[str]:
    """What is left to try once some series have failed: the other rolled ones, and a welded girder of any plates."""
    # Nobody splices a rolled girder to plates that were chosen for a welded one.
    if bridge.segments != "none" and WELDED in tried:
        return []
    rolled = [name for name in every_series(bridge) if name not in (*tried, WELDED, ANY_PLATES)]
    return [*rolled, ANY_PLATES] if can_be_welded(bridge) else rolled


def lightest_of_each_kind(bridge: Bridge, series: Sequence[str]) -> list[LookupResult]:
    """Of some series, the lightest rolled section and then the welded girder, or the nearest miss of each."""
    asked = questions(bridge, series)
    rolled = [question for question in asked if not question.any_plates]
    welded = choose([question for question in asked if question.any_plates])
    return in_full([_lightest_rolled(rolled), *welded] if rolled else welded)


def _lightest_rolled(asked: Sequence[Question]) -> BestOption:
    """Girders are added to a deck, a few at a time, until that no longer makes it lighter."""
    choices: list[BestOption] = []
    for start in range(0, len(asked[0].options), _COUNTS_AT_ONCE):
        some = [replace(question, options=question.options[start : start + _COUNTS_AT_ONCE]) for question in asked]
        choices += choose(some)
        best = min(choices, key=lambda choice: merit(choice.outcome))
        if best.outcome.passes and best.bridge.girders != some[0].options[-1].girders:
            break
    return best


def reach(bridge: Bridge) -> float | None:
    """The longest span below the bridge's own, on a grid of 0.1 m, at which its section passes."""
    shorter = _shortened(bridge)
    while some := list(islice(shorter, 96)):
        for candidate, passes in zip(some, passing(some), strict=True):
            if passes:
                return max(candidate.lengths_m)
    return None


def _shortened(bridge: Bridge) -> Iterator[Bridge]:
    """Unequal spans shrink in proportion. It ends where listed braces or own loads no longer fit."""
    longest = max(bridge.lengths_m)
    for tenths in range(int(10 * longest - 1e-6), 0, -1):
        try:
            yield bridge.replace(span_m=scaled_spans(bridge.lengths_m, tenths / 10))
        except InputError:
            return
