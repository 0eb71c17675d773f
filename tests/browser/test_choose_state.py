"""From a cold start to a map of Alagoas."""

import shutil
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from scripts.browser import serving, settle
from tests.ibge import point_at

# Where a point lies on the screen. This one is in Coruripe, and nearer Feliz Deserto's centre.
_ON_SCREEN = """figure => {
    const plot = figure.lastChild, { xaxis, yaxis } = plot._fullLayout;
    const { left, top } = plot.getBoundingClientRect();
    return [left + xaxis._offset + xaxis.l2p(-36.27), top + yaxis._offset + yaxis.l2p(-10.22)];
}"""


def test_a_state_opens_in_one_choice_and_a_click_on_its_map_picks_the_area(
    page, stand_in, alagoas_cache, monkeypatch, tmp_path
):
    shutil.copytree(alagoas_cache, tmp_path / "cache")
    next(tmp_path.rglob("AL-outlines.gz")).unlink()
    point_at(monkeypatch, stand_in, tmp_path / "cache")
    with serving() as server:
        wide = page.viewport_size
        page.set_viewport_size({"width": 390, "height": 768})  # where the field wraps
        page.goto(server.url)
        settle(page)
        page.get_by_role("combobox").fill("alagoas")
        page.keyboard.press("Enter")
        page.get_by_text("Already downloaded on").wait_for()
        page.get_by_text("Open the study").click()
        page.wait_for_url("**/place*")
        page.get_by_test_id("stExpandSidebarButton").click()
        page.locator(".st-key-menu").get_by_role("link", name="Small areas").click()
        expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
        page.set_viewport_size(wide)
        settle(page)
        figure = page.get_by_role("figure", name="A map of the areas")
        figure.scroll_into_view_if_needed()
        page.mouse.click(*figure.evaluate(_ON_SCREEN))
        page.get_by_text("On show: Coruripe").wait_for()
        settle(page)
        link = parse_qs(urlsplit(page.url).query)
        assert (link["state"], link["view.area"]) == (["AL"], ["2702306"])
        assert page.get_by_test_id("stAlertContentWarning").count() == 0
