"""Work is never lost: it is saved in the browser, and comes back."""

from playwright.sync_api import expect

from core import Run, change_settings, load_example
from core.io.export.workbook import study_workbook
from core.io.study_reader import read_study
from scripts.browser import serving, settle, streamlit_command, upload_study

OWN = change_settings(load_example("rn_state"), title="Meu estudo")
PATIENT = {"timeout": 60_000}
RECORDS = """async () => {
    const done = request => new Promise(ok => request.onsuccess = () => ok(request.result));
    const database = await done(indexedDB.open("coorte"));
    const stores = [...database.objectStoreNames];
    const counts = stores.map(name => done(database.transaction(name).objectStore(name).count()));
    return (await Promise.all(counts)).reduce((sum, count) => sum + count, 0);
}"""
DAMAGE = """async () => {
    const database = await new Promise(resolve => {
        indexedDB.open("coorte").onsuccess = event => resolve(event.target.result);
    });
    const files = database.transaction("files", "readwrite").objectStore("files");
    files.getAllKeys().onsuccess = event => files.put("AAAA", event.target.result[0]);
    await new Promise(resolve => files.transaction.oncomplete = resolve);
}"""
FULL = """() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...given) {
        if (this.name === "files") throw new DOMException("Full", "QuotaExceededError");
        return put.apply(this, given);
    };
}"""


def sidebar(page):
    return page.get_by_test_id("stSidebar")


def go(page, title):
    page.locator(".st-key-menu").get_by_role("link", name=title).click()
    settle(page)


def begin(page, url, status="Saved in this browser"):
    """A study of one's own on the state page, with fertility a step lower."""
    page.goto(url)
    upload_study(page, "own.xlsx", study_workbook(Run(OWN, ()), "en"))
    go(page, "State projection")
    nudge(page, "ArrowLeft", "-0.01")
    expect(sidebar(page)).to_contain_text(status, **PATIENT)


def nudge(page, key, then):
    page.get_by_role("slider").first.press(key)
    shows(page, then)


def shows(page, fertility):
    expect(sidebar(page)).to_contain_text("Meu estudo", **PATIENT)
    expect(page.get_by_test_id("stSliderThumbValue").first).to_have_text(fertility, **PATIENT)
    settle(page)


def downloaded(page):
    with page.expect_download() as started:
        page.get_by_role("button", name="Download the study").first.click()
    study = read_study(started.value.path().read_bytes(), "study.xlsx")
    return study.stated_settings["tfr_change"], tables(study)


def tables(study):
    return {name: rows.to_csv() for name, rows in study.tables().items() if name != "settings"}


def test_a_reload_a_later_visit_and_two_tabs_each_keep_their_own_work(page, server):
    begin(page, server.url)
    page.reload()
    shows(page, "-0.01")
    expect(sidebar(page)).to_contain_text("Changes not downloaded")

    other = page.context.new_page()
    other.goto(f"{server.url}/state")
    shows(other, "-0.01")
    nudge(other, "ArrowLeft", "-0.02")
    page.reload()
    shows(page, "-0.01")
    nudge(page, "ArrowRight", "0")
    other.reload()
    shows(other, "-0.02")
    other.close()

    go(page, "Start")
    expect(page.get_by_role("button", name="Carry on")).to_have_count(1)
    page.get_by_role("button", name="Carry on").click()
    shows(page, "-0.02")
    assert downloaded(page) == (-0.02, tables(OWN))


def test_a_long_drop_and_a_restart_lose_nothing(page):
    """The server forgets a session a second after its line drops, in place of two minutes."""
    *command, port_option = streamlit_command()
    command += ["--server.disconnectedSessionTTL=1", port_option]
    lines, is_down = [], False

    def connect(line):
        if is_down:
            line.close()
        else:
            lines.append((line, line.connect_to_server()))

    page.route_web_socket("**/_stcore/stream", connect)
    with serving(command) as first:
        begin(page, first.url)
        address, is_down = page.url, True
        for end in lines[-1]:
            end.close()
        page.wait_for_timeout(3_000)
        is_down = False
        page.wait_for_url(lambda url: "study=" in url and url != address)
        shows(page, "-0.01")
        nudge(page, "ArrowLeft", "-0.02")
        address = page.url
    with serving(command, port=first.port):
        page.wait_for_url(lambda url: "study=" in url and url != address)
        shows(page, "-0.02")
        assert downloaded(page) == (-0.02, tables(OWN))


def test_news_from_the_browser_does_not_cross_a_change_of_page_on_a_slow_line(page, server):
    held, lines = [], []

    def connect(socket):
        lines.append(socket)
        socket.connect_to_server().on_message(lambda m: held.append(m) if held else socket.send(m))

    page.route_web_socket("**/stream", connect)
    begin(page, server.url)
    held.append(None)
    page.locator(".st-key-menu").get_by_role("link", name="Learn").click()
    page.evaluate("localStorage.setItem('coorte.saving-off', 'yes')")  # as another tab would
    page.evaluate("dispatchEvent(new Event('focus'))")
    page.wait_for_timeout(500)
    del held[0]
    while held:
        lines[-1].send(held[0])
        del held[0]
    expect(sidebar(page)).to_contain_text("Not saved in this browser", **PATIENT)
    settle(page)
    expect(page.locator("h1")).to_have_text("Learn")


def test_turning_saving_off_deletes_everything_and_a_reload_says_so(page, server):
    begin(page, server.url)
    go(page, "Start")
    assert page.evaluate(RECORDS) > 0
    page.get_by_text("Save studies in this browser").click()
    page.get_by_role("button", name="Turn off and delete").click()
    expect(sidebar(page)).to_contain_text("Not saved in this browser", **PATIENT)
    go(page, "State projection")
    nudge(page, "ArrowLeft", "-0.02")
    assert page.evaluate(RECORDS) == 0
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    page.reload()
    expect(page.get_by_text("Your study could not be brought back")).to_be_visible(**PATIENT)
    expect(page.locator("h1")).to_have_text("Start")
    expect(page.get_by_role("switch", name="Save studies")).not_to_be_checked()
    assert asked == ["beforeunload"]


def test_a_full_browser_and_a_damaged_copy_are_told(page, server):
    begin(page, server.url)
    page.evaluate(FULL)
    nudge(page, "ArrowLeft", "-0.02")
    expect(sidebar(page)).to_contain_text("could not save this study", **PATIENT)
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    shows(page, "-0.01")
    expect(page.get_by_text("Later changes could not be saved")).to_be_visible()
    page.evaluate(DAMAGE)
    page.reload()
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("damaged", **PATIENT)
