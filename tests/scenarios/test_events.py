import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import StudyError, change_settings, load_example, run_study
from core.age_sex.projection import all_age_sex
from core.age_sex.totals import project_areas
from core.build import edit_tables
from core.edits import add_to_scenario
from core.scenarios.comparison import AreaGroup, State, compare_totals
from core.scenarios.keeping import delete_scenario, keep_scenario, rename_scenario
from core.scenarios.scenario import (
    BASELINE,
    CURRENT,
    all_scenarios,
    first_compared,
    saved_scenarios,
)
from core.services.inputs import age_band
from core.small_areas.inputs import AREA_PINS
from core.state.indicators import fertility_path
from core.state.inputs import AREA_EVENTS, VITAL_TARGETS
from core.state.projection import state_projection
from core.study.tables import AREA_AGE_SEX
from tests.scenarios.studies import alagoas, with_events
from tests.small_areas.studies import said

STUDY = change_settings(load_example(), horizon=2035, draws=20)
READY = change_settings(STUDY, parent_source="table")
FACTORY = {"event": "Factory", "area": "F05", "start_year": 2028, "end_year": 2030, "people": 5000}


def gaps(study, plain=STUDY):
    return project_areas(study).population - project_areas(plain).population


def test_a_factory_in_alagoas_leaves_the_baseline_scenario_as_it_was(shared):
    kept = keep_scenario(alagoas(), CURRENT, "Baseline")
    study = add_to_scenario(kept, AREA_EVENTS, None, "Factory", **FACTORY | {"area": "2700300"})
    at = project_areas(study).areas.position["2700300"]
    added = gaps(study, alagoas())
    assert not added[:, : 2027 - 2022 + 1].any()
    assert added[at, 2030 - 2022] == pytest.approx(5000, rel=0.03)
    assert not added.sum(axis=0).any()
    people = all_age_sex(study, 2030).population - all_age_sex(alagoas(), 2030).population
    assert 0 < people[at, :, 13:].sum() < 400
    # Rounding must not make the few who leave a village older than those who leave a city.
    villages = people[np.argsort(project_areas(alagoas()).population[:, 0])[:10]]
    old = people[at, :, 12:].sum() / people[at].sum()
    assert villages[..., 12:].sum() / villages.sum() == pytest.approx(old, abs=0.05)
    baseline, factory = saved_scenarios(study)
    assert not gaps(baseline.applied(study), alagoas()).any()
    assert (gaps(factory.applied(study), alagoas()) == added).all()


def test_people_from_outside_add_to_the_state_and_touch_no_other_area():
    study = with_events(READY, ("F05", 2028, 2030, 5000, "", "outside"))
    added = gaps(study, READY)
    assert not np.delete(added, 4, axis=0).any()
    assert (
        state_projection(study, "").totals - state_projection(READY, "").totals == added[4]
    ).all()


def test_profiles_age_have_children_and_die():
    def added(profile, year):
        study = with_events(STUDY, ("F05", 2025, 2025, 1000, profile, "outside"))
        return (all_age_sex(study, year).population - all_age_sex(STUDY, year).population)[4].sum(0)

    assert added("students", 2025)[3:5].sum() > 950
    assert added("Estudantes", 2035)[5:7].sum() > 930
    assert 200 < added("students", 2035)[:2].sum() < 600
    assert added("retired", 2025)[11:].sum() == 1000
    assert 650 < added("retired", 2035).sum() < 880


@pytest.mark.parametrize(
    ("row", "text"),
    [
        (("F05", 2028, 2030, -900_000), "more people than its area has"),
        (("F05", 2028, 2030, 9_000_000), "more people than the other areas have"),
        (("F99", 2028, 2030, 100), "No census counts the area F99"),
        (("F05", 2030, 2028, 100), "ends in 2028, before it starts"),
        (("F05", 2028, 2030, 100, "tourists"), "profile cannot be"),
        (("F05", 2028, 2030, 100, "", "Mars"), "source cannot be"),
    ],
)
def test_an_impossible_event_is_named_by_its_row(row, text):
    with pytest.raises(StudyError, match=f"area_events, row 3: .*{text}"):
        run_study(with_events(STUDY, ("F01", 2025, 2026, 10), row))


def test_events_that_the_census_or_a_pin_overrules_are_reported():
    study = with_events(STUDY, ("F05", 2021, 2024, 400), ("F06", 2025, 2025, 300))
    pin = pd.DataFrame([{"area": "F06", "year": 2030, "growth_percent": 0}])
    assert gaps(study)[4, 2] == pytest.approx(200, abs=5)
    warnings = said(project_areas(edit_tables(study, {AREA_PINS: pin})), "warning")
    assert "row 2: Its people of 2022 or earlier are in the census" in warnings
    assert "row 3: Its area has a pin" in warnings


