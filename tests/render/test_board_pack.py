"""The board pack as it is published: its pages, its charts as files, and their verification."""

import io
import json
import re
import shutil
from xml.etree import ElementTree

import numpy as np
import pytest
from pdfua import validate
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from riskspec.audit.verify.differences import without_markup
from riskspec.audit.verify.verdict import Status
from riskspec.findings import catalogue
from riskspec.render.branding import Brand
from riskspec.render.charts.board import _apart
from riskspec.render.charts.canvas import FONT_SIZE
from riskspec.render.pdf import to_pdf
from riskspec.render.templates import BOARD_PACK, Templates
from riskspec.resources import bundled_text
from support.keys import new_key
from support.published import altered, attachments, drawing, edit_manifest, said, verdict_on
from support.risk_budget import Fund

WORDS = """# Summary
A **calm** quarter. <script>alert(1)</script> ![a](http://example.org/a.png) [b](http://example.org)
## Looking ahead
# Manager: south
Visited in May.
# Actions
| Action | Owner | Date |
|---|---|---|
| Review West | Chair | 2023-11-30 |
"""


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    fund = Fund(tmp_path_factory.mktemp("board"))
    fund.option |= {
        "name": "Mix <&> Match",
        "actual": {"shares": "78%", "bonds": "22%"},
        "ranges": {"shares": {"max": "75%"}},
        "max_tracking_error": "5%",
        "value": 2_000_000,
        "series": "r/North",
    }
    fund.managers["west"]["max_tracking_error"] = "2%"
    fund.spec["stress_tests"] = {
        "crash": {"name": "A crash", "shocks": {"shares": "-30%"}, "max_loss": "20%"}
    }
    fund.spec["commentary"] = {"file": "words.md"}
    (fund.folder / "words.md").write_text(WORDS, encoding="utf-8")
    return fund.run()


@pytest.fixture(scope="module")
def out(result, tmp_path_factory):
    result.write(folder := tmp_path_factory.mktemp("out"), ["html", "xlsx"])
    return folder


@pytest.fixture(scope="module")
def html(out):
    return (out / "board.html").read_text(encoding="utf-8").partition("</head>")[2]


def words_of(html):
    return " ".join(without_markup(html).split())


@pytest.mark.slow
def test_the_opening_gives_each_breach_with_its_cure(html):
    opening = words_of(html.partition('<section class="option')[0])
    assert "78.0% is held, against a maximum of 75%" in opening
    assert "Move USD 60,000 (3.0% of the option) from shares to bonds." in opening
    assert "A stress loss is over its limit" in opening
    assert "Overdue: 1 of the 1 open action" in opening.replace(" :", ":")


@pytest.mark.slow
def test_no_code_or_spec_key_is_printed(html):
    assert re.findall(r"\w+_\w+|`|\btau\b", words_of(html)) == []


def test_every_kind_of_decision_has_plain_words():
    kinds = catalogue().items()
    deciding = [
        code
        for code, each in kinds
        if each.severity == "breach" or each.untested_limit or each.needs_decision
    ]
    assert [code for code in deciding if f'"{code}": (' not in bundled_text("board/decisions.html")] == []


def test_the_funds_words_are_marked_as_its_own_and_hold_no_markup_of_their_own(html):
    assert re.search(r"The fund’s own summary</p>\s*<p>A <strong>calm</strong> quarter. &lt;script&gt;", html)
    assert not re.search('<script|<img|href="http', html)
    assert "Visited in May." in html


def test_every_link_leads_to_a_section(html, out):
    report = (out / "report.html").read_text(encoding="utf-8")
    links = set(re.findall(r'href="(report\.html)?#([^"]+)"', html))
    assert len(links) > 5
    assert [anchor for page, anchor in links if f'id="{anchor}"' not in (report if page else html)] == []


def test_each_chart_is_a_file_with_its_title_as_text(html, out):
    files = sorted((out / "charts").glob("*.svg"))
    assert len(files) == html.count("<figure>") > 2
    texts = {path.name: " ".join(ElementTree.parse(path).getroot().itertext()) for path in files}
    assert all("Confidential" in text for text in texts.values())
    assert "Mix <&> Match: the weight held" in texts["mix-weights.svg"]
    assert "1 loss is over its limit" in texts["stress-tests.svg"]


