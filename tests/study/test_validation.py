import pandas as pd
import pytest

from core import StudyError, change_settings, load_example, make_study
from core.build import edit_tables
from core.study.ages import age_sex_counts
from core.study.areas import describe_areas
from core.study.tables import AREA_TOTALS, BASE_POPULATION, COMMON_TABLES
from core.study.timeline import launch_year, years_from
from core.study.typed_numbers import as_typed, from_typed
from tests.reference import EXAMPLES


def table(name, example="rn_state"):
    return pd.read_csv(EXAMPLES / example / f"{name}.csv")


def problems(tables, settings=None):
    with pytest.raises(StudyError) as caught:
        make_study(tables, settings)
    return [str(problem.message) for problem in caught.value.problems]


def test_an_age_group_missing_for_one_sex_is_named_with_its_place():
    base = table("base_population").query("not (sex == 'male' and age == 35)")
    (text,) = problems({"base_population": base})
    assert text.startswith("base_population, row 28: For year 2010, sex male")
    assert "ages are missing: 35." in text


@pytest.mark.parametrize("age", [0, 5, 35, 85])
def test_an_age_group_missing_for_both_sexes_is_not_taken_for_a_wide_group(age):
    found = problems({"base_population": table("base_population").query(f"age != {age}")})
    assert [f"ages are missing: {age}." in text for text in found] == [True, True]


@pytest.mark.parametrize("age", [15, 30, 45])
def test_fertility_must_cover_every_fertile_age(age):
    (text,) = problems({"fertility": table("fertility").query(f"age != {age}")})
    assert f"ages are missing: {age}." in text


def test_a_missing_sex_is_refused():
    (text,) = problems({"mortality": table("mortality").query("sex == 'female'")})
    assert "sex male" in text


def test_one_area_without_its_oldest_group_is_named():
    ages = table("area_age_sex", "fictional")
    found = problems(
        {"area_age_sex": ages.query("not (area == 'F07' and age == 90 and year == 2010)")}
    )
    assert len(found) == 2
    assert "area F07, year 2010" in found[0]


def test_a_mistyped_age_is_reported_as_stray_and_as_missing():
    base = table("base_population")
    base.loc[3, "age"] = 16
    found = "\n".join(problems({"base_population": base}))
    assert "row 5: For year 2010, sex female, these ages are missing: 15" in found
    assert "row 5: For year 2010, sex female, no age group starts at 16." in found


def test_every_problem_is_listed_at_once_with_table_and_row():
    base, totals = table("base_population"), table("area_totals", "angicos")
    base.loc[4, "population"] = -3
    totals.loc[1, ["area", "year"]] = totals.loc[0, ["area", "year"]]
    found = problems({"base_population": base, "area_totals": totals}, {"horizon": "soon"})
    assert [text.partition(":")[0] for text in found] == [
        "settings, row 2",
        "base_population, row 6",
        "area_totals, row 3",
    ]
    assert "cannot be negative" in found[1]


def test_a_newer_format_is_refused_by_name():
    (text,) = problems({}, {"format_version": 3})
    assert "format_version 3" in text


def test_a_misspelt_setting_is_kept_and_warned_of():
    study = make_study({}, {"horizont": 2040})
    assert study.stated_settings == {"horizont": "2040"}
    assert "Did you mean horizon?" in str(study.notes[0].message)
    with pytest.raises(StudyError, match="Did you mean horizon"):
        change_settings(study, horizont=2040)


def test_an_area_without_a_parent_is_refused_when_there_are_several():
    areas = pd.DataFrame({"area": ["Angicos", "Lajes"], "parent": ["A", "B"]})
    found = problems({"areas": areas, "area_totals": table("area_totals", "angicos")})
    assert len(found) == 6
    assert "Afonso Bezerra has no parent" in found[0]


def test_editing_makes_a_new_study_and_leaves_the_old():
    study = load_example("angicos")
    rows = study.table(AREA_TOTALS)
    rows["population"] += 1
    edited = edit_tables(study, {AREA_TOTALS: rows})
    assert edited.table(AREA_TOTALS)["population"].iloc[0] == 10_734
    assert study.table(AREA_TOTALS)["population"].iloc[0] == 10_733
    assert not edit_tables(study, {AREA_TOTALS: None}).has(AREA_TOTALS)


def test_years_outside_the_study_are_refused():
    study = load_example("angicos")
    with pytest.raises(StudyError, match="1991, 2000, 2010"):
        launch_year(change_settings(study, launch_year=2005))
    with pytest.raises(StudyError, match="not after the start"):
        years_from(change_settings(study, horizon=2000), 2000)
    with pytest.raises(StudyError, match="over the limit of 150"):
        years_from(change_settings(study, horizon=2200), 2000)


def test_unknown_ages_are_spread_pro_rata_within_each_sex():
    rows = [(2010, sex, age, n) for sex in ("male", "female") for age, n in ((0, 10), (5, 30))]
    frame = pd.DataFrame(
        [*rows, (2010, "male", "unknown", 8)], columns=["year", "sex", "age", "population"]
    )
    notes = []
    ages, counts = age_sex_counts(
        make_study({"base_population": frame}).table(BASE_POPULATION), "t", notes
    )
    assert (ages.tolist(), counts.tolist()) == ([0, 5], [[12, 36], [10, 30]])
    assert "8 people of unknown age" in str(notes[0].message)


def test_namesakes_get_different_labels():
    areas = pd.DataFrame({"area": ["3", "1", "2"], "name": ["X"] * 3, "parent": ["B", "A", "A"]})
    described = describe_areas(make_study({"areas": areas}), ["2", "3", "1"])
    assert described.labels == ("X (A) [1]", "X (A) [2]", "X (B)")


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_a_grid_left_as_it_is_gives_the_same_study(language):
    study = load_example()
    grids = {t: as_typed(t, study.table(t), language) for t in COMMON_TABLES}
    edited = edit_tables(
        study, {t: from_typed(t, grids[t], study.table(t), language) for t in grids}
    )
    assert edited.digest == study.digest

    stored = pd.DataFrame({"population": [1 / 3, 2 / 3, 123456789.25, 1e-9 / 3]}, [2, 3, 4, 5])
    grid = as_typed(BASE_POPULATION, stored, language)
    shown = [text.replace(",", ".") for text in grid["population"]]
    assert shown == ["0.3333333", "0.6666667", "123456789", "3.333333e-10"]
    grid = grid.drop(2)
    grid.loc[5], grid.loc[6] = "7", "8"
    rows = from_typed(BASE_POPULATION, grid, stored, language)
    assert rows["population"].tolist() == [2 / 3, 123456789.25, 7, 8]
