"""HTML and default styles, put so that WeasyPrint draws the same pages with less work."""

import re
from base64 import b64encode

_CHART = re.compile(r"<svg [^>]*><title>(.*?)</title>.*?</svg>", re.DOTALL)
_SPACE_AT_END = re.compile(r"[ \n]+(</(?:p|li|t[dh]|caption)>)")
_TRACEABLE = re.compile(r'<span data-key="[^"]*">([^<]*)</span>')
_CELL = re.compile(r'<td(?: class="([^"]*)")?')
_UNUSED_RULE = re.compile(r"^(::note-|::footnote-|[^{}\n]*\[dir[=\]])[^{}\n]*\{[^{}\n]*\}$", re.MULTILINE)


def lean_defaults(css: str) -> str:
    """Less the rules for footnotes and right-to-left text, which would be worked out for every element."""
    return _UNUSED_RULE.sub("", css).replace("\n::marker {", "\nli::marker {")


def lean_html(html: str, is_report: bool) -> str:
    html = _TRACEABLE.sub(r"\1", _CHART.sub(_as_image, html))
    # Where such a space alone overflows, WeasyPrint breaks the line after its first word.
    html = _SPACE_AT_END.sub(r"\1", html)
    return _CELL.sub(_marked_if_words, html) if is_report else html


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
