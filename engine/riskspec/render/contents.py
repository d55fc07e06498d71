"""The table of contents, from a document's own headings."""

import re
from itertools import count

from markupsafe import Markup

_HEADING = re.compile(r"<h([23])((?: [^>]*)?)>(.*?)</h\1>", re.DOTALL)
_PLACEHOLDER = "<!--contents-->"
_MOST_ENTRIES = 60


def anchor_of(heading: str) -> str:
    """From its words, so that another document can link to it: `what-members-earned`."""
    return "-".join(re.findall(r"\w+", heading.lower())) or "part"


def with_contents(html: str) -> str:
    """Replace the placeholder with links to the h2 and h3 after it; to the h2 alone if there are many.

    The h3 under an h2 of class `listed-alone` are left out too.
    """
    before, placeholder, after = html.partition(_PLACEHOLDER)
    if not placeholder:
        return html
    entries: list[tuple[str, str]] = []
    taken, lists_parts = {"main"}, True

    def anchored(match: re.Match[str]) -> str:
        nonlocal lists_parts
        level, attributes, words = match.groups()
        stem = anchor_of(Markup(words).striptags())
        anchor = next(each for n in count(1) if (each := f"{stem}-{n}" if n > 1 else stem) not in taken)
        taken.add(anchor)
        if level == "2" or lists_parts:
            entries.append((level, f'<li class="level-{level}"><a href="#{anchor}">{words.strip()}</a></li>'))
        if level == "2":
            lists_parts = "listed-alone" not in attributes
        return f'<h{level} id="{anchor}"{attributes}>{words}</h{level}>'

    after = _HEADING.sub(anchored, after)
    shown = [item for level, item in entries if level == "2" or len(entries) <= _MOST_ENTRIES]
    return before + "<ol>\n" + "\n".join(shown) + "\n</ol>" + after
