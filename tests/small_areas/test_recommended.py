import numpy as np
import pytest

from core import change_settings, load_example, load_study
from core.age_sex.totals import project_by
from core.backtest.hindcast import hindcast
from core.build import edit_tables
from core.small_areas.methods.recommended.coefficients import DEFAULTS
from core.study.tables import AREA_INDICATORS, AREA_TOTALS
from tests.small_areas.studies import said, study_with, table

STILL = {f"a{at}": (20_000, 20_000) for at in range(7)}


def project(counts=STILL, **tables):
    total = sum(row[-1] for row in counts.values())
    return project_by(study_with(counts, {2040: total}, **tables), "recommended")


def lead(projection):
    """The log of the first area over the last, by year."""
    return np.log(projection.unrounded[0] / projection.unrounded[-1])


def series(name, last=2020, level=400, jump=1.3, areas=STILL):
    """Flat everywhere, but the first area's steps up after the launch."""
    rows = [
        (area, year, name, level * (jump if area == "a0" and year > 2010 else 1))
        for area in areas
        for year in range(2001, last + 1)
    ]
    return table("area year indicator value", *rows)


def test_two_bare_censuses_by_hand():
    projection = project({"a": (9000, 10_000), "b": (10_000, 10_000), "c": (10_000, 10_000)})
    tempered = 0.03 * np.tanh(np.log(10 / 9) / 10 / 0.03)
    faded = 20 * (1 - np.exp(-np.arange(31) / 20))
    assert lead(projection) == pytest.approx(DEFAULTS.censuses.persistence * tempered * faded)


def test_a_growing_neighbour_lifts_an_area():
    counts = STILL | {"a1": (15_000, 20_000)}
    places = table("area lat lon", *((area, 0, at) for at, area in enumerate(counts)))
    assert lead(project(counts))[-1] == pytest.approx(0)
    assert lead(project(counts, areas=places))[-1] > 0.02


@pytest.mark.parametrize("name", ["births", "deaths", "Eleitores", "enrolments"])
def test_an_indicators_effect_builds_up_and_then_holds(name):
    projection = project(area_indicators=series(name))
    assert (np.diff(lead(projection)[:11]) > 0).all()
    assert 0.03 < lead(projection)[10] < np.log(1.3)
    assert lead(projection)[20:] == pytest.approx(lead(projection)[-1], rel=0.01)
    assert "ends in 2020" in said(projection)


@pytest.mark.parametrize("jump", [1.3, 1 / 1.3])
def test_an_indicators_gain_outlasts_its_loss_by_hand(jump):
    moved = lead(project(area_indicators=series("voters", level=1e9, jump=jump)))
    for year, built in ((5, 0.5), (10, 1), (30, 1.2)):
        weight = DEFAULTS.kind("voters").weight * built
        plain = weight * np.tanh(np.log(jump))
        more = DEFAULTS.asymmetry * weight * (0.3 * np.tanh(plain / 0.3)) ** 2
        assert moved[year] == pytest.approx(plain + more, rel=1e-4)


def ages(young, open_age=20):
    """Each area has 4,000 aged 10 to 14, but the first has `young`."""
    rows = []
    for area in STILL:
        counts = dict.fromkeys(range(0, open_age, 5), 500) | {10: young if area == "a0" else 4000}
        for age, people in (counts | {open_age: 20_000 - sum(counts.values())}).items():
            rows += [(area, 2010, sex, age, people / 2) for sex in ("male", "female")]
    return table("area year sex age population", *rows)


def test_voters_who_only_came_of_age_are_not_taken_for_newcomers():
    voters = series("voters", jump=1.1)
    usual = lead(project(area_indicators=voters))
    assert lead(project(area_indicators=voters, area_age_sex=ages(4000))) == pytest.approx(usual)
    assert lead(project(area_indicators=voters, area_age_sex=ages(5000)))[10] < usual[10] - 0.02
    broad = ages(5000, open_age=15)
    assert lead(project(area_indicators=voters, area_age_sex=broad)) == pytest.approx(usual)
    assert lead(project(area_age_sex=ages(5000))) == pytest.approx(0)


