"""The printed pages: what is caught, and what is no cause for alarm."""

import io
import re
import shutil
from functools import cache

import pytest
import weasyprint.pdf.fonts
from fontTools.ttLib import TTFont
from pypdf.annotations import FreeText
from pypdf.generic import DictionaryObject, NameObject, RectangleObject

import riskspec
from riskspec.audit.verify.pages import compare_pages
from riskspec.audit.verify.wording import Known, reworded
from riskspec.pdf.file import PdfFile
from riskspec.pdf.printed import printed_in
from riskspec.render.branding import Branding
from riskspec.render.pdf import to_pdf
from riskspec.render.templates import Templates, pages_of
from riskspec.resources import bundled
from support.published import altered, drawing, run, said, small_spec

OTHER_RELEASE = {"build": "0" * 64}


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    return small_spec(tmp_path_factory.mktemp("fund"))


@pytest.fixture(scope="module")
def pdf(spec):
    return run(spec, spec.parent / "out", "--format", "pdf") / "disclosures/growth.pdf"


@pytest.fixture(scope="module")
def results(spec):
    return riskspec.run(spec)


def marks_of(content):
    return printed_in(PdfFile(content, "test.pdf"))


@cache
def genuine(pdf):
    return marks_of(pdf.read_bytes())


def isolated(extra):
    return drawing(lambda content: b"q\n" + content + b"\nQ\n" + extra)


def covering(mark):
    return isolated(b"1 1 1 rg %f %f %f %f re f" % (*mark.box[:2], mark.box.width, mark.box.height))


def swap_glyphs(writer):
    """The text still reads 1 and 7 to a program, but not to a person."""
    for font in writer.pages[0]["/Resources"]["/Font"].values():
        stream = font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]["/FontFile2"]
        program, saved = TTFont(io.BytesIO(stream.get_data())), io.BytesIO()
        one, two = (
            program.getGlyphName(TTFont(bundled() / "fonts/SourceSans3-Regular.ttf").getGlyphID(name))
            for name in ("one", "two")
        )
        program["glyf"][two] = program["glyf"][one]
        program.save(saved)
        stream.set_data(saved.getvalue())


def alterations(pdf):
    marks = genuine(pdf).marks
    figure = next(mark for mark in marks if re.fullmatch(r"-\d+\.\d%", mark.text or ""))
    bar = max(
        (mark for mark in marks if mark.picture and mark.text is None),
        key=lambda mark: mark.box.width * mark.box.height,
    )
    return {
        "covered figure": (covering(figure), f"“{figure.text}” is painted over"),
        "covered chart": (covering(bar), "a chart or image is painted over"),
        "added line": (isolated(b"0 0 1 RG 50 50 m 300 50 l S"), "other lines, fills or colours"),
        "invisible text": (drawing(lambda content: content.replace(b"BT", b"BT 3 Tr", 1)), "is not legible"),
        "annotation": (
            lambda writer: writer.add_annotation(0, FreeText(text="-1.0%", rect=figure.box)),
            "an annotation (FreeText)",
        ),
        "added page": (lambda writer: writer.add_blank_page(), "there are 2 pages, where 1"),
        "action": (
            lambda writer: writer.root_object.update({NameObject("/OpenAction"): DictionaryObject()}),
            "has an action",
        ),
        "cropped": (
            lambda writer: writer.pages[0].__setitem__(
                NameObject("/CropBox"), RectangleObject((0, 400, 595, 842))
            ),
            "cropped",
        ),
        "font": (swap_glyphs, "the font draws other shapes for 2"),
    }


def faults_of(content, pdf, source="", known=None):
    return " ".join(compare_pages(marks_of(content), genuine(pdf), source, known).faults)


@pytest.mark.parametrize(
    "kind",
    [
        "covered figure",
        "covered chart",
        "added line",
        "invisible text",
        "annotation",
        "added page",
        "action",
        "cropped",
        "font",
    ],
)
def test_an_altered_page_is_caught_without_its_recorded_hash(pdf, tmp_path, kind):
    edit, expected = alterations(pdf)[kind]
    assert expected in faults_of(altered(pdf, tmp_path / "x.pdf", edit).read_bytes(), pdf)


@pytest.mark.parametrize("kind", ["covered figure", "annotation"])
def test_claiming_another_release_does_not_excuse_a_cover(pdf, tmp_path, kind):
    edit, expected = alterations(pdf)[kind]
    status, text = said("verify", altered(pdf, tmp_path / "x.pdf", edit, manifest=OTHER_RELEASE, rehash=True))
    assert status == 1 and expected in text


def test_genuine_attachments_under_altered_pages_fail_in_any_release(pdf, tmp_path):
    edit, _ = alterations(pdf)["added line"]
    status, text = said("verify", altered(pdf, tmp_path / "x.pdf", edit, manifest=OTHER_RELEASE))
    assert status == 1 and "ok Figures" in text and "page 1 has been changed since it was published" in text


