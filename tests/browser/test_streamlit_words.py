"""Streamlit's own words follow the language too."""

from playwright.sync_api import expect

from scripts.browser import serving, settle


def test_labels_for_screen_readers_follow_the_language_both_ways(page, server):
    page.goto(f"{server.url}/state?lang=pt_BR")
    settle(page)
    expect(page.get_by_role("button", name="Ajuda sobre Projetar até")).to_be_visible()
    expect(page.get_by_role("button", name="Menu principal")).to_be_visible()
    expect(page.locator("[aria-label^='Help for'], [aria-label=Increment]")).to_have_count(0)
    expect(page.get_by_test_id("stSkipToContent")).to_have_text("Ir para o conteúdo principal")
    page.get_by_text("English").click()
    expect(page.get_by_test_id("stSkipToContent")).to_have_text("Skip to main content")
    expect(page.get_by_role("button", name="Main menu")).to_be_visible(timeout=60_000)


def test_a_wrong_address_and_a_lost_server_are_explained_in_portuguese(page):
    with serving() as server:
        page.goto(f"{server.url}/nothing?lang=pt_BR")
        expect(page.get_by_role("dialog")).to_contain_text("não existe", timeout=60_000)
        page.keyboard.press("Escape")
        settle(page)
    expect(page.get_by_role("dialog")).to_contain_text("O servidor não responde", timeout=90_000)


def test_a_decimal_comma_in_a_number_field_is_not_dropped(page, server):
    page.goto(f"{server.url}/state?lang=pt_BR&view.state_tab=options")
    settle(page)
    field = page.get_by_role("spinbutton", name="Razão de sexo ao nascer")
    field.select_text()
    page.keyboard.type("1,03")
    expect(field).to_have_value("1.03")
    field.select_text()
    page.keyboard.insert_text("1,07")
    field.press("Enter")
    page.wait_for_url("**sex_ratio_at_birth=1.07**")
