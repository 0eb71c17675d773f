import re
from datetime import date
from io import BytesIO

import openpyxl
import pandas as pd
import pytest
from playwright.sync_api import expect

from core import Run, change_settings, load_example, load_study, make_study, run_study
from core.catalogue import SETTINGS
from core.io.export.workbook import study_workbook
from core.io.study_reader import read_study
from core.study.tables import AREA_TOTALS, PARENT_PROJECTION
from scripts.browser import serving, settle, upload_study

METHOD_PAGES = (
    "State projection",
    "Small areas",
    "Age and sex",
    "Urban and rural",
    "Probabilistic",
)


def workbook(study):
    return study_workbook(Run(study, ()), "en")


def go(page, title):
    page.locator(".st-key-menu").get_by_role("link", name=title).click()
    settle(page)
    expect(page.get_by_test_id("stException")).to_have_count(0)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).first.click()
    return started.value.path().read_bytes()


def lower_fertility(page):
    page.get_by_role("slider").first.focus()
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_text("Changes not downloaded")).to_be_visible(timeout=60_000)
    settle(page)


def headline(page):
    return page.get_by_test_id("stMetricValue").first.inner_text()


def test_a_cold_link_an_upload_a_slider_and_the_numbers_in_the_download(page, shared):
    study = load_study(shared / "studies" / "pernambuco")
    with serving() as fresh:
        page.goto(f"{fresh.url}/age_sex")
        settle(page)
        expect(page.locator("h1")).to_have_text("Age and sex")
        expect(page.locator(".js-plotly-plot").first).to_be_visible()
        go(page, "Start")
        upload_study(page, "pernambuco.xlsx", workbook(study))
        expect(page.get_by_text("Pernambuco 2010-2040")).to_be_visible()
        go(page, "State projection")
        lower_fertility(page)
        for title in METHOD_PAGES[::-1]:
            go(page, title)
            expect(page.locator(".js-plotly-plot").first).to_be_visible()
            expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
        shown, content = headline(page), download(page, "Download the study")
        expect(page.get_by_text("Changes not downloaded")).to_have_count(0, timeout=60_000)
        assert "example" not in page.url

    expected = change_settings(study, tfr_change=-0.01, what_if_start=date.today().year)
    assert read_study(content, "again.xlsx").digest == expected.digest
    areas = run_study(expected).tables()["result_areas"].query("year == 2040")
    rows = list(openpyxl.load_workbook(BytesIO(content), read_only=True)["result_areas"].values)
    assert {row[0]: row[-1] for row in rows[3:188]} == areas.set_index("area")[
        "population"
    ].to_dict()
    assert f"{rows[-1][-1]:,}" == shown
    assert (
        rows[-1][-1]
        < run_study(study).tables()["result_areas"].query("year == 2040")["population"].sum()
    )


def test_a_reload_on_an_example_comes_back_to_the_same_place(page, server):
    page.goto(f"{server.url}/state")
    settle(page)
    before = headline(page)
    lower_fertility(page)
    page.get_by_role("tab").nth(1).click()
    settle(page)
    page.get_by_text("Português").click()
    expect(page.locator("h1")).to_have_text("Projeção do estado", timeout=60_000)
    settle(page)
    after = headline(page)
    page.reload()
    settle(page)
    assert headline(page) == after != before.replace(",", ".")
    expect(page.get_by_role("tab").nth(1)).to_have_attribute("aria-selected", "true")


def test_back_goes_to_the_page_before_whatever_was_changed_since(page, server):
    page.goto(f"{server.url}/place?example=fictional")
    settle(page)
    go(page, "State projection")
    page.get_by_role("slider").first.press("ArrowLeft")
    page.wait_for_url("**tfr_change**")
    settle(page)
    current = page.locator(".st-key-menu [aria-current=page]")
    expect(current).to_contain_text("State projection")
    page.go_back()
    expect(page.locator("h1")).to_have_text("My municipality", timeout=60_000)
    expect(current).to_contain_text("My municipality")
    expect(page.get_by_text("Not the baseline")).to_be_visible(timeout=60_000)


@pytest.mark.parametrize(("locale", "title"), [("pt-BR", "Início"), ("de-DE", "Start")])
def test_the_language_follows_the_browser(browser, server, locale, title):
    page = browser.new_page(locale=locale)
    page.goto(server.url)
    expect(page.locator("h1")).to_have_text(title, timeout=60_000)
    page.close()


def test_a_faulty_upload_names_the_place_and_leaves_the_study(page, server):
    study = load_example("angicos")
    rows = study.table(AREA_TOTALS)
    rows.loc[5, "population"] = -7
    page.goto(server.url)
    upload_study(page, "bad.xlsx", workbook(study.with_frame(AREA_TOTALS, rows)))
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("area_totals, row 5")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("Imaginária")


