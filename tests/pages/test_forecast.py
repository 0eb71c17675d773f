import pytest

from core.age_sex.totals import project_areas
from core.build import change_settings
from core.examples import load_example
from core.study.tables import FLOWS
from core.uncertainty.bands import group_forecast
from core.uncertainty.inputs import FPM_BRACKETS, bracket_limits
from core.uncertainty.questions import crossing
from tests.pages.driver import charts, control, look_at, open_page, sound, study_of

AREA_TABS = {
    "questions": "chances",
    "overview": "fan",
    "ages": None,
    "brackets": "brackets",
    "all": "risk",
    "coverage": "coverage",
    "assumptions": None,
    "calculation": None,
}
STATE_TABS = {
    "peak": "peak",
    "indicators": "indicator",
    "pyramid": "pyramid",
    "overview": "fan",
    "table": None,
    "simulation": None,
    "calculation": None,
}


def fictional(**settings):
    return change_settings(load_example(), **{"draws": 200, **settings})


def text(app):
    return " ".join(element.value for element in app.markdown)


def figures(app):
    return [int(metric.value.replace(",", "")) for metric in app.metric[:3]]


@pytest.mark.parametrize("language", ["en", "pt_BR"])
@pytest.mark.parametrize(
    ("view", "picker", "tabs"),
    [("areas", "forecast_tab", AREA_TABS), ("state", "forecast_state_tab", STATE_TABS)],
)
def test_every_tab_draws_its_chart(language, view, picker, tabs):
    app = open_page("forecast", fictional(), language, {"forecast_view": view})
    for tab, chart in tabs.items():
        assert chart in (None, *charts(look_at(app, **{picker: tab})))
        assert any(one.children for one in app.tabs)
        assert not app.error


def test_the_headline_is_the_picked_areas_band_and_says_what_it_includes():
    app = open_page("forecast", fictional(), view={"area": "F07"})
    last = group_forecast(study_of(app), ("F07",)).bands.at(-1)
    areas = project_areas(study_of(app))
    projected = areas.population[areas.areas.position["F07"], -1]
    assert figures(app) == [projected, last.lower_80, last.upper_80]
    assert f"{last.median:,}" in app.metric[0].delta
    assert "own errors from 2010 to 2022" in text(app)
    assert "births, deaths and migration" in text(app)


def test_the_year_slider_moves_the_headline_the_fans_mark_and_the_tabs():
    app = open_page("forecast", fictional(), view={"area": "F07"})
    sound(control(app, "view:year").set_value("2030").run())
    assert figures(app)[0] == group_forecast(study_of(app), ("F07",)).projected[8]
    assert charts(app)["fan"]["layout"]["shapes"][0]["x0"] == 2030
    assert "by 2030" in text(look_at(app, forecast_tab="questions"))


def test_leaving_the_parent_out_closes_the_band_of_all_areas():
    app = open_page("forecast", fictional(), view={"forecast_kind": "all"})
    assert len(set(figures(app))) == 3
    sound(control(app, "setting:parent_uncertainty").set_value("none").run())
    assert len(set(figures(app))) == 1
    assert "as exact" in text(app)


def test_every_kind_of_group_has_a_fan_and_an_empty_one_asks_for_areas():
    app = open_page("forecast", fictional())
    grouping = next(iter(project_areas(study_of(app)).areas.groupings))
    medians = set()
    for kind in ("area", f"by:{grouping}", "own", "all"):
        assert "fan" in charts(sound(control(app, "view:forecast_kind").set_value(kind).run()))
        medians.add(figures(app)[0])
    assert len(medians) == 4
    assert not charts(look_at(app, forecast_kind="own", forecast_areas=""))
    assert "Choose one area or more." in [caption.value for caption in app.caption]


def test_a_threshold_is_answered_and_stays_with_its_area():
    app = open_page("forecast", fictional(), view={"area": "F07", "forecast_tab": "questions"})
    forecast = group_forecast(study_of(app), ("F07",))
    threshold = int(forecast.bands.upper_80[-1])
    sound(control(app, "view:threshold").set_value(threshold).run())
    expected = crossing(forecast.draws, threshold).by_year[-1]
    assert f"{threshold:,} " in text(app)
    assert f"by 2047: **{expected:.0%}**" in text(app)
    assert control(look_at(app, area="F01"), "view:threshold").value != threshold
    assert control(look_at(app, area="F07"), "view:threshold").value == threshold


def test_the_fpm_brackets_become_part_of_the_study():
    app = open_page("forecast", fictional(), view={"forecast_tab": "brackets"})
    sound(next(button for button in app.button if "FPM" in button.label).click().run())
    assert tuple(bracket_limits(study_of(app))) == FPM_BRACKETS
    assert "4.0 · 156,217 or more" in app.dataframe[0].value["2"].tolist()


def test_the_matrix_drives_the_same_tabs_and_has_its_own_view():
    app = open_page("forecast", fictional(interval_method="matrix"))
    for tab, chart in AREA_TABS.items():
        assert chart in (None, *charts(look_at(app, forecast_tab=tab)))
        assert not app.error
    assert control(look_at(app, forecast_view="matrix"), "view:matrix_part")
    assert control(app, "setting:draws").value == 200


def test_a_later_census_scores_the_studys_own_bands():
    app = open_page("forecast", load_example("angicos"), view={"forecast_tab": "coverage"})
    assert "The forecast from 2000, scored in 2010." in text(app)
    assert app.dataframe[0].value["1"][0] == 8


def test_a_state_without_areas_opens_on_its_forecast_and_a_slider_widens_it():
    app = open_page("forecast", load_example("rn_state"))
    _, low, high = figures(app)
    sound(control(app, "setting:migration_spread").set_value(10.0).run())
    assert figures(app)[1] < low < high < figures(app)[2]
    assert "indicator" in charts(
        look_at(app, forecast_state_tab="indicators", forecast_indicator="tfr")
    )


def test_a_parent_given_as_a_table_states_its_spread():
    app = open_page("forecast", load_example("rn_microregions"), view={"forecast_view": "state"})
    assert "stated spread" in text(app)
    assert control(app, "setting:parent_spread").value == 3.5
    assert look_at(app, forecast_state_tab="calculation").latex


@pytest.mark.parametrize("view", ["areas", "state", "matrix"])
def test_a_bad_horizon_leaves_its_control_on_screen(view):
    app = open_page("forecast", fictional(horizon=2001), view={"forecast_view": view})
    assert app.error
    assert charts(sound(control(app, "setting:horizon").set_value(2030).run()))


def test_the_matrix_without_flows_can_be_switched_off_again():
    app = open_page("forecast", fictional(interval_method="matrix").with_frame(FLOWS, None))
    assert "Migration flows" in app.info[0].value
    assert charts(sound(control(app, "setting:interval_method").set_value("calibrated").run()))
