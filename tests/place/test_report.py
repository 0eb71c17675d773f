import re
from datetime import date
from io import BytesIO

import pytest
from openpyxl import load_workbook

from core import change_settings, load_example, load_study
from core.age_sex.totals import project_areas
from core.catalogue import SETTINGS, TABLES
from core.edits import put_row
from core.io.export.report.contents import report_on
from core.io.export.report.document import html_report
from core.io.export.report.naming import with_parent_named
from core.io.export.report.workbook import place_workbook
from core.messages import LANGUAGES, msg
from core.place.choice import Place, find_place
from core.place.profile import baseline_profile, place_profile
from core.small_areas.registry import METHODS
from tests.place.reports import KINDS, PINS, SMALL_TOWN, TOWN, Parsed, reports, with_factory

KEYS = [key for key in (*SETTINGS, *TABLES) if "_" in key]
JARGON = r"ano\(s\)|livro-texto|textbook|áreas? maior|\bparent|\bnan\b|\bNone\b|[{}]"


@pytest.fixture(scope="module")
def report(alagoas):
    return reports(alagoas)


@pytest.fixture(scope="module")
def fictional():
    return change_settings(load_example(), draws=200)


def read(study, name, year, language="en"):
    return Parsed(html_report(report_on(study, find_place(study, name), year, language)))


def sheets(report):
    book = load_workbook(BytesIO(place_workbook(report)))
    return {sheet.title: list(sheet.values) for sheet in book}


def words(report):
    cells = (cell for rows in sheets(report).values() for row in rows for cell in row)
    return " ".join(cell for cell in cells if isinstance(cell, str))


def test_it_has_the_figures_of_the_place_page(alagoas):
    page = read(alagoas, TOWN, 2030)
    amounts = place_profile(alagoas, find_place(alagoas, TOWN), 2030).amounts
    for one in amounts.values():
        start, projected = page.row(str(one.label), 2)
        assert (start, projected) == (format(one.launch, one.spec), format(one.projected, one.spec))
    low, high = amounts["old"].band
    assert f"{low:,} to {high:,}" in page.texts
    for fact in ("counted 46,220", "2025 is 47,418", "coefficient of 2.0", "1.881/1981"):
        assert fact in page.text
    assert f"{date.today():%Y} with Coorte" in page.text
    assert {"Where it is", "Age and sex in 2030"} <= set(page.texts)
    assert "baseline" not in page.text.lower()


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", KINDS)
def test_it_has_no_keys_no_jargon_and_no_other_towns(report, kind, language):
    made = report(kind, language)
    areas = project_areas(made.study).areas
    others = {
        areas.labels[at] for c, at in areas.position.items() if c not in made.profile.place.codes
    }
    for text in (Parsed(html_report(made)).text, words(made)):
        text = re.sub(r"https://\S+", "", text)
        assert [key for key in KEYS if key in text] == []
        assert re.findall(JARGON, text, re.IGNORECASE) == []
        for own in (made.name, made.study.get(SETTINGS["title"])):
            text = text.replace(own, "")
        assert [name for name in others if re.search(rf"\b{re.escape(name)}\b", text)] == []


def test_it_calls_the_state_by_its_name(report):
    text = Parsed(html_report(report("town", "pt_BR"))).text
    assert "Total de Alagoas" in text
    assert "de Alagoas: IBGE" in text
    total = msg("Total of the parent")
    named = [with_parent_named(total, name, "pt_BR") for name in ("Ceará", "Bahia", "")]
    assert named == ["Total do Ceará", "Total da Bahia", "Total do estado"]
    cited = msg("Method: {source}.", source="Governo do estado")
    assert with_parent_named(cited, "Bahia", "pt_BR") == "Método: Governo do estado."


def test_it_warns_of_nothing_in_another_state(shared):
    study = change_settings(load_study(shared / "studies" / "backtest_2022"), draws=100)
    (warning,) = report_on(study, find_place(study, "2400208"), 2022, "en").warnings
    assert re.findall(r"\b[A-Z]{2}\b", warning) == ["RN"]


def test_a_region_is_not_taken_for_the_town_of_its_name(alagoas):
    assert "Maceió (Microregion) is projected" in read(alagoas, "microregion:Maceió", 2030).text


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_names_the_method_really_used(language):
    for key in ("aibi", "constant_share", "linear_share", "szwarcwald_1", "variable_share"):
        study = change_settings(load_example("angicos"), split_method=key, draws=100)
        text = read(study, "Lajes", 2010, language).text
        assert f"{METHODS[key].label.render(language)}: " in text
        assert re.findall(JARGON, text, re.IGNORECASE) == []