def test_an_edit_in_the_grid_is_checked_and_then_reaches_the_study(page, server):
    page.goto(
        f"{server.url}/data?example=angicos&view.data_tab=tables&view.table=parent_projection"
    )
    settle(page)
    for typed in ("-5", "45,000"):
        grid = page.get_by_test_id("stDataFrame").bounding_box()
        cell = (grid["x"] + grid["width"] - 40, grid["y"] + 50)
        page.mouse.move(*cell, steps=5)
        page.mouse.click(*cell, delay=200)
        page.wait_for_timeout(500)
        page.keyboard.press("Enter")
        page.locator(".gdg-input").fill(typed)
        page.keyboard.press("Enter")
        page.wait_for_timeout(500)
        page.get_by_role("button", name="Apply changes").click()
        settle(page)
        expect(page.get_by_text("parent_projection, row 2")).to_have_count(int(typed == "-5"))
    saved = read_study(download(page, "Download the study"), "saved.xlsx")
    assert saved.table(PARENT_PROJECTION)["population"].tolist() == [45_000]


def test_names_with_markup_stay_text_in_pages_and_charts(page, server):
    names = ["<b>x</b> *x* :smile:", "=1+1"]
    rows = [
        (name, year, size + year)
        for name, size in zip(names, (9_000, 500), strict=True)
        for year in (2000, 2010)
    ]
    totals = pd.DataFrame(rows, columns=["area", "year", "population"])
    page.goto(server.url)
    upload_study(
        page, "names.xlsx", workbook(make_study({"area_totals": totals}, {"title": "*t*"}))
    )
    go(page, "Small areas")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("*t*")
    assert names[0] in page.get_by_test_id("stMain").inner_text().replace("\u2060", "")
    expect(
        page.locator("[data-testid=stMain] em, .js-plotly-plot tspan[style*=bold]")
    ).to_have_count(0)


def test_an_area_is_found_with_or_without_its_accents(page, server):
    page.goto(f"{server.url}/age_sex?lang=pt_BR")
    settle(page)
    field = page.get_by_role("combobox").first
    for typed in ("sao devaneio", "São Devaneio"):
        field.click()
        field.fill(typed)
        expect(page.get_by_role("option")).to_contain_text(["Devaneio"])
    field.fill("xyzxyz")
    expect(page.get_by_text("Nenhum resultado")).to_be_visible()
    field.fill("águas de m")
    page.get_by_role("option").first.click()
    expect(page.get_by_text("Águas de Mentirinha", exact=True).first).to_be_visible()


def test_typing_replaces_the_chosen_name_and_passes_over_hyphens(page, server):
    page.goto(f"{server.url}/areas")
    settle(page)
    field = page.get_by_role("combobox").first
    for typed, name in (("vila-sup", "Vila Suposi"), ("campus do t", "Campus do Talvez")):
        field.click()
        page.keyboard.type(typed, delay=40)
        expect(field).to_have_value(typed)
        page.get_by_role("option", name=name).click()
        settle(page)
        expect(page.get_by_text(re.compile(f"^{name}.*: .* people in"))).to_be_visible()


def test_backspace_on_a_typed_space_removes_no_chosen_area(page, server):
    page.goto(f"{server.url}/forecast?view.forecast_kind=own")
    settle(page)
    chosen = page.locator("button[aria-label^=Remove]")
    count = chosen.count()
    page.locator("[class*=st-key-search] input").first.focus()
    page.keyboard.type(" v n", delay=40)
    for _ in range(4):
        page.keyboard.press("Backspace")
    settle(page)
    assert chosen.count() == count > 0


def test_controls_show_the_studys_values_however_those_were_changed(page, server):
    page.goto(f"{server.url}/state?tfr_change=-0.3&step=one_year")
    settle(page)
    slider = page.get_by_test_id("stSliderThumbValue").first
    page.get_by_role("slider").first.press("ArrowRight")
    settle(page)
    expect(slider).to_have_text("-0.29")
    page.get_by_role("tab", name="Options").click()
    step = page.locator("[class*=st-key-setting-step] input")
    expect(step).to_have_value(str(SETTINGS["step"].choices["one_year"]))
    for name in ("Small areas", "State projection"):
        page.get_by_role("link", name=name).click()
        settle(page)
    expect(slider).to_have_text("-0.29")
    page.get_by_role("button", name="Back to the baseline").click()
    expect(slider).to_have_text("0", timeout=30_000)


def test_a_download_has_every_change_made_since_the_page_was_opened(page, server):
    page.goto(f"{server.url}/state?example=rn_state")
    for _ in range(3):
        settle(page)
        page.get_by_role("slider").first.press("ArrowLeft")
    settle(page)
    with page.expect_download(timeout=60_000) as download:
        page.get_by_role("button", name="Download the study").first.click()
    saved = read_study(download.value.path().read_bytes(), "study.xlsx")
    assert saved.stated_settings["tfr_change"] == pytest.approx(-0.03)
    expect(page.get_by_text("Changes not downloaded")).to_have_count(0, timeout=30_000)
    page.get_by_role("slider").first.press("ArrowLeft")
    expect(page.get_by_text("Changes not downloaded")).to_have_count(1, timeout=30_000)
