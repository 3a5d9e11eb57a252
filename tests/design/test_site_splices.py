"""`splices_m`: its notation, where it is checked, and the plates that it cuts."""

import numpy as np
import pytest

import charts
from charts import Bridge, InputError
from charts.design.batch.girders import Girders
from charts.design.reporting.plate_list import Part
from charts.design.verification import verify
from charts.model.splices import site_splices_m
from charts.render.sketches.as_built import AsBuilt

TWO_SPANS = {"basis": "en", "span_m": 30, "spans": 2, "section": "welded 1800 500x25 14 600x50", "bracing_m": 6}


def fatigue(**keys):
    return next(check for check in charts.check(**TWO_SPANS | keys).checks if check.name == "fatigue")


@pytest.mark.parametrize(
    ("typed", "places"),
    [
        (12.5, (12.5,)),
        ("12,5", (12.5,)),
        ("at 24, 36", (24, 36)),
        ("24,5; 36", (24.5, 36)),
        ("24.5,36", (24.5, 36)),
        ("At 24 m and mirrored", (24, 36)),
        ([36, 24], (24, 36)),
        ([], ()),
        ("none", ()),
    ],
)
def test_places_are_read_as_people_type_them(typed, places):
    assert site_splices_m(Bridge(**TWO_SPANS, splices_m=typed)) == places


@pytest.mark.parametrize(("typed", "allowed"), [("at 61", "between 0 and 60 m"), ("midspan", "at 12, 38")])
def test_bad_places_are_refused(typed, allowed):
    with pytest.raises(InputError, match=f"splices_m.*{allowed}"):
        Bridge(**TWO_SPANS, splices_m=typed)


def test_a_splice_is_as_severe_as_the_least_change_of_section_and_on_either_side_of_the_bridge():
    for x in np.random.default_rng(0).uniform(4, 28, 4).round(1):
        change = fatigue(category_splice=36, segments=f"500x25 14 600.1x50 from 0 to {x}")
        for place in (x, 60 - x):
            keys = {"category_splice": 36, "splices_m": place}
            splice = fatigue(**keys)
            assert "splice" in splice.rule and splice.utilisation == pytest.approx(change.utilisation, rel=1e-3)
            plain = Girders.of_given([Bridge(**TWO_SPANS, category_splice=36)])
            for girders in (
                Girders.of_given([Bridge(**TWO_SPANS | keys)]),
                plain.with_splices(np.array([[1000 * place]])),
            ):
                assert verify(girders).utilisation[0] == pytest.approx(splice.utilisation)


def test_every_plate_ends_at_a_site_splice():
    built = AsBuilt.of(Bridge(**TWO_SPANS, splices_m="at 24 and mirrored"))
    assert [piece.length_m for piece in built.pieces[Part.WEB]] == [24, 12, 24]


def test_a_site_splice_at_a_change_of_section_adds_nothing_to_it():
    """The size effect is that of the thinner plate, on both sides."""
    keys = {"category_splice": 36, "segments": "500x25 14 900x30 from 20.5 to 39.5"}
    for places in (20.5, 39.5, "at 20.5, 39.5"):
        assert fatigue(**keys, splices_m=places).utilisation == pytest.approx(fatigue(**keys).utilisation)
