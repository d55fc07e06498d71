"""`riskspec serve`, as a process and in a real browser."""

import http.client
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from support import cli, contents
from support.browser import browser, page  # noqa: F401
from support.risk_budget import Fund

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def fund(tmp_path_factory):
    fund = Fund(tmp_path_factory.mktemp("fund"))
    fund.spec["disclosures"] = {"north": {"name": "<i>North", "series": "r/North", "basis": "before_fees"}}
    fund.spec["fund"]["languages"] = ["en", "de"]
    return fund


@pytest.fixture(scope="module")
def address(fund):
    command = [sys.executable, "-m", "riskspec", "serve", fund.write(), "--port", "0"]
    with subprocess.Popen(command, cwd=fund.folder, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().strip()
        server.terminate()
    assert set(contents(fund.folder)) == {"fund.yaml", "returns.csv"}


def status_of(address, path, method="GET", body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
    status = connection.getresponse().status
    connection.close()
    return status


def test_it_answers_only_its_own_pages_and_only_with_what_it_drew(address):
    assert urlsplit(address).hostname == "127.0.0.1"
    assert status_of(address, "/") == status_of(address, "/disclosures/north.html") == 200
    for headers in (
        {"Host": "example.org"},
        {"Origin": "http://example.org"},
        {"Sec_Fetch_Site": "cross-site"},
    ):
        assert status_of(address, "/", **headers) == 403
        assert status_of(address, "/live/what-if", "POST", "{}", **headers) == 403
    for path in ("/fund.yaml", "/returns.csv", "/../fund.yaml", "/live/page.html", "/live/..%2Fstyle.css"):
        assert status_of(address, path) == 404
    assert status_of(address, "/live/what-if", "POST", "[1]") == 400


def test_a_port_in_use_and_a_missing_spec_are_explained(fund, address):
    taken = cli("serve", fund.folder / "fund.yaml", "--port", urlsplit(address).port)
    assert taken.exit_code == 2 and "--port" in taken.output
    assert "There is no file" in cli("serve", fund.folder / "none.yaml").output


def test_a_save_refreshes_the_page_and_a_mistake_shows_over_it(fund, address, page):  # noqa: F811
    page.goto(address)
    fund.option["name"] = "Renamed mix"
    fund.write()
    expect(page.locator("#live-document")).to_contain_text("Renamed mix")
    fund.managers["west"]["weight"] = "20"
    fund.write()
    expect(page.get_by_role("alert")).to_contain_text("Write 20%")
    expect(page.get_by_role("alert")).to_contain_text("fund.yaml:")
    expect(page.locator("#live-document")).to_contain_text("Renamed mix")
    fund.managers["west"]["weight"] = "20%"
    fund.write()
    expect(page.locator("#live-error")).to_be_empty()
    page.get_by_role("navigation", name="Documents").get_by_role("link", name="<i>North (de)").click()
    expect(page.locator("h1")).to_have_text("<i>North")


def test_a_what_if_shows_before_and_after_and_the_lines_to_paste(address, page):  # noqa: F811
    page.goto(address)
    page.get_by_label("View of north").fill("-9%")
    answer = page.locator("#live-answer")
    expect(answer.locator("pre")).to_contain_text("alpha: -9%")
    expect(answer.locator(".moved").first.get_by_role("cell")).to_have_text(
        ["expected to pay", "not expected to pay"]
    )
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert "alpha: -9%" in page.evaluate("navigator.clipboard.readText()")
    page.goto(f"{address}disclosures/north.html")  # What was typed is not lost on the way.
    expect(answer.locator("pre")).to_contain_text("alpha: -9%")
    page.get_by_label("Weight of north").fill("60")
    expect(answer).to_contain_text("north, Weight: 60 has no unit")
    expect(page.locator('[aria-invalid="true"]')).to_have_attribute("name", "managers.north.weight")
    page.get_by_label("Weight of north").fill("60%")
    expect(answer).to_contain_text("total 110%, not 100%")
    page.get_by_role("button", name="Back to the spec").click()
    expect(answer).to_be_empty()


def test_it_opens_on_the_board_pack_which_shows_a_what_if_until_that_is_undone(address, page):  # noqa: F811
    page.goto(address)
    pack = page.locator("#live-document")
    expect(pack).to_contain_text("What the board must decide")
    saved = pack.inner_text()
    page.get_by_label("View of north").fill("-9%")
    expect(pack).to_contain_text("A what-if.")
    expect(pack.locator(".decisions")).to_contain_text("Active management is not expected to pay")
    expect(pack.locator(".moved", has_text="-9.00%").first).to_have_attribute("title", "Was +1.30%")
    expect(pack.locator("[data-key]")).to_have_count(0)  # Only the saved spec's figures can be explained.
    page.get_by_role("button", name="Back to the spec").click()
    expect(pack).not_to_contain_text("A what-if.")
    assert pack.inner_text() == saved


def test_no_name_breaks_within_a_word_beside_the_panel(address, page):  # noqa: F811
    page.set_viewport_size({"width": 1440, "height": 900})
    page.goto(address)
    name = page.locator("table.options tbody th a")
    assert name.evaluate("a => (a.textContent = 'Conservatively', a.getClientRects().length)") == 1


def test_in_a_narrow_window_the_panel_is_a_drawer(address, page):  # noqa: F811
    page.set_viewport_size({"width": 900, "height": 700})
    page.goto(address)
    expect(page.get_by_label("View of north")).to_be_hidden()
    page.get_by_role("link", name="What if?").click()
    expect(page.get_by_label("View of north")).to_be_in_viewport()
    page.get_by_role("link", name="Hide").click()
    expect(page.get_by_label("View of north")).to_be_hidden()


@pytest.mark.slow
def test_a_click_on_a_headline_figure_explains_it(address, page):  # noqa: F811
    page.goto(address)
    figure = page.locator('[data-key="options.mix.hurdle"]').first
    figure.click()
    expect(page.get_by_role("dialog")).to_contain_text("options.mix.hurdle = ")
    page.get_by_role("dialog").get_by_role("button", name="options.mix.frontier_slope").click()
    expect(page.get_by_role("dialog")).to_contain_text("options.mix.frontier_slope = ")
    page.get_by_role("button", name="Show every step").click()
    expect(page.get_by_role("dialog")).to_contain_text("numbered as in")
    for text in ("It rests on", "options.mix.hurdle = "):
        page.get_by_role("dialog").get_by_role("button", name="Back").click()
        expect(page.get_by_role("dialog")).to_contain_text(text)
    page.get_by_role("button", name="Close").click()
    figure.press("Enter")
    expect(page.get_by_role("dialog")).to_be_visible()