def test_the_recommended_method_claims_only_the_signs_that_it_had(report):
    assert "recorded births" in dict(report("town", "en").method)["Each area's part"]
    assert "other yearly records" not in dict(report("town", "en").method)["Each area's part"]
    bare = change_settings(load_example("angicos"), split_method="recommended", draws=100)
    text = read(bare, "Lajes", 2010).text
    assert "its past growth" in text
    assert not re.search("recorded|neighbours|Age and sex|Households", text)
    assert "Each area's part" not in dict(report("state", "en").method)


def test_a_what_if_is_said_first_and_has_the_baseline_beside_it(report):
    made = report("what_if", "en")
    page, before = Parsed(html_report(made)), baseline_profile(made.study, made.profile.place, 2035)
    notice = page.text[: page.text.index("is projected to have")]
    for fact in ("Not the baseline", "1.3 children per woman", "2027–2029", "5,000 people arrive"):
        assert fact in notice
    now, then = (one.amounts["creche"].projected for one in (made.profile, before))
    assert page.row("Crèche age (0–3)", 5)[3:] == [f"{then:,}", f"{now - then:+,}"]


def test_the_baseline_keeps_the_events_that_every_scenario_has(report):
    report("what_if", "en")
    made = report("crowded", "en")
    before = baseline_profile(made.study, made.profile.place, 2033)
    assert made.baseline.amounts == before.amounts
    assert "In the baseline too: Event “Conjunto habitacional número 7”" in words(made)


def test_a_pin_of_no_scenario_is_listed_as_part_of_the_baseline_as_on_the_page(fictional):
    pinned = put_row(fictional, PINS, area="F03", year=2030, population=150_000)
    place = find_place(pinned, "F03")
    assert baseline_profile(pinned, place, 2030) is None
    said = words(report_on(pinned, place, 2030, "en"))
    assert "are the study's baseline" in said
    assert "Set by hand: Porto Miragem" in said
    page = read(pinned, "F03", 2030)
    assert "Set by hand: Porto Miragem has 150,000 people in 2030." in page.texts
    assert "are the study's baseline" in page.text
    assert not re.search("Not the baseline|than in the baseline", page.text + said)
    other = read(pinned, "F01", 2030).text
    assert "Other areas whose population was set by hand: 1." in other
    assert "Porto Miragem" not in other


def test_another_towns_event_is_owned_up_to_without_its_name(alagoas):
    text = read(with_factory(alagoas), SMALL_TOWN, 2030).text
    assert "Events in other areas" in text
    assert "Santana do Ipanema" not in text


def test_what_is_cut_from_the_page_is_in_the_workbook(report):
    made = report("crowded", "en")
    page, book = Parsed(html_report(made)).text, words(made)
    assert page.count("workbook of this place") == 4
    for text in (*map(str, made.assumptions), *made.warnings, *made.sources, "Serviço 9"):
        assert text in book


def test_the_workbook_has_the_figures_as_numbers(report):
    made = report("what_if", "en")
    book, total = sheets(made), made.profile.amounts["total"]
    before = made.baseline.amounts["total"].projected
    row = next(row for row in book["Summary"] if row[0] == "Population")
    assert row[1:] == (total.launch, total.projected, *total.band, before, total.projected - before)
    years = {row[0]: row for row in book["Population by year"]}
    assert (years[2022][1], years[2025][2], years[2035][3]) == (46_220, 47_418, total.projected)
    assert sum(row[3] + row[4] for row in book["Age and sex"][3:]) == total.projected
    assert sum(row[2] for row in book["FPM coefficient"][3:]) == pytest.approx(1)
    assert all("Not the baseline" in str(rows[:3]) for rows in book.values())


def test_it_needs_nothing_from_outside_and_keeps_names_as_text(fictional):
    name = "=1+1 <script>x</script> & *y*"
    study = change_settings(fictional, title="<i>t</i>")
    made = report_on(study, Place(name, ("F01", "F02")), 2030, "en")
    html = html_report(made)
    page = Parsed(html)
    assert {name, "Fictional data: these figures describe no real place."} <= set(page.texts)
    assert not {"script", "i", "link", "img"} & set(page.tags)
    assert not re.search(r"src=|href=|url\(|@import", html)
    book = load_workbook(BytesIO(place_workbook(made)))
    assert not [c for sheet in book for row in sheet.rows for c in row if c.data_type == "f"]
    assert all("Fictional data" in str(rows[:3]) for rows in sheets(made).values())


def test_a_study_with_totals_alone_gets_a_shorter_report(report):
    page = Parsed(html_report(report("totals", "en")))
    assert "10,198" in page.texts
    assert "does not record where its data came from" in page.text
    assert "Where it is" not in page.texts


def test_the_launch_year_has_a_report_too(alagoas):
    assert "47,560 people in 2022" in read(alagoas, TOWN, 2022).text
