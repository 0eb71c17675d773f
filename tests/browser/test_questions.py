"""A planner's three questions, each from a cold start in at most six actions."""

import re
import shutil
from datetime import date

import pytest
from playwright.sync_api import expect

from core import change_settings
from core.age_sex.projection import all_age_sex
from core.age_sex.totals import project_areas
from core.services.projection import area_demand
from scripts.browser import serving, settle
from tests.ibge import point_at

TOWN, NAME = "2708006", "Santana do Ipanema"
YEAR = date.today().year // 5 * 5 + 5


@pytest.fixture(scope="module")
def fetching(browser, stand_in, alagoas_cache, tmp_path_factory):
    cache = shutil.copytree(alagoas_cache, tmp_path_factory.mktemp("questions") / "cache")
    with pytest.MonkeyPatch.context() as patch:
        point_at(patch, stand_in, cache)
        with serving() as server:
            yield server


@pytest.fixture
def town(page, fetching):
    """Three actions: choose the state, open it, and choose the town."""
    page.goto(fetching.url)
    settle(page)
    choose(page, "One state, or several", "alagoas")
    page.get_by_text("Open the study").click()
    page.wait_for_url("**/place*")
    settle(page)
    choose(page, "Municipality, region or state", "santana do ipa")
    expect(page.get_by_text(f"{NAME} is projected")).to_be_visible()
    return page


def choose(page, label, text):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(text)
    page.get_by_role("option").first.wait_for()
    box.press("Enter")
    settle(page)


def card(page, label):
    return page.locator(".cards > div").filter(has_text=re.compile(f"^{re.escape(label)}"))


def test_the_mayors_question_and_its_report(town, alagoas):
    at = project_areas(alagoas).areas.position[TOWN]
    people = all_age_sex(alagoas, YEAR).population[at]
    total, old = f"{people.sum():,}", f"{people[:, 12:].sum():,}"
    for label, value in (("Population", total), ("Older people (60+)", old), ("FPM", "2.0")):
        expect(card(town, label)).to_contain_text(value)
    expect(town.get_by_text("counted 46,220 people")).to_be_visible()
    with town.expect_download() as download:  # 4
        town.get_by_role("button", name="Report").first.click()
    report = download.value.path().read_text(encoding="utf-8")
    for text in (NAME, total, old, "from 44,149 to 50,940", "Decreto-Lei 1.881/1981", "IBGE"):
        assert text in report
    card(town, "Older people (60+)").get_by_role("link").click()
    expect(town.locator("h1")).to_have_text("Age and sex")
    expect(town.get_by_test_id("stMetric").first).to_contain_text(total)
    expect(town.get_by_test_id("stMetric").nth(1)).to_contain_text(old)


def test_fertility_of_1_3_by_2035_and_the_towns_creche_places(town, alagoas):
    choose(town, re.compile(r"(^|\. )Year$"), "2035")  # 4
    field = town.get_by_role("spinbutton", name="Children per woman in 2035")
    field.fill("1.3")  # 5
    field.press("Enter")
    settle(town)
    start = date.today().year
    asked = change_settings(alagoas, tfr_level=1.3, what_if_start=start, what_if_years=2035 - start)

    def creche(study):
        found, at = area_demand(study), project_areas(study).areas.position[TOWN]
        service = next(k for k, name in enumerate(found.services) if "0–3" in name)
        return found.amounts[at, found.years.tolist().index(2035), service]

    assert 0.8 < creche(asked) / creche(alagoas) < 0.95
    expect(card(town, "Crèche")).to_contain_text(f"{creche(asked):,}")
    expect(card(town, "Crèche")).to_contain_text(
        f"{creche(asked) - creche(alagoas):,} (base: {creche(alagoas):,})"
    )
    town.get_by_role("button", name="Work out places").click()
    town.get_by_role("spinbutton", name="Crèche age").fill("50")
    town.get_by_role("button", name="Show the places").click()
    expect(card(town, "Crèche")).to_contain_text("Places at 50%", timeout=60_000)
    places = re.search(r"50%: ([\d,]+) \(base: ([\d,]+)", card(town, "Crèche").inner_text())
    assert [int(text.replace(",", "")) for text in places.groups()] == pytest.approx(
        [creche(asked) / 2, creche(alagoas) / 2], abs=1
    )


def test_a_factory_of_5000_against_the_baseline(town, alagoas):
    town.get_by_role("button", name="Add an event").click()  # 4
    town.get_by_role("textbox", name="People").fill("5,000")  # 5
    town.get_by_role("button", name=f"Add to {NAME}").click()  # 6
    expect(town.get_by_text("more than in the baseline")).to_be_visible(timeout=60_000)
    settle(town)
    shown = re.search(
        r"([\d,]+)\s*\+([\d,]+) \(base: ([\d,]+)", card(town, "Population").inner_text()
    )
    people, gap, baseline = (int(text.replace(",", "")) for text in shown.groups())
    projection = project_areas(alagoas)
    assert baseline == projection.population[projection.areas.position[TOWN], YEAR - 2022]
    assert people - baseline == gap
    arrived = 5000 * min(YEAR - date.today().year, 3) / 3
    assert arrived < gap < 1.08 * arrived
