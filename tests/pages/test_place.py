"""The page on one place."""

import re

import pytest

from core import change_settings, load_example, make_study
from core.build import edit_tables
from core.edits import add_to_scenario
from core.place.choice import find_place
from core.place.profile import place_profile
from core.services.inputs import SERVICE_RATES
from core.state.future import what_if_end
from core.state.inputs import AREA_EVENTS
from tests.pages.driver import (
    block,
    canvases,
    charts,
    control,
    go_to,
    look_at,
    open_page,
    sound,
    study_of,
)
from ui.views.my_place.explained import explaining


def cards(app):
    """Each one's lines: its name, its figure, and the details."""
    return [list(card.itertext()) for card in block(app, "answer").find("div")]


def answer(app):
    return block(app, "answer").find("p/b").text


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_it_answers_for_a_town_a_region_and_the_state(alagoas, language):
    app = open_page("place", alagoas, language, {"area": "2708006", "year": "2030"})
    assert len(cards(app)) == 8
    assert list(charts(app)) == ["place", "place_pyramid", "place_fpm", "place_map"]
    kept = canvases(app)["place_map"]
    assert kept["title"].startswith("Click" if language == "en" else "Clique")
    sound(control(app, "place").set_value("parent:Alagoas").run())
    assert cards(app)[0][1].replace(".", ",") == "3,217,685"
    look_at(app, place="mesoregion:Sertão Alagoano", year="2040")
    assert not app.error
    assert not app.warning
    sound(control(app, "place").set_value("2700300").run())
    assert app.session_state["session"].view["area"] == "2700300"
    assert "Arapiraca" in answer(app)
    assert charts(app)["place_map"]["data"][-1]["text"] == ["Arapiraca"]


@pytest.mark.parametrize("key", ["2706703", "microregion:Penedo", "parent:Alagoas"])
def test_each_link_opens_its_page_on_the_same_place_and_year(alagoas, key):
    profile = place_profile(alagoas, find_place(alagoas, key), 2030)
    app = open_page("place", alagoas, view={"area": "2700300", "year": "2040"})
    links = explaining(alagoas, profile)
    for name, amount in (("band", "total"), ("scenarios", "total"), ("urban", "urban")):
        if link := links.get(name):
            app.session_state["session"].view.update(link.view)
            shown = " ".join(metric.value for metric in go_to(app, link.page).metric)
            assert format(profile.amounts[amount].projected, profile.amounts[amount].spec) in shown


def test_the_other_pages_keep_the_year_first_shown():
    app = open_page("place")
    year, people = control(app, "view:year").value, cards(app)[0][1]
    assert control(go_to(app, "age_sex"), "view:year").value == year
    assert app.metric[0].value == people


def test_a_what_if_is_shown_against_the_baseline():
    app = open_page("place", view={"year": "2040"})
    before = cards(app)
    sound(control(app, "setting:tfr_level").set_value(1.3).run())
    total, old, creche = cards(app)[:3]
    assert old[1] == before[1][1]
    assert total[2].endswith(f"(base: {before[0][1]})")
    assert creche[2].startswith("-")
    sound(control(app, "baseline").click().run())
    assert cards(app) == before
    assert "tfr_level" not in study_of(app).stated_settings


def test_a_new_what_if_takes_hold_by_the_year_on_show_and_then_keeps_its_years(alagoas):
    app = open_page("place", alagoas, view={"year": "2040"})
    assert control(app, "what_if_end").value == 2040
    look_at(app, year="2039")
    sound(control(app, "setting:tfr_level").set_value(1.3).run())
    look_at(app, year="2037")
    assert what_if_end(study_of(app), "Alagoas") == control(app, "what_if_end").value == 2039


def test_a_region_lists_its_areas(alagoas):
    app = open_page("place", alagoas, view={"place": "microregion:Traipu"})
    assert block(app, "members").find("p").text == "3 areas: Olho d'Água Grande, São Brás, Traipu"


def test_an_event_is_told_in_full_and_can_be_brought_back():
    cells = {"event": "Mill", "area": "F07", "start_year": 2028, "end_year": 2029, "people": 500}
    study = add_to_scenario(load_example(), AREA_EVENTS, None, "Mill", **cells)
    app = open_page("place", study, view={"area": "F07", "year": "2035"})
    with_it = cards(app)
    assert any("+500 people in" in one.value.replace("\\", "") for one in app.markdown)
    sound(control(app, "baseline").click().run())
    assert cards(app) != with_it
    sound(control(app, "use_scenario").set_value("Mill").run())
    assert cards(app) == with_it


def test_a_coverage_rate_gives_creche_places_beside_the_baselines(alagoas):
    rates = alagoas.tables()["service_rates"]
    rates["rate"] = rates["rate"].where(rates["age_from"] > 0, 0.5)
    study = edit_tables(change_settings(alagoas, tfr_level=1.3), {SERVICE_RATES: rates})
    _name, children, *_, places, _link = cards(open_page("place", study, view={"year": "2035"}))[2]
    label, places = places.split(": ", 1)
    assert label == "Places at 50%"
    ours, base = (int(n.replace(",", "")) for n in re.findall(r"[\d,]+", places))
    assert ours == pytest.approx(int(children.replace(",", "")) / 2, abs=1)
    assert ours < base


def test_a_name_stays_text():
    tables = load_example().tables()
    tables["areas"].loc[0, "name"] = name = "<img src=x> & <b>"
    app = open_page("place", make_study(tables), view={"area": tables["areas"].loc[0, "area"]})
    assert answer(app).startswith(name)


def test_a_study_of_totals_has_what_it_can():
    app = open_page("place", load_example("rn_microregions"))
    assert (len(cards(app)), list(charts(app))) == (1, ["place"])
    assert "each area at a census" in open_page("place", load_example("rn_state")).info[0].value
