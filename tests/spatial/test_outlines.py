import json

import numpy as np
import pandas as pd
import pytest

from core.build import edit_tables, make_study
from core.io.export.workbook import study_workbook
from core.io.study_reader import load_study, read_study
from core.notes import StudyError
from core.pipeline import Run
from core.spatial.classes import classify
from core.spatial.geography import geography
from core.spatial.geojson import with_outlines
from core.spatial.inputs import AREA_OUTLINES, stored_rings
from core.spatial.rings import signed_area
from core.study.areas import describe_areas
from core.study.tables import AREAS

STUDY = make_study({"areas": pd.DataFrame({"area": ["1", "2", "260005"]})})


def square(x, y, side):
    return [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]


def feature(rings, kind="Polygon", **properties):
    geometry = {"type": kind, "coordinates": rings}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def file_of(*features):
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def places(*features):
    study, _ = with_outlines(STUDY, file_of(*features), "map.geojson")
    return geography(study, describe_areas(study, ["1", "2", "260005"]))


def ring_areas(path):
    parts = np.split(path, np.flatnonzero(np.isnan(path[:, 0])) + 1)[:-1]
    return [signed_area(part[:-1]) for part in parts]


@pytest.mark.parametrize("edge", [1, -1])
@pytest.mark.parametrize("hole", [1, -1])
def test_holes_run_against_edges_however_the_file_winds_them(edge, hole):
    found = places(feature([square(0, 0, 4)[::edge], square(1, 1, 1)[::hole]], code=1))
    assert ring_areas(found.outlines[0]) == pytest.approx([16, -1])
    assert (found.lon[0], found.lat[0]) == pytest.approx((2, 2))
    assert found.located.tolist() == [True, False, False]


def test_an_island_listed_before_its_mainland_is_land():
    found = places(feature([square(6, 0, 1), square(1, 1, 2), square(0, 0, 4)], code=1))
    assert ring_areas(found.outlines[0]) == pytest.approx([16, -4, 1], abs=0.05)
    assert found.lon[0] == pytest.approx(2, abs=0.01)


def test_the_property_with_most_codes_is_used_and_a_check_digit_is_no_obstacle():
    found = places(
        feature([square(0, 0, 1)], id=1, CD="2"),
        feature([[square(5, 5, 1)], [square(8, 8, 2)]], "MultiPolygon", id=2, CD=1.0),
        {"type": "Feature", "properties": None, "geometry": None},
    )
    assert found.lon[:2] == pytest.approx([9, 0.5], abs=0.01)
    assert places(feature([square(0, 0, 1)], code=2600054)).outlined.tolist() == [0, 0, 1]


def test_a_tiny_area_keeps_an_outline_and_a_map_may_cross_the_date_line():
    found = places(feature([square(170, 0, 9)], c=1), feature([square(-179, 0, 1e-4)], c=2))
    assert found.outlined.tolist() == [True, True, False]
    assert found.lon[:2] == pytest.approx([174.5, 181], abs=0.05)


