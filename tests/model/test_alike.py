"""Work that is shared between bridges gives what it gives for each alone."""

import random

import numpy as np
import pytest

from charts import Bridge
from charts.design.batch.parameters import Parameters
from charts.design.batch.topology import Topology
from charts.design.warnings.from_inputs import input_warnings, not_checked
from charts.model.alike import for_each, once_for_alike
from tests.design.bridges import random_keys


def mixed_bridges(seed):
    rng = random.Random(seed)
    kinds = [random_keys(rng) for _ in range(4)]
    return [Bridge(**rng.choice(kinds) | {"slab_mm": rng.choice([280, 300])}) for _ in range(120)]


@pytest.mark.parametrize("seed", range(10))
def test_shared_work_is_that_of_each_bridge(seed):
    bridges = mixed_bridges(seed)
    for work in (Topology.of, not_checked, lambda bridge: list(input_warnings(bridge))):
        assert for_each(work, bridges) == [work(bridge) for bridge in bridges]
    alone = np.hstack([Parameters.of([bridge]).table for bridge in bridges])
    np.testing.assert_array_equal(Parameters.of(bridges).table, alone)


def test_a_key_that_only_some_bridges_lead_to_is_noticed():
    bridges = [Bridge(span_m=span, bay_m=bay) for span in (20, 30) for bay in (2, 3) for _ in range(8)]

    def work(bridge):
        return bridge.bay_m if bridge.span_m > 25 else 0

    assert for_each(work, bridges) == [0] * 16 + [2] * 8 + [3] * 8
    assert len(once_for_alike(work, bridges)[0]) == 4
