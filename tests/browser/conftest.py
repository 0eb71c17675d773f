import pytest

from scripts.browser import chromium, find_chromium, serving


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("there is no Chromium on the PATH")
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture
def page(browser):
    """A new visitor. The test fails if the page asks for anything from outside this computer."""
    context = browser.new_context(viewport={"width": 1366, "height": 900}, locale="en-US")
    context.set_default_timeout(60_000)
    outside = []

    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            outside.append(request.url)

    context.on("request", note)
    yield context.new_page()
    context.close()
    assert outside == []
