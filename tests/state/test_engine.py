"""What holds for every method, and what each assumption does."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from core.catalogue import SETTINGS
from core.state import structure
from core.state.balance import balance, events
from core.state.components import components
from core.state.dated import Dated
from core.state.fertility import patterns
from core.state.fertility.assumed import FERTILITY_LEVELS, FERTILITY_PATTERNS
from core.state.gathering import assumptions
from core.state.graduation import graduate
from core.state.indicators import fertility_path, mortality_path
from core.state.leslie import leslie
from core.state.migration.assumed import MIGRATION_METHODS
from core.state.migration.regions import INTERNAL_METHODS
from core.state.mortality.assumed import MORTALITY_METHODS
from core.state.mortality.lee_carter import fit_lee_carter
from core.state.mortality.life_table import (
    SINGLE_AGES,
    from_hazards,
    life_expectancy,
    with_life_expectancy,
)
from core.state.parents import parent_projection
from core.state.starting_rows import LIMIT_LIFE_EXPECTANCY, limit_table_rows
from core.state.step import advance
from core.study.ages import regroup
from tests.state.studies import (
    by_sex_and_age,
    flows_between_three,
    said,
    state,
    state_tables,
    three_states,
)

LATE = [0.01, 0.04, 0.08, 0.11, 0.07, 0.02, 0.002]
TARGETS = state(
    vital_targets=pd.DataFrame(
        {"year": [2032, 2042], "tfr": [1.3, 1.5], "e0_male": [None, 80], "e0_female": [83, 86]}
    ),
    fertility_target=pd.DataFrame({"year": 2040, "age": range(15, 50, 5), "asfr": LATE}),
    mortality_limit=limit_table_rows(state(), "").assign(year=2040),
)


def varied(**settings):
    return TARGETS.with_settings({SETTINGS[key]: value for key, value in settings.items()})


def in_year(path, year):
    return int(np.flatnonzero(path.dates == year)[0])


@given(
    st.fixed_dictionaries(
        {
            "fertility_method": st.sampled_from(list(FERTILITY_LEVELS)),
            "fertility_pattern": st.sampled_from(list(FERTILITY_PATTERNS)),
            "mortality_method": st.sampled_from(list(MORTALITY_METHODS)),
            "migration_method": st.sampled_from(list(MIGRATION_METHODS)),
            "step": st.sampled_from(["five_years", "one_year"]),
            "horizon": st.sampled_from([2023, 2047, 2059, 2172]),
            "tfr_change": st.sampled_from([-4, 0, 1]),
            "life_expectancy_change": st.sampled_from([-15, 0, 15]),
            "migration_change": st.sampled_from([-50, 0, 50]),
        }
    )
)
def test_any_choice_of_methods_balances_in_whole_persons(settings):
    study = varied(**settings)
    parent, found = parent_projection(study, ""), balance(study, "")
    assert parent.years.tolist() == list(range(2022, settings["horizon"] + 1))
    assert parent.by_age_sex.min() >= 0
    assert (parent.by_age_sex.sum(axis=(1, 2)) == parent.totals).all()
    assert found.imbalance < 1e-5
    assert (np.diff(found.population) == found.births - found.deaths + found.migrants).all()
    assert min(found.births.min(), found.deaths.min()) >= 0
    assert (np.diff(from_hazards(assumptions(study, "").hazards).lx) <= 0).all()


def test_a_later_horizon_changes_no_earlier_year():
    short, long = (parent_projection(varied(horizon=y, tfr_change=0.2), "") for y in (2034, 2060))
    assert (short.by_age_sex == long.by_age_sex[:13]).all()


def test_one_year_steps_agree_with_five_year_steps():
    five, one = (parent_projection(varied(step=step), "") for step in ("five_years", "one_year"))
    assert len(one.ages) == 91
    np.testing.assert_allclose(one.totals, five.totals, rtol=0.002)
    grouped = regroup(one.by_age_sex[-1], one.ages, five.ages)
    np.testing.assert_allclose(grouped[:, :16], five.by_age_sex[-1, :, :16], rtol=0.01)


def test_migration_rates_are_rescaled_to_one_year_steps():
    rates = pd.DataFrame({"year": [2022], "rate": [0.05]})
    five, one = (
        balance(state({"step": step, "horizon": 2027}, migration=rates), "").migrants.sum()
        for step in ("five_years", "one_year")
    )
    assert one == pytest.approx(five, rel=0.06)


@pytest.mark.parametrize("open_age", [50, 70, 85])
def test_a_lower_open_age_changes_no_younger_group(open_age):
    base = state_tables()["base_population"]
    base = base.assign(age=base["age"].clip(upper=open_age))
    base = base.groupby(["year", "sex", "age"], as_index=False).sum()
    low = components(state(base_population=base, migration=None), "").population
    full = components(state(migration=None), "").population
    np.testing.assert_allclose(low[..., :-1], full[..., : open_age // 5], rtol=1e-9)


def test_the_step_broadcasts_over_leading_axes():
    given = assumptions(varied(), "")
    rates, people = given.rates[0], given.base.population
    scales = np.array([[0.5], [1.0], [2.0]])
    together = advance(people, replace(rates, fertility=scales * rates.fertility))
    for at, scale in enumerate(scales):
        alone = advance(people, replace(rates, fertility=scale * rates.fertility))
        np.testing.assert_allclose(together.population[at], alone.population)


def test_sliders_move_their_component_by_the_amount_shown():
    before = varied()
    after = varied(tfr_change=-0.3, life_expectancy_change=2, migration_change=1)
    ramp = np.minimum(np.arange(26) / 10, 1)
    gap = fertility_path(after, "").tfr - fertility_path(before, "").tfr
    assert gap == pytest.approx(-0.3 * ramp)
    gap = mortality_path(after, "").e0 - mortality_path(before, "").e0
    np.testing.assert_allclose(gap.T, [2 * ramp] * 2, atol=1e-5)
    added = balance(after, "").migrants[-1] - balance(before, "").migrants[-1]
    assert added == pytest.approx(
        5 * state_tables()["base_population"]["population"].sum() / 1000, abs=1
    )


def test_anchor_years_are_met():
    study = varied(fertility_method="targets", mortality_method="targets")
    fertility, mortality = fertility_path(study, ""), mortality_path(study, "")
    assert fertility.tfr[[10, 15, 20, 25]] == pytest.approx([1.3, 1.4, 1.5, 1.5])
    assert mortality.e0[20] == pytest.approx([80, 86], abs=1e-4)
    assert mortality.e0[10] == pytest.approx([(mortality.e0[0, 0] + 80) / 2, 83], abs=1e-4)


def test_the_limit_table_and_the_target_pattern_are_reached_at_their_date():
    study = varied(mortality_method="limit", fertility_pattern="gompertz_target")
    fertility, mortality = fertility_path(study, ""), mortality_path(study, "")
    assert mortality.e0[in_year(mortality, 2040)] == pytest.approx(LIMIT_LIFE_EXPECTANCY, abs=0.02)
    rates = fertility.by_group[in_year(fertility, 2040), 1:8]
    assert rates / rates.sum() == pytest.approx(np.divide(LATE, sum(LATE)))


@pytest.mark.parametrize("method", ["logit", "lee_carter"])
def test_mortality_trends_start_from_the_last_table_and_keep_improving(method):
    ours, table = (mortality_path(varied(mortality_method=m), "").e0 for m in (method, "table"))
    assert ours[0] == pytest.approx(table[0])
    assert ((np.diff(ours, axis=0) > 0.05) & (np.diff(ours, axis=0) < 0.4)).all()


def test_the_logit_trend_is_a_straight_line():
    lx = from_hazards(mortality_path(varied(mortality_method="logit"), "").hazards).lx[:, :, 60]
    assert np.diff(np.log(lx / (1 - lx)), 2, axis=0) == pytest.approx(0, abs=1e-9)


def test_lee_carter_recovers_drift_and_variance_on_uneven_dates():
    dates, k = np.array([1990.0, 1992, 2000, 2010]), np.array([0.0, -3, -10, -20])
    mx = np.exp(np.array([-3, -6, -2]) + np.outer(k, [0.5, 0.3, 0.2]))[:, None]
    fit = fit_lee_carter(np.array([0, 5, 60]), dates, mx)
    assert fit.b[0] == pytest.approx([0.5, 0.3, 0.2])
    assert fit.drift[0] == pytest.approx(-1)
    assert fit.deviation[0] ** 2 == pytest.approx((1 + 1 + 0) / (20 - (4 + 64 + 100) / 20))
    assert fit_lee_carter(fit.ages, dates[:2], mx[:2]).deviation is None


@pytest.mark.parametrize("pattern", ["gompertz", "gompits", "gamma"])
def test_pattern_trends_keep_the_level_and_go_on_ageing(pattern):
    ours, table = (fertility_path(varied(fertility_pattern=p), "") for p in (pattern, "table"))
    assert ours.tfr == pytest.approx(table.tfr)
    assert ours.mean_age[-1] > ours.mean_age[0] + 1


def test_the_gamma_curve_has_the_moments_asked_for():
    wanted = np.array([[24.0, 5.5], [31.0, 6.5]])
    np.testing.assert_allclose(patterns.moments(patterns.gamma_shares(wanted)), wanted, atol=1e-3)


def test_gompits_follow_their_own_lines():
    shares = patterns.gompertz_shares(np.array([[0.1, 1.0], [0.0, 1.1], [-0.1, 1.2]]))
    shares[:, 0] += 1 - shares.sum(axis=1)
    future = patterns.gompit_trend(Dated(np.array([0.0, 5]), shares[:2]), np.array([10.0]))
    assert future[0] == pytest.approx(shares[2])


def test_migration_held_and_converging():
    assert balance(varied(migration_method="held"), "").migrants.tolist() == [5000] * 5
    study = varied(migration_method="converging", migration_end_year=2032, migration_end_percent=20)
    assert balance(study, "").migrants.tolist() == [4000, 2000, 1000, 1000, 1000]


@pytest.mark.parametrize("step", ["five_years", "one_year"])
def test_counts_by_age_all_arrive_whatever_their_open_age(step):
    counts = by_sex_and_age(2022, range(0, 61, 5), net_migrants=np.arange(26).reshape(2, 13))
    moved = components(state({"step": step}, migration=counts), "")
    yearly = regroup(moved.migrants.sum(axis=0), moved.ages, np.arange(0, 61, 5)) / 25
    np.testing.assert_allclose(yearly, np.arange(26).reshape(2, 13), atol=1e-6)


def test_one_odd_year_does_not_stand_for_its_whole_step():
    yearly = pd.DataFrame({"year": 2022.5 + np.arange(5), "net_migrants": [0, 0, 9000, 0, 0]})
    assert balance(state(migration=yearly), "").migrants[0] == 9000


@pytest.mark.parametrize("step", ["five_years", "one_year"])
def test_constant_rates_lead_to_the_leslie_matrixs_stable_population(step):
    given = assumptions(varied(migration_method="none", step=step), "")
    rates, n, people = given.rates[0], given.base.step, given.base.population
    found = leslie(rates, n)
    assert found.matrix @ people[1] == pytest.approx(advance(people, rates).population[1])
    for _ in range(600 // n):
        before, people = people, advance(people, rates).population
    assert np.log(people.sum() / before.sum()) / n == pytest.approx(found.growth, abs=1e-6)
    np.testing.assert_allclose(structure.shares(people), found.stable, atol=1e-6)
    assert found.net_reproduction == pytest.approx(np.exp(29 * found.growth), rel=0.02)


@pytest.mark.parametrize("method", [key for key in INTERNAL_METHODS if key != "international"])
@pytest.mark.parametrize("step", ["five_years", "one_year"])
def test_migration_between_states_adds_up_to_zero_in_every_cell(method, step):
    by_flows = {"rates": None} if method in ("pool", "multiregional") else {}
    settings = {"internal_migration": method, "step": step}
    study = three_states(settings, flows=flows_between_three(), **by_flows)
    moved = np.array([components(study, name).migrants for name in "ABC"])
    assert np.abs(moved).sum() > 50_000
    assert np.abs(moved.sum(axis=0)).max() < 1e-6


def net_migration(study):
    return np.array([events(components(study, name))[2] for name in "ABC"])


def test_each_remedy_puts_the_gap_where_it_says():
    free = net_migration(three_states())
    assert free.sum(axis=0).min() > 10_000
    charged = net_migration(
        three_states({"internal_migration": "one_region", "balancing_parent": "C"})
    )
    assert charged[:2] == pytest.approx(free[:2])
    scaled = net_migration(three_states({"internal_migration": "scale_gainers"}))
    assert scaled[1:] == pytest.approx(free[1:])
    held = net_migration(three_states({"internal_migration": "held_counts"}))
    assert held == pytest.approx(np.tile(scaled[:, :1], 5))


def test_the_multiregional_projection_starts_with_the_observed_flows():
    settings = {"internal_migration": "multiregional"}
    study = three_states(settings, rates=None, flows=flows_between_three())
    assert net_migration(study)[:, 0] == pytest.approx([10_000, -6_000, -4_000], rel=0.04)
    assert "twice" in said(components(three_states(settings, flows=flows_between_three()), "A"))


@given(
    arrays(float, st.integers(2, 21), elements=st.sampled_from([0, 1, 7, 1e6])),
    st.sampled_from(["sprague", "beers"]),
)
def test_graduation_keeps_each_group_and_is_never_negative(counts, method):
    ages = 5 * np.arange(len(counts))
    singles = graduate(counts, ages, method)
    assert singles.min() >= 0
    assert regroup(singles, np.arange(len(singles)), ages) == pytest.approx(counts)


def test_structure_measures():
    ages, people = np.array([0, 15, 65]), np.array([[10, 25, 5], [10, 25, 25]])
    assert structure.median_age(people, ages) == 45
    assert structure.dependency_ratio(people, ages) == 100
    assert structure.ageing_ratio(people, ages) == 150
    assert np.isnan(structure.ageing_ratio(people, np.array([0, 15, 60])))
    assert np.isnan(structure.median_age(0 * people, ages))


@given(st.floats(0, 0.3), st.floats(0.07, 0.12), st.floats(20, 100))
def test_scaled_death_rates_give_the_life_expectancy_asked_for(infants, ageing, wanted):
    hazards = 1e-3 + infants * (SINGLE_AGES == 0) + 3e-5 * np.exp(ageing * SINGLE_AGES)
    both = np.tile(hazards.clip(max=5), (2, 1))
    reached = life_expectancy(with_life_expectancy(both, np.full(2, wanted)))
    assert reached == pytest.approx(wanted, abs=1e-9)
