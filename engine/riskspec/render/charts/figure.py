"""A chart in its figure: a caption, the drawing, and words for a reader who cannot see it."""

from collections.abc import Callable, Iterable
from itertools import islice

from markupsafe import Markup, escape

from riskspec.render.charts.canvas import FULL_WIDTH, HALF_WIDTH, PHONE_WIDTH, Canvas
from riskspec.render.charts.look import Look

_MOST_SENTENCES = 40


def figure(
    look: Look,
    title: str,
    sentences: Iterable[str],
    draw: Callable[[Canvas], float],
    half: bool = False,
    captioned: bool = True,
) -> Markup:
    """`draw` fills a canvas of any width, and gives the height that it used."""
    words = Markup(" ").join([escape(title) + ".", *islice(sentences, _MOST_SENTENCES)])
    label = escape(words.striptags())
    widths = {"": HALF_WIDTH if half else FULL_WIDTH}
    if look.for_phones:
        widths = {' class="wide"': widths[""], ' class="narrow"': PHONE_WIDTH}
    drawings = []
    for kind, width in widths.items():
        height = draw(canvas := Canvas(width))
        # WeasyPrint takes a drawing's words from its title, which a browser would show as a tooltip.
        named = (kind, f"<title>{label}</title>") if look.printed else (f'{kind} aria-label="{label}"', "")
        drawings.append(canvas.svg(height, *named))
    # The site's script scales the amounts in this copy, and names the drawings from it again.
    copy = f"<p hidden>{words}</p>" if "<span" in words and look.on_site else ""
    size = ' class="half"' if half else ""
    caption = f"<figcaption>{escape(title)}</figcaption>" if captioned else ""
    return Markup(f"<figure{size}>{caption}\n{''.join(drawings)}{copy}</figure>")