def test_a_very_long_ring_survives_the_workbook():
    turn = np.linspace(0, 2 * np.pi, 50_000)
    ring = np.column_stack([np.cos(turn) / 300 - 170.1234567, np.sin(turn) / 300 - 60.1234567])
    study, _ = with_outlines(STUDY, file_of(feature([ring.tolist()], code=1)), "map.json")
    again = read_study(study_workbook(Run(study, ()), "pt_BR"), "study.xlsx")
    assert (
        again.table(AREA_OUTLINES).to_numpy().tolist()
        == study.table(AREA_OUTLINES).to_numpy().tolist()
    )
    assert signed_area(stored_rings(again)[0][0].points) == pytest.approx(np.pi / 300**2, rel=1e-3)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "not a GeoJSON"),
        (b"PK\x03\x04\xff\xfe", "not a GeoJSON"),
        (b"[" * 100_000, "not a GeoJSON"),
        (b"[1, 2]", "no GeoJSON features"),
        (b'{"type": "Topology", "objects": {}}', "no GeoJSON features"),
        (file_of(feature([0, 0], "Point", code=1)), "no GeoJSON features"),
        (file_of(feature([square(0, 0, 1)], code=9)), "such as 1, 2, 260005"),
        (file_of(feature([square(500_000, 9_000_000, 10)], code=1)), "of 1 is not made of long"),
        (file_of(feature([[[0, 0], [1], "x"]], code=1)), "of 1 is not made of long"),
        (file_of(feature([square(0, float("nan"), 1)], code=1)), "of 1 is not made of long"),
        (file_of(feature([5], "MultiPolygon", code=1)), "of 1 is not made of long"),
        (None, "51 is over the limit of 50"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_by_name(content, reason):
    with pytest.raises(StudyError, match=f"map.geojson: .*{reason}"):
        with_outlines(STUDY, bytes(51_000_000) if content is None else content, "map.geojson")


@pytest.mark.parametrize("points", ["(0 0,1 1)", "(0 0,1 x,2 2)", "(0 0,1 0,1 1", "(0 0,1 0,1 99)"])
def test_a_damaged_row_is_refused(points):
    rows = pd.DataFrame({"area": ["1"], "ring": [1], "points": [points]})
    with pytest.raises(StudyError, match="area_outlines, row 2"):
        edit_tables(STUDY, {AREA_OUTLINES: rows})


def test_the_ibge_polygons_of_pernambuco(shared):
    study = load_study(shared / "studies" / "pernambuco")
    content = (shared / "data" / "boundaries" / "PE.geojson").read_bytes()
    outlined, notes = with_outlines(study, content, "PE.geojson")
    areas = describe_areas(study, study.table(AREAS)["area"])
    assert "“code”: 185 of the file's 185" in str(notes[0].message)
    found = geography(outlined, areas)
    assert found.outlined.all()
    assert areas.labels_of(found.remote) == ["Fernando de Noronha"]
    square_degrees = sum(sum(ring_areas(path)) for path in found.outlines.values())
    assert square_degrees * 111.195**2 * np.cos(np.radians(8.4)) == pytest.approx(98_100, rel=0.02)


def test_classes_hold_their_values_and_never_mix_signs():
    values = np.append(np.random.default_rng(1).normal(1, 1, 100), [np.nan, np.inf, 0])
    assert np.bincount(classify(values[:100], "ranked").members).tolist() == [20] * 5
    classes = classify(values, "diverging")
    assert classes.members[100:].tolist() == [-1, -1, 3]
    assert all(np.sign(low) == np.sign(high) for low, high in classes.ranges.values())
    assert classify(np.full(3, np.nan), "ranked").ranges == {}


def test_a_chance_has_its_colour_whatever_the_other_areas_have():
    mostly_sure = np.array([0.0, 0.1, 0.3, 0.5, 0.7, *[0.99] * 20, 1])
    assert classify(mostly_sure, "chance").members.tolist() == [0, 0, 1, 2, 3, *[4] * 21]
    assert classify(np.array([0.01, 0.02]), "chance").shades == {0: 0}


def test_islets_do_not_shrink_the_map_but_a_small_state_apart_keeps_its_place():
    land, islet = [square(-41, -9, 3)], [square(-32, -4, 0.03)]
    found = places(
        feature([land, [square(-29, -20, 0.02)]], "MultiPolygon", id="1"), feature(islet, id="2")
    )
    drawn = found.fitted()
    assert found.remote.tolist() == [False, True, False]
    assert np.nanmax(drawn.path(np.arange(3)), axis=1).tolist() == pytest.approx(
        [-38, -6], abs=0.01
    )
    assert (drawn.lon[1], drawn.lat[1]) == pytest.approx((-37.91, -5.91), abs=0.01)
    assert found.lon[1] == pytest.approx(-32, abs=0.03)
    apart = places(feature(land, id="1"), feature([square(-32, -4, 0.2)], id="2"))
    assert apart.fitted().outlined.tolist() == [True, True, False]
