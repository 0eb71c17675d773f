import numpy as np
import pandas as pd
import pytest

from core import StudyError, change_settings, load_example, run_study
from core.age_sex.totals import project_areas
from core.build import edit_tables
from core.messages import msg
from core.notes import warning
from core.place.choice import every_place, find_place, usual_year
from core.place.concerns import about_place
from core.place.profile import baseline_profile, place_population, place_profile
from core.place.wording import about_coefficient, the_answer, where_it_starts
from core.services.inputs import SERVICE_RATES
from core.uncertainty.bands import area_forecast, bracket_moves
from core.uncertainty.fpm import CAPITALS, COEFFICIENTS
from core.uncertainty.inputs import FPM_BRACKETS
from core.uncertainty.questions import bracket_of

TOWN = "2708006"


def test_a_place_is_found_by_code_or_by_name_without_accents(alagoas):
    for text in (TOWN, TOWN[:6], "santana do ipanema"):
        assert find_place(alagoas, text).codes == (TOWN,)
    assert find_place(alagoas, "MACEIO").codes == ("2704302",)
    assert len(find_place(alagoas, "Alagoas").codes) == 102
    assert len(find_place(alagoas, "microregion:Maceió").codes) == 10
    with pytest.raises(StudyError, match="Did you mean Arapiraca"):
        find_place(alagoas, "Arapiraka")


def test_its_figures_are_those_of_the_result_tables(alagoas):
    tables = run_study(alagoas).tables()
    amounts = place_profile(alagoas, find_place(alagoas, TOWN), 2030).amounts

    def row(name):
        return tables[f"result_{name}"].query("area == @TOWN and year == 2030")

    assert amounts["total"].projected == row("areas")["population"].item()
    assert amounts["total"].band == tuple(row("intervals")[["lower_80", "upper_80"]].iloc[0])
    assert amounts["old"].projected == row("age_sex").query("age >= 60")["population"].sum()
    old = row("age_intervals").query("age_from == 60")[["lower_80", "upper_80"]].iloc[0]
    assert amounts["old"].band == pytest.approx(tuple(old), rel=0.002)
    assert amounts["creche"].projected in set(row("area_services")["amount"])
    assert amounts["births"].projected == row("area_components")["births"].item()


@pytest.mark.parametrize("when", ["launch", "projected"])
def test_the_ages_of_every_place_add_up_exactly(alagoas, when):
    for place in list(every_place(alagoas).values())[::5]:
        amounts = place_profile(alagoas, place, 2030).amounts
        people = {key: getattr(one, when) for key, one in amounts.items()}
        assert people["preschool"] + people["primary"] + people["secondary"] == people["school"]
        assert sum(people[key] for key in ("creche", "school", "adults", "old")) == people["total"]
        for one in (amounts["school"], amounts["adults"]):
            assert one.band[0] <= one.projected <= one.band[1]


def test_fertility_changes_no_band_of_those_already_born(alagoas):
    study = change_settings(alagoas, tfr_level=1.3, what_if_start=2026, what_if_years=9)
    for key in (TOWN, "mesoregion:Agreste Alagoano"):
        place = find_place(study, key)
        ours, base = (place_profile(one, place, 2035).amounts for one in (study, alagoas))
        for band in ("secondary", "adults", "old"):
            assert ours[band].projected == base[band].projected


def test_a_percentage_typed_as_a_rate_is_warned_of(alagoas):
    rows = pd.DataFrame({"service": ["Crèche"], "age_from": 0, "age_to": 3, "rate": 50})
    study = edit_tables(alagoas, {SERVICE_RATES: rows})
    (note,) = place_profile(study, find_place(study, TOWN), 2030).notes
    assert "For 50%, type 0.5" in str(note.message)


def test_it_says_why_the_line_starts_above_the_count(alagoas):
    profile = place_profile(alagoas, find_place(alagoas, TOWN), 2030)
    said = " ".join(map(str, where_it_starts(alagoas, profile)))
    assert "counted 46,220" in said
    assert "2.9% higher" in said
    assert "for 2025 is 47,418" in said


