"""HTML to tagged PDF with WeasyPrint: repeatable bytes, and no file or address beyond the bundled fonts."""

import contextlib
import datetime as dt
import io
import logging
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from riskspec.errors import refuse
from riskspec.memory import with_roomy_stack
from riskspec.render.lean import lean_source
from riskspec.resources import bundled, bundled_text

_FONTS_URL = "file:///bundled-fonts/"  # Only a name: the fetcher serves it from the package.
_LONG_KIND = re.compile('<body[^>]* class="(report|board)"').search
_MOST_SAVED = 0.4  # Of a page, by compact.css. A second layout is slow, so it is not tried in vain.
_INSTALL = (
    "Debian or Ubuntu: `sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`. "
    "Fedora: `sudo dnf install pango`. macOS: `brew install pango`. Windows: install MSYS2 and run "
    "`pacman -S mingw-w64-ucrt-x86_64-pango`. The other formats work without: `--format txt,html,csv,xlsx`."
)


@with_roomy_stack
def to_pdf(html: str, date: dt.date, attachments: Mapping[str, bytes], other_layout: bool = False) -> bytes:
    """Every date in the file is `date`.

    A saver's page is made compact if that saves a sheet. Near the limit, a machine's fonts decide.
    So verify also asks for the `other_layout`, which this machine would not choose.
    """
    weasyprint = _weasyprint()
    fetcher, fonts = _shared_setup()
    kind = _LONG_KIND(html)
    own = f"{kind[1]}.css" if kind else "savers.css"
    stylesheets = [_stylesheet(name) for name in ("style.css", "print.css", own)]
    moment = dt.datetime.combine(date, dt.time())
    attached = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content), name=name, created=moment, modified=moment, relationship="Source"
        )
        for name, content in attachments.items()
    ]
    with _errors_raised():
        source = lean_source(weasyprint, html, own == "report.css", fetcher)
        options = {"attachments": attached, "pdf_variant": "pdf/ua-1"}
        document = source.render(fonts, stylesheets=stylesheets, **options)
        overflows = not kind and _last_page_is_short(document.pages)
        if overflows or other_layout:
            compact = source.render(fonts, stylesheets=[*stylesheets, _stylesheet("compact.css")], **options)
            is_chosen = overflows and len(compact.pages) < len(document.pages)
            document = compact if is_chosen != other_layout else document
        content: bytes = document.write_pdf(finisher=_give_headers_a_scope, **options)
    return content


def _last_page_is_short(pages: list[Any]) -> bool:
    if len(pages) < 2 or "main" not in pages[-1].anchors:
        return False
    _, top, _, bottom = pages[-1].anchors["main"]
    return bool(bottom - top < _MOST_SAVED * pages[-1].height)


def _give_headers_a_scope(_document: object, pdf: Any) -> None:
    """WeasyPrint tags a header cell, but does not say whether it heads a column or a row."""
    tags: list[Any] = [item for item in pdf.objects if isinstance(item, dict) and "S" in item]
    elements = {tag.reference: tag for tag in tags}
    for element in tags:
        if element["S"] == "/TH":
            group = elements[elements[element["P"]]["P"]]
            attributes = element.setdefault("A", type(element)({"O": "/Table"}))
            attributes["Scope"] = "/Column" if group["S"] == "/THead" else "/Row"


def _weasyprint() -> Any:
    try:
        # Without its libraries WeasyPrint prints advice of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (ImportError, OSError) as error:
        raise refuse(
            "PDFs need the Pango and HarfBuzz libraries, which are not installed.", _INSTALL
        ) from error
    return weasyprint


@cache
def _shared_setup() -> tuple[Any, Any]:
    weasyprint = _weasyprint()
    fonts_by_url = {_FONTS_URL + path.name: path for path in (bundled() / "fonts").glob("*.ttf")}

    class BundledOnly(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in fonts_by_url:
                return weasyprint.urls.URLFetcherResponse(url, fonts_by_url[url].read_bytes())
            if url.startswith("data:"):
                return super().fetch(url)
            raise ValueError("a document may load nothing from outside itself")

    return BundledOnly(allowed_protocols={"data"}), weasyprint.text.fonts.FontConfiguration()


@cache
def _stylesheet(name: str) -> Any:
    """Parsed once in each process."""
    fetcher, fonts = _shared_setup()
    with _errors_raised():
        return _weasyprint().CSS(
            string=bundled_text(name), base_url=_FONTS_URL, url_fetcher=fetcher, font_config=fonts
        )


@contextlib.contextmanager
def _errors_raised() -> Iterator[None]:
    """WeasyPrint only logs a broken image or chart, and would print the page without it."""
    messages: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.levelno >= logging.ERROR:
                messages.append(record.getMessage())
            elif ".notdef" in record.getMessage():
                _warn_of_missing_font()

    logger, collector = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
    if messages:
        raise refuse(
            f"A PDF could not be drawn in full: {messages[0][:300]}",
            "Check the logo and any template overrides.",
        )


@cache
def _warn_of_missing_font() -> None:
    logging.getLogger("riskspec").warning(
        "warning: No installed font has some of the letters in a PDF, so they print as empty boxes.\n"
        "  Install a font for that script, such as one of the Noto family, and run again."
    )
