"""Designs on the engine: what they weigh, whether they pass, and how near each rule is to its limit."""

from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor
from dataclasses import dataclass, replace

import numpy as np
from joblib import Parallel, delayed

from charts.arrays import Array, Index, Mask, take
from charts.design.batch.girders import BATCH, Girders, by_topology
from charts.design.batch.given_segments import GivenSegments
from charts.design.checks.bending import peak_class
from charts.design.sizing.pass_fail import passes
from charts.design.sizing.summary import ResultSummary, summaries
from charts.design.verification import Verification, verify
from charts.mechanics.shape import Shape
from charts.model.errors import warn
from charts.model.sections import Pair, catalogue
from charts.studies.optimiser.arrangement import AS_GIVEN, DETAILS, LAYOUT, SHIPPING, VARIANT, Design
from charts.studies.optimiser.objective import Objective, Quantities
from charts.studies.optimiser.ratios import FAR_FROM_LIMIT, RuleName, named_ratios, place_count
from charts.studies.optimiser.space import Space
from charts.studies.running import local_workers

_FEWEST_FOR_A_WORKER = 40
Designs = Sequence[Design] | Array


@dataclass(frozen=True)
class Evaluation:
    """What the engine says of some designs. `charts.arrays.take` selects from them."""

    value: Array
    """Of the objective."""
    butt_weld: Array
    """What one butt weld adds to it."""
    utilisation: Array
    section_class: Index
    ratios: Array
    """(rule, place, design). The first place is the whole girder. They guide the search, and decide nothing."""


