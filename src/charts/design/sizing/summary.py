"""What the engine says of one bridge, in short: a row of a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from charts.arrays import Array
from charts.design.auto_bars import bar_shares
from charts.design.batch.quantities import bracing_mass, deck_area, girder_mass
from charts.design.checks.registry import CHECKS
from charts.design.resistance.bearing_stiffeners import bearing_stiffener_mass
from charts.design.verification import Verification
from charts.design.warnings.from_analysis import analysis_warnings
from charts.model.sections import Pair


@dataclass(frozen=True)
class ResultSummary:
    """The verdict on one girder, and its quantities.

    When sizing finds nothing, the outcome is that of the largest section allowed, and does not pass.
    """

    section: str
    support_section: str | None
    series: str
    depth_mm: float
    passes: bool
    utilisation: float
    """Infinite where a check could not be computed."""
    governing: str
    utilisations: dict[str, float]
    """By check. One that does not arise, or was not made, is left out."""
    bracing_m: str
    """ "none", or every panel, as the key of that name takes them."""
    braces: int
    """Between the supports, over all spans."""
    girder_t: float
    steel_t: float
    steel_kg_m2: float
    girders: int | None
    """For a whole deck, the number of girders."""
    bay_m: float
    deck_t: float | None
    """For a whole deck, all its girders and braces."""
    redistributed: bool = False
    """Whether support moments were redistributed."""
    warnings: tuple[str, ...] = ()
    """Those that follow from the analysis, where they were asked for."""
    frame_fixity: float | None = None
    """The degree of fixity that the abutments of a frame give in the soft bound: the least of a deck's girders."""
    brace_kind: str = "welded"
    """ "temporary" if any brace is removed."""
    risen_bars_pct: tuple[float, ...] = ()
    """If any bars rose: those in the field, at the supports and for shear, with 0 for those that did not."""


def _by_check(utilisations: Array) -> list[dict[str, float]]:
    """For each candidate, the utilisations of the checks that arise."""
    arising = np.asarray((utilisations >= 0).any(axis=1))
    names, table = list(compress(CHECKS, arising.tolist())), utilisations[arising]
    found = [dict(zip(names, ratios, strict=True)) for ratios in table.T.tolist()]
    for check, candidate in np.argwhere(table < 0).tolist():
        del found[candidate][names[check]]
    return found


def summaries(verification: Verification, pairs: Sequence[Pair], *, with_warnings: bool = True) -> list[ResultSummary]:
    """A summary of each candidate, whose sections are `pairs`."""
    girders, layout = verification.girders, verification.layout
    girder_kg = girder_mass(girders)
    steel_kg = girder_kg + bracing_mass(girders, layout.braces).total
    steel_kg = steel_kg + bearing_stiffener_mass([checks.girder for checks in verification.checks])
    girder_t, steel_t, per_m2 = (
        mass.tolist() for mass in (girder_kg / 1000, steel_kg / 1000, steel_kg / deck_area(girders))
    )
    counts, bays, braces = girders.keys.girders.tolist(), girders.keys.bay_m.tolist(), layout.braces.tolist()
    bracing, redistributed = layout.texts(), verification.redistributed.tolist()
    temporary, bars = verification.temporary_braces.tolist(), bar_shares(girders)
    risen = np.where(bars > verification.given_bars, bars.round(6), 0).T.tolist()
    frames = [checks.girder.substructure for checks in verification.checks]
    fixities = [frame.fixities[0] for frame in frames if frame]
    fixity = np.min(fixities, axis=0).tolist() if fixities else [None] * len(girders)
    warnings, result = analysis_warnings(verification) if with_warnings else {}, []
    table, has_support_section = verification.utilisations, girders.topology.support_section
    worst, governing, by_check = table.max(axis=0).tolist(), table.argmax(axis=0).tolist(), _by_check(table)
    for n, (field, support) in enumerate(pairs):
        whole_deck = counts[n] > 0
        summary = ResultSummary(
            section=field.name,
            support_section=support.name if has_support_section else None,
            series=field.series,
            depth_mm=float(max(field.depth, support.depth)),
            passes=worst[n] <= 1,
            utilisation=worst[n],
            governing=CHECKS[governing[n]],
            utilisations=by_check[n],
            bracing_m=bracing[n],
            braces=braces[n],
            girder_t=girder_t[n],
            steel_t=steel_t[n],
            steel_kg_m2=per_m2[n],
            girders=int(counts[n]) if whole_deck else None,
            bay_m=bays[n],
            deck_t=counts[n] * steel_t[n] if whole_deck else None,
            redistributed=redistributed[n],
            frame_fixity=fixity[n],
            warnings=tuple(warnings.get(n, ())),
            brace_kind="temporary" if temporary[n] else "welded",
            risen_bars_pct=tuple(risen[n]) if any(risen[n]) else (),
        )
        result.append(summary)
    return result
