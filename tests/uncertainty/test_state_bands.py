import numpy as np
import pandas as pd
import pytest

from core.build import change_settings, edit_tables, make_study
from core.catalogue import TABLES
from core.examples import load_example
from core.io.study_reader import load_study
from core.notes import MissingInputError
from core.state.components import components
from core.state.migration.regions import INTERNAL_MIGRATION
from core.state.mortality.assumed import lee_carter_fit
from core.state.mortality.life_table import life_expectancy
from core.study.tables import BASE_POPULATION, MORTALITY
from core.uncertainty.family import _results
from core.uncertainty.state_draws import drawn_steps
from core.uncertainty.state_forecast import forecast_states, state_detail, state_forecast

FIXED = {"fertility_spread": 0, "life_expectancy_spread": 0, "migration_spread": 0}


def state(**settings):
    study = change_settings(load_example(), **settings)
    return study, forecast_states(study)[0]


@pytest.mark.parametrize("horizon", [2047, 2040])
def test_without_spreads_a_large_state_follows_its_projection(horizon):
    forecast = state_forecast(*state(horizon=horizon, **FIXED))
    assert forecast.years[-1] == horizon
    assert forecast.bands.median == pytest.approx(forecast.projected, rel=1e-4)
    assert 0 < forecast.bands.half_width[-1] < 0.002


def test_chance_grows_with_the_square_root_of_smallness():
    study, name = state(migration_method="none", **FIXED)
    rows = study.table(BASE_POPULATION)
    tiny = study.with_frame(BASE_POPULATION, rows.assign(population=rows["population"] / 400))
    large, little = (state_forecast(one, name).bands.half_width[-1] for one in (study, tiny))
    assert little / large == pytest.approx(20, rel=0.15)


def test_each_spread_is_the_80_percent_band_after_ten_years():
    study, name = state(draws=10_000, horizon=2037, migration_method="none")
    detail, people = state_detail(study, name), state_forecast(study, name).projected[1:3].mean()

    def at_ten_years(key):
        dates, bands = detail.indicators[key]
        return [np.interp(2032, dates, level) for level in (bands.median, bands.upper_80)]

    tfr, life, migrants = map(at_ten_years, ("tfr", "e0_female", "migrants"))
    assert tfr[1] / tfr[0] == pytest.approx(1.15, abs=0.008)
    assert life[1] - life[0] == pytest.approx(1.5, abs=0.1)
    assert 1000 * migrants[1] / people == pytest.approx(3, abs=0.2)


def test_the_unborn_are_the_least_certain_part_of_the_pyramid():
    detail = state_detail(*state())
    widths = detail.pyramids.at(-1).half_width
    assert widths[:, 0].min() > 3 * widths[:, detail.ages.tolist().index(60)].max()
    assert (detail.pyramids.lower_95[0] == detail.pyramids.upper_95[0]).all()


def test_the_peak_is_likeliest_where_the_projection_has_it():
    forecast = state_forecast(*state(horizon=2092))
    assert forecast.peak.sum() == pytest.approx(1)
    peaks = forecast.years[forecast.draws.argmax(axis=1)]
    assert sum(forecast.peak_by_period.values()) == pytest.approx(1)
    for (first, last), chance in forecast.peak_by_period.items():
        assert last - first < 5
        assert chance == pytest.approx(((first <= peaks) & (peaks <= last)).mean())
    assert abs(forecast.median_peak - forecast.projected.argmax()) <= 1


def test_a_state_without_areas_gets_its_forecast():
    (bands,) = _results(load_example("rn_state")).outputs
    assert bands.name == "result_state_intervals"
    assert list(bands.frame)[:2] == ["year", "lower_95"]
    assert bands.frame["year"].tolist() == [2010, 2015]


def test_a_table_alone_gets_the_stated_spread_if_it_has_two_years():
    rows = pd.DataFrame({"year": [2020, 2030], "population": [10_000, 20_000]})
    forecast = state_forecast(make_study({"parent_projection": rows}, {"draws": 20_000}), "")
    assert forecast.bands.upper_80[[0, -1]] == pytest.approx([10_000, 20_700], abs=30)
    with pytest.raises(MissingInputError):
        _results(make_study({"parent_projection": rows[:1]}))


def test_extreme_spreads_leave_a_village_with_whole_sound_numbers():
    wild = {"fertility_spread": 50, "life_expectancy_spread": 5, "migration_spread": 30}
    study, name = state(horizon=2172, draws=100, migration_method="none", **wild)
    rows = study.table(BASE_POPULATION)
    study = study.with_frame(BASE_POPULATION, rows.assign(population=rows["population"] // 60_000))
    assert (state_forecast(study, name).bands.lower_95 >= 0).all()
    for _dates, bands in state_detail(study, name).indicators.values():
        assert np.isfinite(bands.lower_95 + bands.upper_95).all()


def test_states_that_exchange_migrants_vary_around_their_balanced_projection():
    one = load_example("rn_state")
    tables = {
        name: pd.concat([one.table(TABLES[name]).assign(parent=parent) for parent in "ab"])
        for name in ("base_population", "mortality", "fertility")
    }
    tables["migration"] = pd.DataFrame(
        {"parent": ["a", "b"], "year": 2012, "net_migrants": [5e4, -1e4]}
    )
    moves = {"origin": ["a", "b"], "destination": ["b", "a"], "migrants": [9e4, 2e4]}
    tables["flows"] = pd.DataFrame(moves | {"start_year": 2005, "end_year": 2010})
    for method in INTERNAL_MIGRATION.choices:
        settings = {"internal_migration": method, "balancing_parent": "b", "horizon": 2030}
        forecast = state_forecast(make_study(tables, settings | FIXED), "a")
        assert forecast.bands.median == pytest.approx(forecast.projected, rel=1e-4)


def test_lee_carter_spreads_k_by_its_own_shocks_and_the_error_of_its_drift(shared):
    past = pd.read_csv(shared / "data/components/wpp2019_mx.csv")
    past = past[(past["country"] == "Brazil") & (past["start_year"] <= 2015)]
    rows = past.assign(year=past["start_year"] + 2.5)[["year", "sex", "age", "mx"]]
    study = edit_tables(load_study(shared / "studies/wpp_brazil"), {MORTALITY: rows})
    study = change_settings(study, mortality_method="lee_carter", draws=10_000, **FIXED)
    fit, assumed = lee_carter_fit(study, ""), components(study, "").assumptions
    ahead, span = 2047.5 - 2017.5, 2017.5 - 1952.5
    k = -1.2816 * fit.deviation * np.sqrt(ahead + ahead**2 / span)
    *_, last = drawn_steps(study, "")
    expected = life_expectancy(fit.moved(assumed.hazards[-1], k))
    assert np.quantile(last.life_expectancy, 0.9, axis=0) == pytest.approx(expected, abs=0.05)


def test_brazils_band_is_of_the_order_of_the_uns(shared):
    study = load_study(shared / "studies/wpp_brazil")
    bounds = pd.read_csv(shared / "data/components/wpp2019_total_bounds.csv")
    theirs = bounds.set_index(["country", "year"]).loc["Brazil", 2050]
    ours = state_forecast(study, "").bands.at(-1)
    assert theirs["lower_80"] < ours.median < theirs["upper_80"]
    assert 0.67 < (ours.upper_80 - ours.lower_80) / (theirs["upper_80"] - theirs["lower_80"]) < 1.5
