"""What the pages of results have in common."""

import pandas as pd
import pytest

from core import change_settings, load_example
from core.build import edit_tables
from core.small_areas.inputs import AREA_PINS
from core.state.projection import state_projection
from core.study.tables import PARENT_PROJECTION
from tests.pages.driver import charts, control, go_to, look_at, open_page, sound

PAGES = ("state", "areas", "age_sex", "urban_rural", "forecast", "backtest", "scenarios")


def test_every_page_opens_on_a_chart_in_its_first_tab_and_says_when_it_leaves_the_baseline():
    app = open_page("state", change_settings(load_example(), tfr_change=-0.3, draws=200))
    for name in PAGES:
        assert go_to(app, name).tabs[0].get("bidi_component"), name
        assert sum("Not the baseline" in text.value for text in app.markdown) == 1, name
    sound(control(app, "baseline").click().run())
    assert not any("Not the baseline" in text.value for text in app.markdown)


@pytest.mark.parametrize(
    ("page", "view", "chart"),
    [
        ("state", {"state_result": "years"}, "ratios"),
        ("age_sex", {"age_measure": "median"}, "age_ranking"),
        ("age_sex", {"age_tab": "iterations"}, "age_convergence"),
        ("urban_rural", {"urban_view": "map"}, "urban"),
    ],
)
def test_a_link_to_a_view_that_has_moved_still_leads_to_it(page, view, chart):
    assert chart in charts(open_page(page, view=view))


def test_a_capital_is_given_no_chances_of_an_fpm_bracket(alagoas):
    app = open_page("forecast", alagoas, view={"forecast_tab": "brackets", "area": "2704302"})
    assert "brackets" not in charts(app)
    assert "brackets" in charts(look_at(app, area="2702306"))


def test_a_warning_is_in_view_only_on_the_page_that_can_act_on_it():
    pins = pd.DataFrame({"area": ["F03"], "year": [2030], "population": [700_000]})
    app = open_page("areas", edit_tables(load_example(), {AREA_PINS: pins}))
    (said,) = (one.value for one in app.warning if "pins" in one.value)
    assert said not in [one.value for one in go_to(app, "urban_rural").warning]
    assert sum(said in text.value for text in app.markdown) == 1


def test_brazil_counts_the_old_from_60_unless_asked(alagoas):
    found = state_projection(alagoas, "Alagoas")
    people, ages = found.by_age_sex[-1].sum(axis=0), found.ages
    app = open_page("state", alagoas)
    for old in (60, 65):
        working = people[(ages >= 15) & (ages < old)].sum()
        ratio = 100 * (people.sum() - working) / working
        shown = app.metric[3]
        assert (shown.label, shown.value) == (f"Dependency ratio ({old}+)", f"{ratio:.1f}")
        look_at(app, old_age="65")
    assert open_page("age_sex").metric[1].label == "Aged 65+"


def test_a_tabs_notes_join_the_pages_in_one_fold(alagoas):
    app = open_page("areas", alagoas, view={"areas_tab": "totals"})

    def folds():
        return [one.label for one in app.expander if one.label.startswith("Notes on this")]

    (before,) = folds()
    look_at(app, areas_tab="components")
    (after,) = folds()
    assert after != before


def test_the_states_figure_is_credited_to_ibge_only_until_it_is_edited(alagoas):
    rows = alagoas.table(PARENT_PROJECTION)
    more = rows.assign(population=rows["population"] + 1)
    for study in (alagoas, edit_tables(alagoas, {PARENT_PROJECTION: more})):
        said = " ".join(text.value for text in open_page("state", study).markdown)
        assert ("Source: IBGE" in said) == (study is alagoas)


def test_the_baselines_life_expectancies_are_not_shown_as_events(alagoas):
    assert "Events and pins" not in [tab.label for tab in open_page("scenarios", alagoas).tabs]