def test_the_workbook_opens_on_its_contents(out):
    workbook = CalamineWorkbook.from_path(out / "results.xlsx")
    rows = workbook.get_sheet_by_index(0).to_python()[4:]
    assert workbook.sheet_names == ["Contents", *(row[1] for row in rows)]
    assert "The loss in each stress test, against its limit" in [row[0] for row in rows]


@pytest.mark.slow
def test_a_folder_verifies_until_a_chart_is_altered(out, tmp_path):
    copy = shutil.copytree(out, tmp_path / "copy")
    assert verdict_on(copy)[0] is Status.REPRODUCES
    chart = copy / "charts/stress-tests.svg"
    chart.write_bytes(chart.read_bytes().replace(b">20%<", b">30%<"))
    edit_manifest(copy)
    status, text = verdict_on(copy)
    assert status is not Status.REPRODUCES
    assert "charts/stress-tests.svg" in text


def test_a_later_run_removes_the_charts_that_it_does_not_draw(result, out, tmp_path):
    copy = shutil.copytree(out, tmp_path / "copy")
    result.write(copy, ["txt"])
    assert not list(copy.glob("board.*")) + list(copy.glob("charts"))


@pytest.fixture(scope="module")
def printed(result, tmp_path_factory):
    result.write(folder := tmp_path_factory.mktemp("printed"), ["pdf"])
    return folder


@pytest.mark.slow
def test_the_validator_finds_nothing(printed):
    report = validate(printed / "board.pdf")
    assert list(report.findings) == []
    assert {outcome.rule_id for outcome in report.skipped} <= {"UA-14-001"}


@pytest.mark.slow
@pytest.mark.parametrize("room", [20, 35, 50])
def test_the_outlook_stays_whole_and_the_managers_begin_with_six_rows(result, room):
    """`room` is the millimetres that are left on the page where each table's heading would stand."""
    html = Templates(result, Brand()).fill(BOARD_PACK, "print").html
    start, _, rest = html.partition('<main id="main">')
    filler = f'<div style="break-before: page; height: {267 - room}mm">Filler</div>'
    managers = re.search("<h3>Every manager.*?</table>", rest, re.DOTALL)[0]
    managers = re.sub("(?<=<tbody>).*(?=</tbody>)", lambda rows: 3 * rows[0], managers, flags=re.DOTALL)
    outlook = re.search(r"<section[^>]*>\s*<h2>The outlook.*?</section>", rest, re.DOTALL)[0]
    pdf = to_pdf(f"{start}<main>{filler}{managers}{filler}{outlook}</main>", result.fund.as_of, {})
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]
    assert next(page for page in pages if "Every manager" in page).count("north") >= 2
    assert "The return expected is" in next(page for page in pages if "The outlook" in page)


def test_the_labels_of_two_lines_that_end_together_stand_apart():
    assert np.diff(_apart([40, 41])) >= 1.3 * FONT_SIZE


@pytest.mark.slow
def test_the_pdf_is_tagged_carries_everything_verifies_and_is_signed(printed, tmp_path, tmp_path_factory):
    shutil.copytree(printed, tmp_path, dirs_exist_ok=True)
    pdf = tmp_path / "board.pdf"
    assert "/StructTreeRoot" in PdfReader(pdf).trailer["/Root"]
    carried = attachments(pdf)
    assert carried.keys() == attachments(tmp_path / "report.pdf").keys()
    assert json.loads(carried["manifest.json"])["document"] == "board"
    assert verdict_on(pdf)[0] is verdict_on(tmp_path)[0] is Status.REPRODUCES
    key = new_key(tmp_path_factory.mktemp("keys") / "fund", "Test Fund")
    assert "Signed 2 PDFs" in said("sign", tmp_path, "--key", key.p12)[1]
    assert said("verify", pdf, "--trust", key.pem)[0] == 0
    covered = drawing(lambda page: page + b"\n1 1 1 rg 0 300 600 300 re f\n")
    assert (
        verdict_on(altered(pdf, tmp_path / "forged.pdf", pages=covered, rehash=True))[0]
        is not Status.REPRODUCES
    )