def test_saving_the_file_with_another_program_changes_nothing(pdf, tmp_path):
    assert said("verify", altered(pdf, tmp_path / "x.pdf"))[0] == 0


def source_of(results, index=1):
    return Templates(results, Branding()).fill(pages_of(results)[index], "print").html


def printed(results, source):
    return to_pdf(source, results.fund.as_of, {})


def test_a_changed_figure_word_or_bar_is_caught(pdf, results):
    source, low = source_of(results), f"{results.disclosures['growth'].one_year.p1:.1%}"
    lying = printed(results, source.replace(low, "-1.0%"))
    assert f"“-1.0%” is printed where “{low}” is expected" in faults_of(lying, pdf, source)
    assert "-1.0%" in faults_of(lying, pdf, source, Known([-0.01]))
    softened = printed(results, source.replace("is not a stop-loss", "is a stop-loss"))
    assert "“not” is missing" in faults_of(softened, pdf, source)
    shortened = re.sub(r'(<path d="M)([\d.]+)', lambda match: f"{match[1]}{float(match[2]) + 2}", source)
    assert "a chart or image on page 1 is drawn differently" in faults_of(
        printed(results, shortened), pdf, source
    )


def test_the_other_font_subsetter_is_no_alarm(pdf, results, monkeypatch):
    monkeypatch.setattr(weasyprint.pdf.fonts, "harfbuzz_subset", None)
    content = printed(results, source_of(results))
    found = compare_pages(marks_of(content), genuine(pdf), "", None)
    assert PdfFile(content, "").page_digests() != PdfFile(pdf.read_bytes(), "").page_digests()
    assert (found.faults, found.reflowed) == ([], False)


def test_other_line_and_page_breaks_are_no_alarm(results):
    rows = "".join(f"<tr><td>Row {row}</td><td>{row}.5%</td></tr>" for row in range(60))
    table = f"<table><thead><tr><th>Name</th><th>Share</th></tr></thead><tbody>{rows}</tbody></table>"
    source = source_of(results, 0).replace("</body>", f"{table}</body>")
    wider = source.replace("<body ", '<body style="word-spacing: .8pt; padding-top: 200pt" ')
    found = compare_pages(marks_of(printed(results, wider)), marks_of(printed(results, source)), source, None)
    assert (found.faults, found.reflowed) == ([], True)


def test_a_later_release_with_other_wording_and_design_verifies_the_pdf(pdf, tmp_path, monkeypatch):
    later = shutil.copytree(bundled(), tmp_path / "disclosures")
    page = later / "disclosure/page.html"
    text = page.read_text().replace("can fall as well as rise", "may go down")
    page.write_text(
        text.replace(
            "{{ parts.range_of_amounts(product) }}",
            "<p>The deepest fall was {{ product.deepest_fall | percent }}.</p>",
        )
    )
    monkeypatch.setattr("riskspec.render.templates.bundled", lambda: later)
    assert said("verify", pdf)[0] == 1
    monkeypatch.setattr("riskspec.audit.verify.verifier.installed_build", lambda: "later")
    status, text = said("verify", pdf)
    assert status == 0 and "is printed where “may go down” is expected" in text
    assert "Versions differ" in text and "charts and layout were not compared" in text


@pytest.mark.parametrize(
    ("published", "figures_differ"),
    [
        ("Over a year -12.3% 4.5% 20.1% from 2,600 returns", False),
        ("1 year -12.3% 20.1% from 2,600 returns", False),
        ("1 year -12.34% 4.46% 20.10% from 2,600 returns", False),
        ("1 year -12.3% 4.5% 20.1% from 2,600 returns whose volatility is 9.9%", False),
        ("1 year -12.3% 4.5% 20.1% from 2,600 returns whose volatility is 7.7%", True),
        ("1 year 12.3% 4.5% 20.1% from 2,600 returns", True),
        ("1 year -12.2% 4.5% 20.1% from 2,600 returns", True),
        ("1 year 4.5% -12.3% 20.1% from 2,600 returns", True),
        ("5 year -12.3% 4.5% 20.1% from 2,600 returns", True),
        ("Over twelve months: 12.3% 4.5% 20.1% from 2,600 returns", True),
        ("Over twelve months: 20.1% 4.5% -12.3% from 2,600 returns", True),
    ],
)
def test_wording_is_told_from_figures(published, figures_differ):
    known = Known([-0.1234, 0.0446, 0.201, 2600, 0.099])
    figures, wording = reworded(published, "1 year -12.3% 4.5% 20.1% from 2,600 returns", known)
    assert bool(figures) == figures_differ and (figures or wording)
