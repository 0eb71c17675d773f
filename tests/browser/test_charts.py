"""A chart that is redrawn in place must never show what it showed before."""

import re

import pytest
from playwright.sync_api import expect

from scripts.browser import serving, settle, streamlit_command


def drawing(page):
    """The texts of all charts, and the pixel coordinates of their marks."""
    texts = page.locator(".js-plotly-plot text").all_text_contents()
    marks = page.locator(".js-plotly-plot .trace path")
    paths = marks.evaluate_all("marks => marks.map(mark => mark.getAttribute('d')).join(' ')")
    return sorted(texts), [float(number) for number in re.findall(r"-?\d+\.?\d*", paths)]


def visit(page, address):
    page.goto(address)
    settle(page)


def slide(page, steps=1):
    for _ in range(steps):
        page.get_by_role("slider").first.press("ArrowLeft")
    settle(page)


def as_a_new_visitor(page):
    """The drawing at the same address. A margin that is fitted again can differ by a pixel."""
    page.reload()
    settle(page)
    texts, coordinates = drawing(page)
    return texts, pytest.approx(coordinates, abs=1.5)


@pytest.mark.parametrize("name", ["state", "areas", "age_sex", "urban_rural", "forecast"])
def test_a_redrawn_chart_is_the_one_a_new_visitor_gets(page, server, name):
    visit(page, f"{server.url}/{name}")
    before, plot = drawing(page), page.locator(".js-plotly-plot").first.element_handle()
    slide(page, 4)
    assert plot.evaluate("plot => plot.isConnected")
    assert drawing(page) != before
    assert drawing(page) == as_a_new_visitor(page)


def test_a_playing_pyramid_stops_when_its_numbers_change(page, server):
    visit(page, f"{server.url}/state")
    page.locator(".updatemenu-button").click()
    slide(page)
    assert drawing(page) == as_a_new_visitor(page)


def test_a_line_switched_off_stays_off_while_the_chart_has_the_same_lines(page, server):
    visit(page, f"{server.url}/state?tfr_change=-0.02")
    chart = page.get_by_role("figure").first
    lines = chart.locator(".scatterlayer .trace")
    chart.locator(".legendtoggle").nth(2).click()
    expect(lines).to_have_count(3)
    slide(page)
    expect(lines).to_have_count(3)
    page.get_by_role("button", name="Back to the baseline").click()
    settle(page)
    expect(chart.locator(".legendtext")).to_have_text(["Projection", "Official", "Censuses"])
    expect(lines).to_have_count(3)


def test_charts_follow_the_language_the_theme_and_the_width(page, server):
    visit(page, f"{server.url}/state")
    chart, pyramid = page.get_by_role("figure").first, page.get_by_role("figure").nth(1)
    expect(chart).to_contain_text("2,000,000")
    page.get_by_text("Português").click()
    expect(chart).to_contain_text("2.000.000", timeout=60_000)

    colour = "element => getComputedStyle(element).color"
    light = page.locator("h1").evaluate(colour)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("h1")).not_to_have_css("color", light)
    outline = pyramid.locator(".trace .js-line")
    expect(outline).to_have_css("stroke", page.locator("h1").evaluate(colour))

    page.set_viewport_size({"width": 390, "height": 800})
    settle(page)
    drawn = chart.locator(".main-svg").first.bounding_box()["width"]
    assert drawn == pytest.approx(chart.bounding_box()["width"], abs=1)
    assert 300 < drawn < 390


def test_a_chart_that_cannot_be_drawn_says_so_and_comes_back(page, server):
    page.route("**/plotly.min.js*", lambda route: route.abort())
    visit(page, f"{server.url}/areas")
    chart = page.get_by_role("figure").first
    expect(chart).to_contain_text("could not be drawn")
    page.unroute("**/plotly.min.js*")
    slide(page)
    expect(chart).not_to_contain_text("could not be drawn")
    assert drawing(page) == as_a_new_visitor(page)


def test_charts_are_drawn_when_the_app_is_served_under_a_path(page):
    *command, port = streamlit_command()
    with serving([*command, "--server.baseUrlPath=under/here", port]) as server:
        visit(page, f"{server.url}/under/here/state")
        expect(page.get_by_role("figure").first).to_contain_text("2,000,000")
        visit(page, f"{server.url}/under/here")
        page.locator(".st-key-menu").get_by_role("link", name="State projection").click()
        expect(page.get_by_role("figure").first).to_contain_text("2,000,000", timeout=60_000)


def test_the_pyramids_outline_stays_while_it_plays(page, server):
    visit(page, f"{server.url}/state")
    pyramid = page.get_by_role("figure").nth(1)
    pyramid.evaluate("""chart => new MutationObserver(() => {
        window.outlineLost ||= !chart.querySelector('.trace .js-line');
    }).observe(chart, {subtree: true, childList: true})""")
    pyramid.locator(".updatemenu-button").click()
    expect(pyramid.locator(".slider-group > .slider-label")).to_have_text(re.compile("203."))
    assert pyramid.locator(".trace .js-line").count() == 1
    assert not page.evaluate("window.outlineLost")


def test_a_whole_chart_is_printed_on_narrower_paper(page, server):
    visit(page, f"{server.url}/state")
    page.emulate_media(media="print")
    # Printing gives scripts no time to redraw, so narrow the chart and measure it in one go.
    beyond = page.get_by_role("figure").first.evaluate("""chart => {
        chart.style.width = '250px';
        const right = element => element.getBoundingClientRect().right;
        return right(chart.querySelector('.trace .js-line')) - right(chart);
    }""")
    assert -20 < beyond <= 0


def test_a_legend_stays_above_its_plot_when_the_width_changes(page, server):
    page.goto(f"{server.url}/place")
    for width in (1366, 1100, 1366):
        page.set_viewport_size({"width": width, "height": 768})
        settle(page)
        pyramid = page.locator(".js-plotly-plot").nth(1)
        legend, plot = (pyramid.locator(part).bounding_box() for part in (".legend", ".nsewdrag"))
        assert legend["y"] + legend["height"] <= plot["y"] + 1
