"""Reading all that a viewer would show of a PDF."""

from collections.abc import Iterator
from typing import Any

from riskspec.pdf.file import PdfFile, damage_refused, entry
from riskspec.pdf.marks import Printed
from riskspec.pdf.painter import Painter

_ACTIVE_PARTS = {
    "/OpenAction": "an action that runs when it is opened",
    "/AA": "an action that runs by itself",
    "/JavaScript": "a script",
    "/OCProperties": "layers that can be hidden",
    "/XFA": "a form that replaces its pages",
    "/Collection": "a portfolio that replaces its pages",
}


def printed_in(file: PdfFile) -> Printed:
    printed = Printed()
    painter = Painter(file, printed)
    with damage_refused(file.label):
        root = file.reader.root_object
        for part in (root, entry(root, "/Names", {}), entry(root, "/AcroForm", {})):
            printed.oddities.update({words: 1 for key, words in _ACTIVE_PARTS.items() if key in part})
        for number, page in enumerate(file.reader.pages, start=1):
            printed.sizes.append(tuple(round(side) for side in page.mediabox))
            for oddity in _oddities(page):
                printed.oddities.setdefault(oddity, number)
            painter.paint(number, page)
    return printed


def _oddities(page: Any) -> Iterator[str]:
    yield from (words for key, words in _ACTIVE_PARTS.items() if key in page)
    if (
        page.rotation % 360
        or page.user_unit != 1
        or list(entry(page, "/CropBox", page.mediabox)) != page.mediabox
    ):
        yield "a page that is turned, scaled or cropped"
    for reference in entry(page, "/Annots", []):
        annotation = reference.get_object()
        left, bottom, right, top = annotation["/Rect"]
        kind = str(entry(annotation, "/Subtype")).lstrip("/")
        acts = any(key in annotation for key in ("/A", "/AA"))
        contents_link = kind == "Link" and "/AP" not in annotation and entry(annotation, "/BS") == {"/W": 0}
        invisible_signature = kind == "Widget" and (left == right or bottom == top)
        if acts or not (contents_link or invisible_signature):
            yield f"an annotation ({kind})"