def test_a_second_event_joins_no_kept_scenario_unless_asked():
    study = add_to_scenario(STUDY, AREA_EVENTS, None, "Factory", **FACTORY)
    study = keep_scenario(study, CURRENT, "Factory")
    one = gaps(study)
    study = add_to_scenario(
        study, AREA_PINS, None, "Factory", area="F09", year=2030, growth_percent=3
    )
    first, second = saved_scenarios(study)
    assert (first.name, second.name) == ("Factory", "Factory 2")
    assert (gaps(first.applied(study)) == one).all()
    assert gaps(study)[[4, 8], -1].min() > 500
    renamed = rename_scenario(study, second, "Both")
    assert (gaps(renamed) == gaps(study)).all()
    assert first_compared(renamed) == ["medium", "saved:Factory", "saved:Both"]
    emptied = delete_scenario(delete_scenario(study, first), second)
    assert emptied.digest == STUDY.digest


@pytest.mark.parametrize("study", [STUDY, READY], ids=["components", "table"])
def test_a_scenario_owns_its_anchor_years(study):
    rows = pd.DataFrame({"year": 2032, "tfr": [1.2, 2.0], "scenario": ["low", "high"]})
    owned = edit_tables(study, {VITAL_TARGETS: rows})
    assert not gaps(owned, study).any()
    reached = [fertility_path(one.applied(owned), "").tfr[-1] for one in saved_scenarios(owned)]
    assert reached == pytest.approx([1.2, 2.0])


def test_any_age_band_is_compared_for_any_group():
    study = add_to_scenario(READY, AREA_EVENTS, None, "Factory", **FACTORY, source="outside")
    chosen, everyone = [BASELINE, CURRENT], project_areas(study).areas.codes
    for band in (age_band(0, 3), age_band(60, None)):
        state, town, summed = (
            compare_totals(study, chosen, place, band)
            for place in (State(""), AreaGroup(("F05",)), AreaGroup(everyone))
        )
        assert (summed.totals == state.totals).all()
        assert town.differences[1, -1] == pytest.approx(state.differences[1, -1], abs=5)
        assert town.differences[1, -1] > 100


AREAS = st.sampled_from(["F01", "F05", "F20", "F40"])
EVENTS = st.tuples(
    AREAS,
    st.integers(2023, 2028),
    st.integers(2028, 2034),
    st.integers(-900, 9000),
    st.sampled_from(["workers", "students", "retired"]),
    st.sampled_from(["parent", "outside"]),
)


@settings(max_examples=12)
@given(
    st.lists(EVENTS, min_size=1, max_size=3),
    st.sampled_from([STUDY, READY]),
    st.floats(-2, 1),
    st.none() | st.floats(-5, 5),
    st.booleans(),
)
def test_any_mix_adds_up_in_whole_persons(events, study, tfr, percent, with_ages):
    study = change_settings(with_events(study, *events), tfr_change=tfr, what_if_start=2024)
    if percent is not None:
        pin = pd.DataFrame([{"area": "F05", "year": 2029, "growth_percent": percent}])
        study = edit_tables(study, {AREA_PINS: pin})
    study = study if with_ages else study.with_frame(AREA_AGE_SEX, None)
    projection, state = project_areas(study), state_projection(study, "")
    assert projection.population.min() >= 0
    assert (projection.population.sum(axis=0) == state.totals).all()
    assert projection.unpinned + sum(projection.adjustments.values()) == pytest.approx(
        projection.unrounded, abs=1
    )
    for year in (2026, 2035) if with_ages else ():
        people = all_age_sex(study, year).population
        assert people.min() >= 0
        assert (people.sum(axis=(1, 2)) == projection.population[:, year - 2022]).all()
        assert (people.sum(axis=0) == state.by_age_sex[year - 2022]).all()


def test_an_event_entered_under_a_what_if_is_told_apart_from_it():
    study = add_to_scenario(
        change_settings(READY, tfr_change=-0.3), AREA_EVENTS, None, "Factory", **FACTORY
    )
    compared = [all_scenarios(study)[key] for key in first_compared(study)]
    assert [str(one.label) for one in compared[1:]] == [
        "The what-ifs alone",
        "Factory, with the what-ifs",
    ]
    _baseline, alone, both = compare_totals(study, compared, AreaGroup(("F05",))).totals[
        :, 2030 - 2022
    ]
    assert both - alone == pytest.approx(5000, rel=0.03)


def test_those_who_leave_a_building_site_are_those_who_came():
    study = with_events(STUDY, ("F40", 2025, 2026, 3000), ("F40", 2031, 2031, -3000))
    left = (all_age_sex(study, 2032).population - all_age_sex(STUDY, 2032).population)[39]
    assert left.min() >= -1
    assert 0 < left.sum() < 400


def test_leavers_who_empty_an_age_draw_a_warning_and_a_town_a_refusal():
    people = project_areas(STUDY).population[39, 3]
    students = with_events(STUDY, ("F40", 2025, 2025, -people // 4, "students"))
    assert "not to be trusted" in said(project_areas(students), "warning")
    with pytest.raises(StudyError, match=r"row 2: By 20.*more people than its area has"):
        project_areas(with_events(STUDY, ("F40", 2025, 2025, -people * 19 // 20)))
