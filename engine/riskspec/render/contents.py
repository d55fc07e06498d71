"""The table of contents, from a document's own headings."""

import re

_HEADING = re.compile(r"<h([23])((?: [^>]*)?)>(.*?)</h\1>", re.DOTALL)
_PLACEHOLDER = "<!--contents-->"
_MOST_ENTRIES = 60


def with_contents(html: str) -> str:
    """Replace the placeholder with links to the h2 and h3 after it; to the h2 alone if there are many."""
    before, placeholder, after = html.partition(_PLACEHOLDER)
    if not placeholder:
        return html
    entries: list[tuple[str, str]] = []

    def anchored(match: re.Match[str]) -> str:
        level, attributes, words = match.groups()
        anchor = f"part-{len(entries) + 1}"
        entries.append((level, f'<li class="level-{level}"><a href="#{anchor}">{words.strip()}</a></li>'))
        return f'<h{level} id="{anchor}"{attributes}>{words}</h{level}>'

    after = _HEADING.sub(anchored, after)
    shown = [item for level, item in entries if level == "2" or len(entries) <= _MOST_ENTRIES]
    return before + "<ol>\n" + "\n".join(shown) + "\n</ol>" + after