class Evaluator:
    """Workers share the larger batches of `evaluate`, which changes no result."""

    def __init__(self, space: Space, workers: int = 1) -> None:
        self.space, self.objective, self.workers = space, Objective.of(space.problem), workers
        bridges = [bridge.replace(**details) for bridge in space.problem.variants for details in space.details]
        self._rules: dict[RuleName, int] = {}
        """Where each stands in the table of ratios, from the time that it first came near its limit."""
        section = next(iter(catalogue().values()))
        self._bases = [
            (np.array(indices), Girders.of([bridges[index] for index in indices], [(section, section)] * len(indices)))
            for indices in by_topology(bridges)
        ]

    def _batches(self, designs: Designs, size: int = BATCH) -> Iterator[tuple[Index, Array, Girders]]:
        """Indices among the designs, their rows, and their girders."""
        arrangement = self.space.arrangement
        rows = np.asarray(designs, dtype=float).reshape(-1, arrangement.column(arrangement.set_count))
        plates, sized = arrangement.plates(rows), rows[:, SHIPPING] != AS_GIVEN
        zoned = ~arrangement.has_segments(rows) & (plates[:, 0] != plates[:, 1]).any(axis=1)
        bridge = rows[:, VARIANT] * len(self.space.details) + rows[:, DETAILS]
        for bridges, base in self._bases:
            for alike in (sized & zoned, sized & ~zoned, ~sized & zoned, ~sized & ~zoned):
                members = np.flatnonzero(np.isin(bridge, bridges) & alike)
                for indices in np.array_split(members, -(-members.size // size)) if members.size else ():
                    topology = replace(base.topology, support_section=bool(zoned[indices[0]]))
                    girders = replace(take(base, np.searchsorted(bridges, bridge[indices])), topology=topology)
                    yield indices, rows[indices], self._built(girders, rows[indices])

    def _built(self, girders: Girders, rows: Array) -> Girders:
        arrangement = self.space.arrangement
        layout = take(self.space.bracings.layout, rows[:, LAYOUT].astype(int)).of_first(girders.topology.spans)
        shapes = [Shape(*columns) for columns in arrangement.plates(rows).transpose(1, 2, 0).copy()]
        girders = replace(girders, layout=layout).with_sections(*shapes[:2])
        if rows[0, SHIPPING] != AS_GIVEN:
            girders = girders.with_splices(np.round(1000 * self._splices_m(rows).T))
        if not arrangement.has_segments(rows)[0]:
            return girders
        ends, own = np.round(1000 * arrangement.ends_m(arrangement.cuts_m(rows)).T), np.flatnonzero(arrangement.sets)
        sections = [shapes[arrangement.sets[length]] for length in own]
        return girders.with_segments(GivenSegments(ends[own], ends[own + 1], sections))

    def _splices_m(self, rows: Array) -> Array:
        """(design, site splice). One that has fewer than another repeats some."""
        places = [shipping.splices_m(rows) for shipping in self.space.shippings]
        most = np.arange(max(some.shape[1] for some in places))
        padded = np.array([some.take(most, axis=1, mode="wrap") for some in places])
        return np.asarray(padded[rows[:, SHIPPING].astype(int), np.arange(len(rows))])

    def values(self, designs: Designs) -> Array:
        """The objective, as far as it needs no analysis."""
        values = np.zeros(len(designs))
        for indices, rows, girders in self._batches(designs, 8 * BATCH):
            assert girders.layout is not None
            values[indices] = self.objective.value(
                Quantities.of(girders, girders.layout.braces, self.space.welds(rows))
            )
        return values

    def passing(self, designs: Designs, *, any_bracing: bool = False) -> Mask:
        """With their own braces, or with any that automatic bracing can choose."""
        verdicts, free = np.zeros(len(designs), dtype=bool), any_bracing and len(self.space.bracings) > 1
        for indices, _, girders in self._batches(designs, 4 * BATCH):
            verdicts[indices] = passes(replace(girders, layout=None) if free else girders)
        return verdicts

    def _verified(self, designs: Designs, *, bars_rise: bool = True) -> Iterator[tuple[Index, Array, Verification]]:
        for indices, rows, girders in self._batches(designs, BATCH // 2):
            still = np.zeros(len(girders), dtype=bool)
            keys = girders.keys if bars_rise else girders.keys.changed(field_bars_rise=still, support_bars_rise=still)
            yield indices, rows, verify(replace(girders, keys=keys))

    def summaries(self, designs: Designs, pairs: Sequence[Pair]) -> list[tuple[ResultSummary, float, int]]:
        """With the objective and the class."""
        found: dict[int, tuple[ResultSummary, float, int]] = {}
        for indices, rows, verification in self._verified(designs):
            some = summaries(verification, [pairs[index] for index in indices], with_warnings=False)
            values = self.objective.value(Quantities.verified(verification, self.space.welds(rows))).tolist()
            found.update(zip(indices, zip(some, values, _classes(verification).tolist(), strict=True), strict=True))
        return [found[index] for index in range(len(designs))]

    def evaluate(self, designs: Array, max_class: Index) -> Evaluation:
        """Each design has ratios for keeping within its own `max_class`. The bars along the slab do not rise."""
        parts = np.array_split(np.arange(len(designs)), np.clip(len(designs) // _FEWEST_FOR_A_WORKER, 1, self.workers))
        try:
            with local_workers(self.workers if len(parts) > 1 else 1):
                done = Parallel(batch_size=1)(
                    delayed(self._evaluated)(designs[some], max_class[some]) for some in parts
                )
        except BrokenExecutor:
            warn("A worker died. Its girders are evaluated again here.")
            done = [self._evaluated(designs[some], max_class[some]) for some in parts]
        batches = [(some[indices], *rest) for some, found in zip(parts, done, strict=True) for indices, *rest in found]
        for name in sorted({name for _, _, named in batches for name in named} - set(self._rules)):
            self._rules[name] = len(self._rules)
        shape = len(self._rules) or 1, place_count(self.space.problem.bridge.spans), len(designs)
        values, table = np.zeros((4, len(designs))), np.full(shape, FAR_FROM_LIMIT)
        for indices, some, named in batches:
            values[:, indices] = some
            for name, ratios in named.items():
                table[self._rules[name]][:, indices] = ratios
        return Evaluation(values[0], values[1], values[2], values[3].astype(int), table)

    def _evaluated(self, designs: Array, max_class: Index) -> list[tuple[Index, Array, dict[RuleName, Array]]]:
        """For each batch: its designs, the first four fields of their evaluation, and their ratios."""
        found, arrangement = [], self.space.arrangement
        for indices, rows, verification in self._verified(designs, bars_rise=False):
            quantities = Quantities.verified(verification, self.space.welds(rows))
            value, with_another = (
                self.objective.value(replace(quantities, welds=quantities.welds + n)) for n in (0, 1)
            )
            values = np.array([value, with_another - value, verification.utilisation, _classes(verification)])
            cuts = 1000 * arrangement.cuts_m(rows).T if arrangement.reaches else None
            found.append((indices, values, named_ratios(verification, cuts, max_class[indices])))
        return found


def _classes(verification: Verification) -> Index:
    girders = [checks.girder for checks in verification.checks]
    classes = [peak_class(girder, cases) for girder in girders for cases in girder.final.bending.values()]
    return np.asarray(np.maximum(np.max(classes, axis=0), 1).astype(int))
