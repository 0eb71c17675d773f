"""Bands that cut across five-year groups."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.accuracy_age_sex import split_errors
from core.age_sex.projection import each_parent
from core.age_sex.totals import project_areas
from core.build import change_settings, make_study
from core.services.inputs import SERVICE_RATES, age_band
from core.services.projection import area_demand, demand_in_areas, state_demand
from core.state.balance import balance
from core.state.events import arrival_ages
from tests.age_sex.studies import by_age, parent_table
from tests.scenarios.studies import with_events

CRECHE, PRESCHOOL, PRIMARY, SECONDARY = range(4)


@pytest.fixture
def study(alagoas):
    return change_settings(alagoas.with_frame(SERVICE_RATES, None), report_years="2028-2029")


def test_a_yearly_series_of_groups_gives_ibges_single_ages_better_than_multipliers(shared):
    by_cohort, sprague = split_errors()
    assert (by_cohort < sprague).all()
    assert by_cohort.max() < 0.005


def test_fewer_births_reach_the_creche_before_the_preschool(study):
    low = change_settings(study, tfr_change=-0.5, what_if_start=2027)
    before, after = (state_demand(one, "Alagoas") for one in (study, low))
    change = (after.amounts - before.amounts)[before.years >= 2027]
    unborn = np.subtract(*(balance(one, "Alagoas").births[5:] for one in (low, study))).cumsum()
    assert not change[0].any()
    assert change[1:5, CRECHE] == pytest.approx(unborn[:4], rel=0.05)
    assert np.abs(change[:5, PRESCHOOL]).max() < 0.002 * before.amounts[-1, PRESCHOOL]
    assert change[7, PRESCHOOL] == pytest.approx(unborn[2] - unborn[0], rel=0.05)
    areas = area_demand(low)
    assert (areas.amounts.sum(axis=0) == after.amounts[areas.years - after.years[0]]).all()


def test_an_events_people_keep_their_own_single_ages(study):
    campus = with_events(study, (project_areas(study).areas.codes[0], 2028, 2028, 3000, "students"))
    before, after = area_demand(study), area_demand(campus)
    gain = (after.amounts - before.amounts)[0, before.years == 2028][0]
    assert gain[SECONDARY] == pytest.approx(3000 * arrival_ages("students")[:, 15:18].sum(), abs=10)


def test_a_single_cohort_of_the_census_lasts_under_a_parent_in_groups():
    census = np.full((2, 2, 81), 100) * np.array([1, 200])[:, None, None]
    census[0, :, 2] = 200
    groups = np.add.reduceat(census.sum(axis=0), np.arange(0, 81, 5), axis=1)
    tables = {
        "area_age_sex": by_age(2020, range(81), census),
        "parent_projection": parent_table([2020, 2025], range(0, 81, 5), [groups] * 2),
    }
    town = area_demand(make_study(tables, {"report_years": "2021-2024"})).amounts[0]
    assert town[:, PRESCHOOL] == pytest.approx([400, 400, 590, 585, 400, 400], abs=25)


@settings(max_examples=15)
@given(st.integers(0, 2**32))
def test_single_ages_of_tiny_areas_are_not_negative_and_add_up_to_the_states(seed):
    census = np.random.default_rng(seed).integers(0, 3, (4, 2, 17))
    census[0] += 1
    ages = range(0, 81, 5)
    tables = {
        "area_age_sex": by_age(2020, ages, census),
        "parent_projection": parent_table([2020, 2025], ages, [census.sum(axis=0)] * 2),
    }
    study, wanted = make_study(tables), tuple(age_band(age, age) for age in range(20))
    (part,) = each_parent(study, 2020)
    found = demand_in_areas(study, part, wanted)
    assert found.min() >= 0
    assert found.sum(axis=0).reshape(4, 5).sum(axis=1).tolist() == census.sum((0, 1))[:4].tolist()