def test_coefficients_follow_the_decree():
    people = np.array([10_188, 10_189, 16_980, 16_981, 50_940, 101_880, 156_216, 156_217])
    found = COEFFICIENTS[bracket_of(people, np.array(FPM_BRACKETS))]
    assert found.tolist() == [0.6, 0.8, 1.0, 1.2, 2.0, 3.0, 3.8, 4.0]


def test_each_state_has_one_capital(shared):
    rows = pd.read_csv(shared / "data" / "brazil" / "census_totals.csv", dtype={"code": str})
    capitals = rows[rows["code"].isin(CAPITALS) & (rows["year"] == 2010)]
    assert capitals["state"].nunique() == len(CAPITALS) == 27
    assert capitals["total"].min() > 200_000


def test_the_coefficient_is_that_of_the_latest_estimate_and_agrees_with_its_odds(alagoas):
    fpm = place_profile(alagoas, find_place(alagoas, TOWN), 2030).fpm
    assert (fpm.since, fpm.people, fpm.now) == (2025, 47_418, 2.0)
    moves = bracket_moves(alagoas, 2040)
    odds = np.stack([moves.down, moves.same, moves.up])
    way = np.sign(moves.likeliest - moves.start) + 1
    assert (odds[way, np.arange(102)] == odds.max(axis=0)).all()
    capital = place_profile(alagoas, find_place(alagoas, "Maceió"), 2030).fpm
    assert "follows other rules" in str(next(about_coefficient(capital)))


def test_todays_coefficient_is_one_in_any_year_and_the_past_has_no_odds(alagoas):
    coruripe = find_place(alagoas, "Coruripe")  # its census and its estimate differ by a bracket
    profiles = [place_profile(alagoas, coruripe, year) for year in (2022, 2025, 2026)]
    assert [(one.fpm.now, one.fpm.has_odds) for one in profiles] == [
        (2.2, False),
        (2.2, False),
        (2.2, True),
    ]
    assert " had " in str(next(the_answer(profiles[1], None)))
    assert "chance" not in " ".join(map(str, about_coefficient(profiles[1].fpm)))
    smallest = place_profile(alagoas, find_place(alagoas, "Pindoba"), 2030).fpm
    assert "lower" not in " ".join(map(str, about_coefficient(smallest)))


def test_a_region_is_not_taken_for_the_town_that_it_is_called_after(alagoas):
    region = place_profile(alagoas, find_place(alagoas, "microregion:Penedo"), 2030)
    assert str(next(the_answer(region, None))).startswith("Penedo (Microregion) is")


def test_under_a_what_if_its_band_is_that_of_the_result_tables(alagoas):
    study = change_settings(alagoas, tfr_change=-0.4, migration_change=5, what_if_start=2026)
    every, codes = area_forecast(study, (2040,)).bands, project_areas(study).areas.codes
    for at in range(0, len(codes), 10):
        band = place_population(study, find_place(study, codes[at]), 2040).amounts["total"].band
        assert band == (every.lower_80[at, 0], every.upper_80[at, 0])


@pytest.mark.parametrize("name", ["fictional", "rn_microregions", "angicos"])
def test_any_place_of_any_example_has_a_profile_in_any_year(name):
    study = change_settings(load_example(name), draws=20)
    places, years = list(every_place(study).values()), project_areas(study).years
    for place in (places[0], places[-1]):
        for year in years[[0, -1]].tolist():
            profile = place_profile(study, place, year)
            assert profile.amounts["total"].projected == profile.population[year - years[0]] > 0
            assert profile.fpm is None
            assert baseline_profile(study, place, year) is None


def test_the_year_first_shown_is_the_next_round_one():
    years = np.arange(2022, 2041)
    assert [usual_year(years, now) for now in (2019, 2026, 2030, 2041)] == [2025, 2030, 2035, 2040]


def test_a_warning_names_no_other_town():
    areas = project_areas(load_example()).areas
    text = "Doubtful: {areas}."
    notes = [
        warning(msg(text, areas=list(names))) for names in (areas.labels[:2], areas.labels[2:4])
    ]
    (kept,) = about_place(notes, areas, np.array([1]))
    assert str(kept.message).endswith(f"Doubtful: {areas.labels[1]}.")
