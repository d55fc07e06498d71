import datetime as dt
import io

import pytest
import tinyhtml5
from pypdf import PdfReader

import riskspec
from riskspec import InputError
from riskspec.render.branding import Brand
from riskspec.render.contents import with_contents
from riskspec.render.lean import lean_html, parsed_as_xml
from riskspec.render.pdf import _warn_of_missing_font, to_pdf
from riskspec.render.templates import Templates, pages_of
from support import ROOT, pdf_text, prose, write_spec
from support.examples import example_result

DAY = dt.date(2023, 12, 31)


def test_the_bundled_font_is_used():
    page = PdfReader(io.BytesIO(to_pdf("<html lang=en><p>Ωmega Фонд 123</p>", DAY, {}))).pages[0]
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("Source-Sans-3" in font for font in fonts)


def test_a_page_cannot_read_a_file(tmp_path):
    (tmp_path / "secret.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>')
    with pytest.raises(InputError, match="nothing from outside"):
        to_pdf(f'<html lang=en><img alt=x src="{(tmp_path / "secret.svg").as_uri()}">', DAY, {})


def test_a_letter_that_no_font_has_is_reported(caplog):
    _warn_of_missing_font.cache_clear()
    to_pdf("<html lang=en><p>Fund \U00050000</p>", DAY, {})
    assert "print as empty boxes" in caplog.text


@pytest.mark.slow
def test_a_very_long_report_says_which_pages_it_leaves_out(tmp_path, monkeypatch):
    monkeypatch.setattr("riskspec.render.templates.MOST_PRINTED_SECTIONS", 0)
    riskspec.run(write_spec(tmp_path)).write(tmp_path / "out", ["txt", "pdf"])
    printed = pdf_text((tmp_path / "out/report.pdf").read_bytes())
    assert "left out of this PDF" in printed and "As published, on" not in printed
    assert "As published, on" in prose(tmp_path / "out/report.txt")


def report(body):
    return f'<html lang="en" style="--accent: #123456"><title>A</title><body class="report">{body}'


def lines_by_page(html):
    pages = PdfReader(io.BytesIO(to_pdf(html, DAY, {}))).pages
    return [page.extract_text().splitlines()[:-1] for page in pages]


def test_letters_are_not_joined():
    page = PdfReader(io.BytesIO(to_pdf("<html lang=en><p>office fjord aft</p>", DAY, {}))).pages[0]
    (font,) = page["/Resources"]["/Font"].values()
    letters = font.get_object()["/ToUnicode"].get_data().partition(b"beginbfchar")[2].split(b"endbfchar")[0]
    assert {len(line.split()[1]) for line in letters.strip().splitlines()} == {len("<0066>")}


def test_a_line_that_just_fits_is_not_broken_after_its_first_word():
    paragraphs = (
        f'<p style="width: {width}px">180 monthly returns to June\n</p>' for width in range(150, 175)
    )
    (lines,) = lines_by_page(report("".join(paragraphs)))
    assert "180" not in map(str.strip, lines) and {"June", "180 monthly returns to June"} <= set(lines)


@pytest.mark.parametrize("room", [40, 60, 140, 160])
def test_a_table_leaves_three_rows_or_none_on_a_page(room):
    rows = "".join(f"<tr><td>row {number}</td></tr>" for number in range(9))
    pages = lines_by_page(report(f'<p style="height: {1000 - room}px">A</p><table><tbody>{rows}</table>'))
    counts = [sum(line.startswith("row") for line in page) for page in pages]
    assert sum(counts) == 9 and len(counts) == 2 and not {1, 2} & set(counts)


def test_the_contents_give_each_page_and_leave_out_the_parts_of_the_method():
    chapters = (
        '<h2>One</h2><h3>Part</h3><h2 class="listed-alone">Method</h2><h3>Step</h3><h2>End</h2><h3>Last</h3>'
    )
    html = with_contents(f"<style>h2 {{ break-before: page }}</style><nav><!--contents--></nav>{chapters}")
    listed = " ".join(lines_by_page(report(html))[0]).split()
    assert listed == ["One", "2", "Part", "2", "Method", "3", "End", "4", "Last", "4"]


def test_leaner_default_styles_draw_the_same_bytes(monkeypatch):
    html = report('<h1>A</h1><ol><li>B<ul><li><a href="#c">C</a></ul></ol><dl id="c"><dt>D<dd>E</dl><hr>')
    lean = to_pdf(html, DAY, {})
    monkeypatch.setattr("riskspec.render.lean._with_lean_defaults", lambda weasyprint: weasyprint.HTML)
    assert to_pdf(html, DAY, {}) == lean


@pytest.mark.slow
@pytest.mark.parametrize("spec", sorted(ROOT.glob("specs/*/fund.yaml")), ids=lambda spec: spec.parent.name)
def test_a_report_read_as_xml_is_what_a_browser_would_read(spec):
    def elements(root):
        return [(e.tag, e.attrib, (e.text or "").strip(), (e.tail or "").strip()) for e in root.iter()]

    results = example_result(spec)._computation.results
    html = lean_html(Templates(results, Brand()).fill(pages_of(results)[0], "print").html, is_report=True)
    assert elements(parsed_as_xml(html)) == elements(tinyhtml5.parse(html, namespace_html_elements=False))


def test_a_report_is_drawn_alike_whether_or_not_it_is_xml():
    assert lines_by_page(report("<p>A&#160;B</p></body></html>")) == [["A\xa0B"]]
    assert lines_by_page(report("<p>A&nbsp;B")) == [["A\xa0B"]]
