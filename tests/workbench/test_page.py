"""The workbench in Chromium. The tests share one server and one page."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from contextlib import chdir, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

from pensionrules.api.starting import new_plan
from pensionrules.problems import InputError
from pensionrules.workbench.guard import listen

PATIENCE = 120_000  # milliseconds, for a busy machine
DOCS = Path(__file__).parents[2] / "docs"
MINI = "# A bill for mini/2025\nformat: 1\n"
FEW_MEMBERS = {  # near retirement, so that thirty years are quick to project
    "census.yaml": """
format: 1
spread: {youngest_entry_age: 60, taper: 80%}
groups: [{status: active, ages: 64 .. 64, count: 10, grids: [{sex: female, counts: few.csv}]}]
""",
    "few.csv": "age,4,average\n64,10,50000\n",
}
UNFINISHED = f"{MINI}amend: [unfinished"
SOCKET = "_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}
# While `held` is in the tab's storage, what the page sends is kept back, as by a busy server.
HOLDING = """
const send = WebSocket.prototype.send, waiting = [];
WebSocket.prototype.send = function (message) {
  if (sessionStorage.held) waiting.push(() => send.call(this, message));
  else send.call(this, message);
};
window.release = () => {
  delete sessionStorage.held;
  for (const each of waiting.splice(0)) each();
};
"""


class Server:
    def __init__(self, folder):
        self.folder = folder
        code = "from pensionrules.cli.main import main; main()"
        command = [sys.executable, "-c", code, "serve", "--no-open"]
        # NiceGUI behaves differently if it finds that pytest is running.
        environment = {name: each for name, each in os.environ.items() if "PYTEST" not in name}
        self.process = subprocess.Popen(
            command, cwd=self.folder, env=environment, stdout=subprocess.PIPE, text=True
        )
        self.address = self.process.stdout.readline().strip()
        self.port, self.path = urlsplit(self.address).port, urlsplit(self.address).path

    def stop(self):
        self.process.terminate()
        self.process.wait()
        self.process.stdout.close()

    def workers(self):
        children = psutil.Process(self.process.pid).children()
        return [each for each in children if "spawn_main" in " ".join(each.cmdline())]

    def status(self, path, **headers):
        with closing(HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request("GET", path, headers=headers)
            return connection.getresponse().status


class Bench:
    """The page, as its user handles it."""

    def __init__(self, page, server):
        self.page, self.server, self.requests, self.errors = page, server, [], []
        self.editor = page.locator(".cm-content")
        page.set_default_timeout(PATIENCE)
        page.add_init_script(HOLDING)
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", lambda error: self.errors.append(error))

    # Finding by role, and each retry of an expect(), walk the whole page, so these do neither.

    def labelled(self, label):
        return self.page.locator(f'[aria-label="{label}"]')

    def sees(self, selector, text=""):
        found = self.page.locator(selector, has_text=text).first
        found.wait_for(state="attached")
        return found

    def visit(self, address):
        self.page.goto(address)
        self.is_unlocked()

    def is_unlocked(self):
        self.page.wait_for_function("!document.documentElement.inert")

    @contextmanager
    def unheard(self):
        """The server hears nothing from the page until the block ends."""
        self.page.evaluate("sessionStorage.held = true")
        try:
            yield
        finally:
            self.page.evaluate("release()")

    def click(self, selector, text):
        self.sees(selector, re.compile(f"^{re.escape(text)}$")).click()

    def choose(self, label, option):
        self.page.locator(".q-select", has=self.labelled(label)).click()
        self.click("[role=option]", option)
        if label == "Given to both sides":  # which stays open for another choice
            self.page.keyboard.press("Escape")
        self.page.locator(".q-menu").wait_for(state="detached")

    def press(self, name):
        self.click("button:enabled", name)

    def show(self, tab):
        self.click("[role=tab]", tab)
        self.sees(f"#{tab.lower()}:not(.hidden)")

    def open(self, name, text):
        """The Compare tab has nothing to do, which saves projecting the years of every draft."""
        self.show("Compare")
        save(name, text)
        self.choose("File", name)
        self.page.wait_for_url(re.compile(f"bill={name}"))

    def draft(self, text):
        """Types over the bill that most tests use, which is quicker than opening another."""
        if "bill=draft.yaml" in self.page.url:
            self.show("Compare")
            self.type(text)
        else:
            self.open("draft.yaml", text)

    def type(self, text):
        self.editor.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)

    def reaches(self, result, state, text=""):
        """Waits for both at once, so that an earlier result is not taken for this one."""
        return self.sees(f"#{result}[data-state={state}]", text)

    def command(self, result):
        return shlex.split(self.page.locator(f"#{result} .command").text_content())[1:]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with chdir(folder := tmp_path_factory.mktemp("bills")):
        new_plan("mini")
        for name, text in FEW_MEMBERS.items():
            Path("plans/mini/2025", name).write_text(text)
        for path in Path("rules").rglob("*.yaml"):  # with a quicker method, and nothing to prove
            text = re.sub(r"\bean\b", "puc", path.read_text())
            path.write_text(text.partition("\nproperties:")[0])
        Path("draft.yaml").write_text(UNFINISHED)  # as an earlier run would have left it
    server = Server(folder)
    yield server
    server.stop()


@pytest.fixture(scope="module")
def shared_bench(server):
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        (pytest.fail if "CI" in os.environ else pytest.skip)("Chromium is not installed")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1280, "height": 720}, reduced_motion="reduce")
        bench = Bench(page, server)
        bench.visit(server.address)
        bench.first_text = bench.sees(".cm-content", "format").inner_text()
        yield bench
        browser.close()


@pytest.fixture
def bench(shared_bench, monkeypatch):
    monkeypatch.chdir(shared_bench.server.folder)
    yield shared_bench
    assert shared_bench.errors == []
    hosts = {urlsplit(each.removeprefix("blob:")).hostname for each in shared_bench.requests}
    assert hosts == {"127.0.0.1"}


def save(name, text):
    """Writes a file in one step, as the page might otherwise take it up while it is empty."""
    Path("saving").write_text(text)
    Path("saving").replace(name)


def with_rate(rate):
    return f"{MINI}amend:\n  member_contribution_rate: {rate}\n"


def test_the_tutorials_bill_by_keyboard_and_by_yaml(bench, pension):
    page, keys, top = bench.page, bench.page.keyboard, "# For nj-tpaf/2019\nformat: 1  # mine\n"
    bench.open("at-62.yaml", top)
    bench.sees(".q-checkbox", "Calibrated").press("Space")
    bench.labelled("Search").fill("age for service")
    bench.sees("#law-table:not(:has(.more)) .name", "normal_retirement_age")  # once it is narrowed
    for key in ("Tab", *["ArrowRight"] * 5):
        keys.press(key)
    cell = page.locator('[aria-label^="Age for service retirement, tier 5: 65"]')
    expect(cell).to_be_focused()
    keys.press("Enter")
    expect(bench.labelled("New value")).to_be_focused()
    keys.insert_text("62")
    keys.press("Tab")
    keys.insert_text("2021-07-01")
    bench.sees(".history", "Chapter 78")
    keys.press("Enter")

    by_table = bench.reaches("score", "partial", "65 becomes 62 from July 1, 2021")
    expect(cell).to_contain_text("62 from")
    expect(cell).to_be_focused()
    tutorial = re.search(r'(?s)"bill.yaml"\n(.*?)```', (DOCS / "tutorial.md").read_text())[1]
    amendment = tutorial[tutorial.index("amend:") :]
    assert Path("at-62.yaml").read_text() == f"{top}\n{amendment}"
    assert bench.command("score") == [
        "diff",
        "nj-tpaf/2019",
        "--with",
        "at-62.yaml",
        "--calibrated",
    ]
    printed = " ".join(pension(*bench.command("score")).out.split())
    lead, headline = by_table.locator(".lead").text_content(), page.inner_text("#headline")
    assert lead in printed
    assert re.findall(r"\+(\$.*)", headline) == re.findall(r"by (\$\S+ \w+)", lead) != []

    bench.type("[")
    bench.reaches("score", "failed")
    bench.type(tutorial)
    bench.reaches("score", "partial", lead)
    assert (page.inner_text("#headline"), Path("at-62.yaml").read_text()) == (headline, tutorial)
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [1280, 720]
    keys.press("Escape")
    keys.press("Tab")
    expect(bench.editor).not_to_be_focused()
    bench.sees(".q-checkbox", "Calibrated").press("Space")
    bench.labelled("Search").fill("")


def test_a_mistake_is_marked_and_no_old_score_passes_for_current(bench):
    bench.draft(with_rate("8%"))
    bench.reaches("score", "partial", "7% becomes 8%")
    bench.type(with_rate("9%").replace("member_", "membr_"))
    bench.reaches("score", "failed", "draft.yaml, line 4")
    bench.reaches("headline", "stale", "Not scored")
    bench.sees(".mistaken", "membr_contribution_rate")
    bench.sees(".cure", 'Did you mean "member_contribution_rate"?')

    bench.type(with_rate("").rstrip("\n"))
    bench.page.keyboard.type("9.125%")  # each key supersedes the score of the last
    bench.reaches("score", "partial", "7% becomes 9.125%")
    expect(bench.page.locator(".cure")).to_have_count(0)
    bench.sees("#saved", "Saved")


def test_a_member_the_tests_and_other_bills(bench):
    claim = "properties:\n  - {name: No rise, always: member_contribution_rate <= 7%}\n"
    bench.draft(with_rate("8%") + "  accrual_rate: 2.5%\n" + claim)
    bench.reaches("score", "partial", "2% becomes 2.5%")
    save("another.yaml", MINI)
    with bench.unheard():  # so the choice is made from a list that is out of date
        bench.choose("Second bill", "lower-cola")
    compared = bench.reaches("compare", "current", "2% becomes 1.5%")
    expect(compared.locator("thead").first).to_contain_text(re.compile(r"draft.yaml\s*lower-cola"))

    bench.show("Member")
    bench.labelled("Yearly pay").fill("60000")
    bench.labelled("Born").fill("")
    bench.page.wait_for_url(re.compile("born=&pay=60000"))
    with bench.unheard():
        bench.page.reload()
        bench.sees("#member:not(.hidden)", "Give the member's three dates")
        bench.labelled("Born").evaluate("field => field.focus()")
        bench.page.keyboard.insert_text("1987")
        assert bench.labelled("Born").input_value() == ""  # refused now, and not wiped out later
    bench.is_unlocked()
    bench.sees("#compare .q-select", "lower-cola")
    bench.labelled("Born").fill("1987-13-01")
    expect(bench.reaches("member", "failed", "Born: ")).not_to_contain_text("--born")
    bench.labelled("Born").fill("1987-09-01")
    # At 55 with 30 years: 2% and 2.5% of 30 times $60,000
    found = bench.reaches("member", "current", re.compile(r"\$36,000.00 a year.*\s*\$45,000.00"))
    expect(found).to_contain_text("accrual_rate = 2.5%")

    bench.show("Tests")
    expect(bench.reaches("tests", "current", "No rise").locator("pre")).to_contain_text("--born")
    bench.show("Compare")
    bench.choose("Second bill", "None")


def test_given_layers_and_a_later_year(bench, pension):
    bench.draft(with_rate("8%"))
    bench.choose("Given to both sides", "lower-cola")
    bench.choose("As of", "2027")
    found = bench.reaches("score", "partial", "--given lower-cola --as-of 2027")
    printed = " ".join(pension(*bench.command("score")).out.split())
    assert found.locator(".lead").text_content() in printed
    bench.choose("As of", "2025")
    bench.choose("Given to both sides", "lower-cola")
    expect(bench.page).not_to_have_url(re.compile("given|as-of"))


def test_a_bills_text_stays_text(bench):
    text = "<img src=x onerror=alert(1)>{{ 7 * 7 }}</script>"
    bench.draft(f'{with_rate("8%")}title: "{text}"\nsummary: "{text}"\n')
    bench.reaches("score", "partial", text)
    bench.type(f'{MINI}amend:\n  "{text}": 1\n')
    bench.reaches("score", "failed", f'"{text}"')
    bench.sees(".cure", text)
    assert bench.page.locator("img[onerror], img[src=x]").count() == 0


def test_the_years_arrive_and_the_downloads_are_the_commands(bench, pension, tmp_path):
    bench.draft(MINI)
    bench.press("New")
    bench.choose("Start from", "Adjustments of 1.5% from 2027")
    expect(bench.labelled("Name")).to_have_value("my-lower-cola")
    bench.press("Create")
    bench.sees(".cm-content", "cola_rate")
    bench.show("Score")
    expect(bench.reaches("score", "current", "Year by year").locator("svg").first).to_be_visible()
    for button, suffix in (("Fiscal note", ".html"), ("Workbook", ".xlsx")):
        with bench.page.expect_download() as download:
            bench.press(button)
        bench.reaches("score", "current", f"-o my-lower-cola{suffix}")
        ours, theirs = download.value.path(), tmp_path / download.value.suggested_filename
        assert pension(*bench.command("score")[:-1], str(theirs)).status == 0
        if suffix == ".html":
            assert ours.read_bytes() == theirs.read_bytes()
        else:
            assert sheets(ours) == sheets(theirs) != []


def sheets(path):
    with zipfile.ZipFile(path) as book:
        return [book.read(name) for name in book.namelist() if name.startswith("xl/")]


def test_saves_by_another_program_are_followed_and_never_overwritten(bench):
    bench.draft(with_rate("8.5%"))
    bench.reaches("score", "partial", "7% becomes 8.5%")
    save("draft.yaml", with_rate("9%"))
    bench.reaches("score", "partial", "7% becomes 9%")
    bench.sees(".cm-content", "9%")

    law = Path("rules/mini/provisions/benefits.yaml")
    save(law, (original := law.read_text()).replace("value: 7%", "value: 6%"))
    bench.reaches("score", "partial", "6% becomes 9%")
    save(law, original)

    save("draft.yaml", "theirs\0")  # which the page cannot take up in the meantime
    bench.type(with_rate("10%"))
    bench.sees(".notice", "Your draft is now draft-draft.yaml")
    bench.reaches("score", "partial", "7% becomes 10%")
    assert Path("draft.yaml").read_bytes() == b"theirs\0"
    assert Path("draft-draft.yaml").read_text() == with_rate("10%")


def test_it_listens_on_the_loopback_address_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    listening = [tuple(each.laddr) for each in sockets if each.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", server.port)]


@pytest.mark.parametrize(
    ("path", "headers", "welcome"),
    [("favicon.ico", {}, 200), (SOCKET + "polling", {}, 200), (SOCKET + "websocket", UPGRADE, 101)],
)
def test_other_hosts_origins_and_tokens_are_refused(server, path, headers, welcome):
    own, port = server.path + path, server.port
    assert server.status(own, **headers, Origin=f"http://127.0.0.1:{port}") == welcome
    assert [
        server.status("/", **headers),
        server.status(f"/{path}", **headers),
        server.status(f"{server.path[:-2]}/{path}", **headers),
        server.status(own, **headers, Host=f"example.test:{port}"),
        server.status(own, **headers, Origin="http://example.test"),
        server.status(own, **headers, Origin=f"http://127.0.0.1:{port + 1}"),
        server.status(own, **headers, Origin="null"),
    ] == [403] * 7


def test_a_bill_that_runs_too_long_is_stopped_and_a_reload_loses_nothing(bench):
    bench.draft(with_rate("7.5% # half done ["))
    bench.reaches("score", "partial", "7% becomes 7.5%")
    bench.visit(f"{bench.page.url}&seconds=1")
    bench.sees(".cm-content", "half done [")
    bench.show("Compare")
    bench.sees("#score:not([data-state=stale])")

    for worker in bench.server.workers():
        if worker.nice() == os.nice(0):
            worker.suspend()  # as a bill that never ends would hold it, but at no cost
    bench.type(with_rate("9%"))
    bench.reaches("score", "failed", "stopped, as it ran for more than 1 second")
    bench.show("Score")
    bench.press("Allow more time")
    bench.show("Compare")
    bench.sees("#score:is([data-state=partial], [data-state=current])", "7% becomes 9%")


def test_a_port_in_use_is_refused(server):
    with pytest.raises(InputError, match="Give another with --port"):
        listen(server.port)


def test_a_start_opens_the_last_draft(bench):
    assert bench.first_text.startswith(UNFINISHED)


def test_a_stop_leaves_the_draft_and_nothing_else(bench):
    """This ends the shared server, so it comes after all that use it."""
    bench.draft(UNFINISHED)
    bench.reaches("score", "failed", "not valid YAML")
    workers = bench.server.workers()
    bench.server.stop()
    bench.sees("#app[inert]")
    assert Path("draft.yaml").read_text() == UNFINISHED
    assert workers
    assert not any(each.is_running() for each in workers)
    others = {path.name for path in Path().iterdir() if path.suffix != ".yaml"}
    assert others == {".schemas", "plans", "rules"}


def test_without_the_extra_it_says_how_to_get_it(pension, monkeypatch):
    monkeypatch.setitem(sys.modules, "nicegui", None)
    ran = pension("serve")
    assert (ran.status, "pensionrules[workbench]" in ran.err) == (2, True)
