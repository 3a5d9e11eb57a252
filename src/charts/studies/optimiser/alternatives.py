"""The girders that differ from a good one in a single decision. The plates of each are sized afresh."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from charts.design.batch.quantities import DIAGONALS_ABOVE
from charts.studies.optimiser.arrangement import DEPTH, DETAILS, LAYOUT, SHIPPING, VARIANT, WEB
from charts.studies.optimiser.details import differs_in_one_key
from charts.studies.optimiser.initial_designs import adapted
from charts.studies.optimiser.sizing import Job
from charts.studies.optimiser.space import Kind, Space
from charts.studies.optimiser.trials import Trial

_PLASTIC = 2
"""The highest class that has the plastic resistance."""
_COARSE = 1.05
"""A step of the stock above this ratio is a decision, and a finer one is left to the solver."""
_BEYOND_A_WELD = 0.65
"""The thickness with which the thinner plate at a new butt weld starts, over the other."""
_CURVE = (0.55, 0.65, 0.73, 0.8, 0.85, 0.9, 0.94, 0.97, 1, 1.03, 1.07, 1.13, 1.2, 1.3)
"""The depths at which the curves are drawn, as multiples of the best."""
_NEAR_THE_WEBS_LIMIT = 1.12
"""The best girder is often as deep as its web may be, beyond a change of class that the slopes do not see across."""
_MOST_SPACINGS = 7


def as_it_is(space: Space, trial: Trial) -> Job:
    """A girder keeps within its class, since no slope shows what it would lose in the next."""
    compact = trial.section_class <= _PLASTIC or space.buildability.is_compact_at_piers(np.array(trial.design))
    return Job(trial.design, max(trial.section_class, _PLASTIC) if compact else 4, trial.design)


def _at_depth(space: Space, job: Job, depth: float) -> Job:
    start = adapted(space, job.start, {}, space.depth_near(depth))
    return replace(job, start=start, held=space.arrangement.column(0) + DEPTH)


def alternatives(space: Space, trial: Trial, depth_mm: float | None = None, *, nearby: bool = False) -> Iterator[Job]:
    """With `depth_mm` they keep that depth, and `nearby` they have no more than two panels more or less."""
    job, design = replace(as_it_is(space, trial), depth_mm=depth_mm), np.array(trial.design)
    most, panels = 4 if space.problem.bridge.max_class > _PLASTIC else _PLASTIC, space.bracings.panels

    def instead(changes: dict[int, float]) -> Job:
        return replace(job, start=adapted(space, trial.design, changes))

    yield from (replace(job, max_class=limit) for limit in range(_PLASTIC, most + 1))
    layouts = [n for n, count in enumerate(panels) if not nearby or abs(count - panels[int(design[LAYOUT])]) <= 2]
    yield from (instead({LAYOUT: layout}) for layout in layouts)
    yield from (instead({SHIPPING: shipping}) for shipping in range(len(space.shippings)))
    yield from (instead({VARIANT: variant}) for variant in range(len(space.problem.variants)))
    for number, details in enumerate(space.details[:-1]):
        if differs_in_one_key(details, trial.details):
            yield (other := instead({DETAILS: number}))
            if details.get("plan_bracing") != trial.details.get("plan_bracing"):
                starts = (instead({DETAILS: number, LAYOUT: layout}) for layout in layouts)
                yield from (replace(one, like=other.start) for one in starts)
    for one in space.free_dimensions(design)[bool(depth_mm) :]:
        now, is_reach = design[one.columns[0]], one.kind is Kind.REACH
        for size in one.around(design, 2 if is_reach else 1)[[0, -1]]:
            if max(size / now, now / size) > (1 if is_reach else _COARSE):
                yield (held := replace(instead(dict.fromkeys(one.columns, size)), held=one.columns[0]))
                if one.kind is Kind.WEB:
                    yield replace(held, max_class=most if size < now else max(job.max_class - 1, _PLASTIC))
    for weld in dict.fromkeys(space.shippings[int(design[SHIPPING])].shop_welds):
        sides = [one.columns for one in space.free_dimensions(design, weld) if set(weld) & set(one.columns)]
        thinner, thicker = sorted(design[[*weld]])
        if thinner < thicker:
            yield instead({column: thicker for side in sides for column in side})
        else:
            yield from (instead(dict.fromkeys(side, _BEYOND_A_WELD * thicker)) for side in sides)
    if not depth_mm:
        yield from _at_other_depths(space, trial, job, most)


def _at_other_depths(space: Space, trial: Trial, job: Job, highest_class: int) -> Iterator[Job]:
    """Some depths to go on from freely, and the deepest that its web allows."""
    others = [share * trial.depth_mm for share in (0.8, 0.9, 1.1, 1.25)]
    others += [DIAGONALS_ABOVE] * (others[0] < DIAGONALS_ABOVE < trial.depth_mm)
    yield from (replace(_at_depth(space, job, depth), held=None) for depth in others)
    thinnest_web = space.arrangement.plates(np.array([trial.design]))[0, :, WEB].min()
    allowed = space.buildability.limits["max_web_slenderness"] * thinnest_web
    deepest = space.depths[space.depths <= allowed].max(initial=0)
    if 1 < deepest / trial.depth_mm < _NEAR_THE_WEBS_LIMIT:
        yield replace(_at_depth(space, job, deepest), max_class=highest_class, like=None, needed=True)


def depths(space: Space, best: Trial, shares: Iterable[float]) -> Iterator[Job]:
    """A girder at some multiples of its depth. Where it is deeper, it may do better in a higher class."""
    for share in shares:
        there = _at_depth(space, replace(as_it_is(space, best), needed=True), share * best.depth_mm)
        yield from (there, replace(there, max_class=4 if share > 1.05 else there.max_class))


def curves(space: Space, best: Trial) -> Iterator[Job]:
    """The best girder at a range of depths, at some of them in each lower class, and with other panels."""
    yield from depths(space, best, _CURVE)
    for job in depths(space, best, _CURVE[::4]):
        yield from (replace(job, max_class=limit) for limit in range(1, best.section_class))
    job, bracings, layout = next(depths(space, best, [1])), space.bracings, int(best.design[LAYOUT])
    for panels in sorted(np.unique(bracings.panels), key=lambda n: abs(n - bracings.panels[layout]))[1:_MOST_SPACINGS]:
        yield replace(
            job, start=adapted(space, job.start, {LAYOUT: bracings.nearest(panels, bracings.extra_m[layout])})
        )
