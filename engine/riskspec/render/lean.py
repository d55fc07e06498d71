"""Ways to give WeasyPrint a document so that it draws the same pages with less work.

Two reach past its documented interface. Each is left aside if a later version has moved what it needs.
"""

import re
from base64 import b64encode
from contextlib import suppress
from functools import cache
from typing import Any
from xml.etree import ElementTree

_CHART = re.compile(r"<svg [^>]*><title>(.*?)</title>.*?</svg>", re.DOTALL)
_TRACEABLE = re.compile(r'<span data-key="[^"]*">([^<]*)</span>')
_SPACE_AT_END = re.compile(r"[ \n]+(</(?:p|li|t[dh]|caption)>)")
_SPACE_BETWEEN_ROWS = re.compile(r"\n(</?t(?:r|head|body)\b)")
_CELL = re.compile(r'<td(?: class="([^"]*)")?')
_VOID = re.compile(r"(<(?:meta|col|img|br)\b[^>]*)>")
_UNUSED_RULE = re.compile(r"^(::note-|::footnote-|[^{}\n]*\[dir[=\]])[^{}\n]*\{[^{}\n]*\}$", re.MULTILINE)


def lean_source(weasyprint: Any, html: str, is_report: bool, fetcher: Any) -> Any:
    """As `weasyprint.HTML`. A report is parsed as XML where it can be, which is far quicker."""
    html, source_class = lean_html(html, is_report), _with_lean_defaults(weasyprint)
    if is_report:
        with suppress(ElementTree.ParseError, AttributeError):
            source = source_class(string="", url_fetcher=fetcher)
            if source.etree_element is source.wrapper_element.etree_element:
                source.etree_element = parsed_as_xml(html)
                source.wrapper_element = source.wrapper_element.from_html_root(source.etree_element)
                return source
    return source_class(string=html, url_fetcher=fetcher)


def lean_html(html: str, is_report: bool) -> str:
    html = _TRACEABLE.sub(r"\1", _CHART.sub(_as_image, html))
    # Where a last space alone overflows, WeasyPrint breaks the line after its first word.
    html = _SPACE_AT_END.sub(r"\1", _SPACE_BETWEEN_ROWS.sub(r"\1", html))
    return _CELL.sub(_marked_if_words, html) if is_report else html


def parsed_as_xml(html: str) -> ElementTree.Element:
    return ElementTree.fromstring(_VOID.sub(r"\1/>", html))


def _as_image(chart: re.Match[str]) -> str:
    """Its shapes are then neither parsed as HTML nor matched against the stylesheets."""
    source = b64encode(chart[0].encode()).decode()
    return f'<img class="chart" alt="{chart[1]}" src="data:image/svg+xml;base64,{source}">'


def _marked_if_words(cell: re.Match[str]) -> str:
    """Four cells in five hold a figure, so in print report.css styles the bare cell as one."""
    classes = (cell[1] or "").split()
    if classes == ["n"]:
        return "<td"
    return cell[0] if "n" in classes else f'<td class="{" ".join(["words", *classes])}"'


@cache
def _with_lean_defaults(weasyprint: Any) -> Any:
    """Its default styles for footnotes and right-to-left text would be worked out for every element."""
    if not (css := getattr(getattr(weasyprint, "html", None), "UA", None)):
        return weasyprint.HTML
    defaults = weasyprint.CSS(string=_UNUSED_RULE.sub("", css).replace("\n::marker {", "\nli::marker {"))

    class Source(weasyprint.HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, *_: object, **__: object) -> list[Any]:
            return [defaults]

    return Source