def test_neighbours_with_many_voters_a_head_lift_an_area():
    voters = series("voters", jump=1)
    voters.loc[voters["area"] == "a1", "value"] *= 1.3
    places = table("area lat lon", *((area, 0, at) for at, area in enumerate(STILL)))
    assert lead(project(area_indicators=voters))[-1] == pytest.approx(0)
    assert lead(project(area_indicators=voters, areas=places))[-1] > 0.01


def test_few_events_count_for_less():
    few, many = (lead(project(area_indicators=series("births", level=n)))[-1] for n in (5, 5000))
    assert 0 < few < many / 3


def test_an_erratic_register_counts_for_less():
    steady = series("births")
    wild = steady["area"].map({"a1": 3, "a2": 0.3, "a3": 2, "a4": 0.5}).fillna(1)
    erratic = steady.assign(value=steady["value"] * wild.where(steady["year"] > 2010, 1))
    assert (
        lead(project(area_indicators=erratic))[-1] < lead(project(area_indicators=steady))[-1] / 3
    )


def test_an_indicator_that_starts_soon_after_the_launch_counts_from_its_first_figures():
    rows = series("voters", jump=1).query("year in (2012, 2020)")
    assert lead(project(area_indicators=rows)) == pytest.approx(0)
    rows.loc[(rows["area"] == "a0") & (rows["year"] == 2020), "value"] *= 1.3
    assert lead(project(area_indicators=rows))[10] > 0.1


def test_an_indicator_that_starts_long_after_the_launch_is_left_out_aloud():
    late = series("births").query("year > 2013")
    projection = project(area_indicators=late)
    assert lead(projection) == pytest.approx(0)
    assert "was not used" in said(projection)


def test_an_area_with_no_figures_is_not_taken_to_have_no_births():
    gappy = series("births", jump=1).query("area != 'a0' or year < 2012")
    assert lead(project(area_indicators=gappy)) == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("method", ["symptomatic", "szwarcwald_2", "projpeq"])
def test_no_year_uses_a_later_indicator(method):
    study = change_settings(load_example(), launch_year=2010, parent_source="curve")
    rows = study.table(AREA_INDICATORS)
    cut = edit_tables(study, {AREA_INDICATORS: rows[rows["year"] <= 2014]})
    whole = project_by(study, method).unrounded
    assert project_by(cut, method).unrounded[:, :5] == pytest.approx(whole[:, :5], rel=1e-12)


def test_a_back_test_sees_no_indicator_after_its_target():
    study = load_example()
    rows = study.table(AREA_INDICATORS)
    cut = edit_tables(study, {AREA_INDICATORS: rows[rows["year"] <= 2010]})
    whole, blind = (hindcast(one, "recommended", 2000, 2010, 2022) for one in (study, cut))
    assert whole.projected == pytest.approx(blind.projected, rel=1e-12)


def test_a_short_last_span_does_not_set_the_trend():
    rows = [(a, year, 20_000) for a in STILL for year in (2000, 2010, 2012)]
    rows[2] = ("a0", 2012, 20_400)
    study = edit_tables(
        study_with(STILL, {2040: 140_400}), {AREA_TOTALS: table("area year population", *rows)}
    )
    moved = lead(project_by(study, "recommended"))
    assert 0 < moved[10] - moved[0] < np.log(1.02)


def test_real_municipalities_do_not_zigzag(shared):
    projection = project_by(load_study(shared / "studies/backtest_2022"), "recommended")
    steps = np.diff(np.log(projection.population), axis=1)
    large = np.sign(steps) * (np.abs(steps) > 0.005)
    assert (large[:, 1:] * large[:, :-1] < 0).any(axis=1).mean() <= 0.01
    assert np.abs(projection.population[:, -1] / projection.counts[:, -1] - 1).mean() < 0.052
