"""Many girders sized side by side, so that the engine and the solver get them in batches. Laggards drop out."""

from collections.abc import Sequence

import numpy as np

from charts.arrays import take
from charts.studies.optimiser.arrangement import Design
from charts.studies.optimiser.evaluator import Evaluator
from charts.studies.optimiser.sizing import TINY, Job, Sizing
from charts.studies.optimiser.solver import on_stock, solved

Steps = Sequence[tuple[float, float, int]]
"""The stride of each, the margin that a girder aims for until it has passed, and how many go on after it."""
STEPS = ((0.22, 5e-4, 14), (0.22, 1e-3, 9), (0.18, 2e-3, 6), (0.14, 4e-3, 4), (0.1, 8e-3, 4), (0.06, 0.015, 4))
QUICK_STEPS = ((0.22, 1e-3, 10), (0.2, 2e-3, 6), (0.16, 3e-3, 4), (0.1, 7e-3, 2), (0.06, 0.015, 2))
ROUGH_STEPS = ((0.3, 4e-3, 0), (0.22, 8e-3, 0), (0.18, 0.015, 0))
_CLOSELY, _WIDELY_BRANCHED, _BEAM = 4, 8, 3
"""So many leaders are sized closely, and so many keep several nodes when their plates are taken from stock."""
_HOPELESS, _WORTH_KEEPING = 0.005, 1.04
Records = dict[float | None, float]
"""The best objective so far, for each `Job.depth_mm`."""


def race(jobs: Sequence[Job], evaluator: Evaluator, records: Records, steps: Steps) -> dict[Design, Job]:
    """The girder of each job that is needed, or that came near to the best objective."""
    running = sizings = [Sizing(job, evaluator.space) for job in dict.fromkeys(jobs)]
    for stride, margin, places in steps:
        _evaluate(running, evaluator)
        for one in (one for one in sizings if not one.fails):
            records = records | {one.job.depth_mm: min(one.value, records[one.job.depth_mm])}
        running = _stepped(running, stride, margin, places, records)
    for one in running:
        one.wanted = one.design[None]
    _evaluate(running, evaluator)

    def is_near(one: Sizing) -> bool:
        return bool((np.inf if one.fails else one.value) <= _WORTH_KEEPING * records[one.job.depth_mm])

    return {one.best: one.job for one in sizings if one.best and (one.job.needed or is_near(one))}


def _leaders(hope: dict[Sizing, float], records: Records, places: int) -> dict[Sizing, int]:
    """The first so many of those that may beat their record, each with its place. A fixed depth has half as many."""
    leaders: dict[Sizing, int] = {}
    for depth, record in records.items():
        rivals = (one for one in hope if one.job.depth_mm == depth and hope[one] < np.log(record + TINY) + _HOPELESS)
        first = sorted(rivals, key=hope.__getitem__)[: -(-places // 2) if depth else places]
        leaders |= {one: place * (2 if depth else 1) for place, one in enumerate(first)}
    return leaders


def _stepped(sizings: list[Sizing], stride: float, margin: float, places: int, records: Records) -> list[Sizing]:
    """Those that go on, after their step. They rank by what they promise: with any plates, and then from stock."""
    steps = {one: one.step(stride, margin) for one in sizings}
    relaxed = dict(zip(steps, solved([*steps.values()], [step.bounds for step in steps.values()]), strict=True))
    hope = {one: one.promise(steps[one], relaxed[one].moves) for one in sizings}
    ahead = _leaders(hope, records, 2 * places)
    going = [one for one in sizings if one.job.needed or one in ahead]
    beams = [_BEAM if ahead.get(one, np.inf) < _WIDELY_BRANCHED else 1 for one in going]
    moves = dict(zip(going, on_stock([steps[n] for n in going], [relaxed[n] for n in going], beams), strict=True))
    hope = {one: 0.25 * hope[one] + 0.75 * one.promise(steps[one], moves[one]) for one in ahead}
    ahead = _leaders(hope, records, places)
    going = [one for one in going if one.job.needed or one in ahead]
    going = [one for one in going if one.moves(steps[one], moves[one], closely=ahead.get(one, np.inf) < _CLOSELY)]
    distinct = {(one.design.tobytes(), one.job.max_class, one.job.needed, one.job.depth_mm): one for one in going[::-1]}
    return list(distinct.values())


def _evaluate(sizings: Sequence[Sizing], evaluator: Evaluator) -> None:
    if sizings:
        wanted = np.concatenate([np.insert(one.wanted, 0, one.job.max_class, axis=1) for one in sizings])
        distinct, index = np.unique(wanted, axis=0, return_inverse=True)
        evaluation = evaluator.evaluate(distinct[:, 1:], distinct[:, 0].astype(int))
        shares = np.split(index.ravel(), np.cumsum([len(one.wanted) for one in sizings])[:-1])
        for one, share in zip(sizings, shares, strict=True):
            one.hears(take(evaluation, share))
