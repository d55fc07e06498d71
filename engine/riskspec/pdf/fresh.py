"""A PDF that WeasyPrint has just drawn, to be sealed.

A tagged report has thousands of objects, and pypdf's writer would copy them all.
"""

import zlib
from typing import Any

from riskspec.pdf.file import PdfFile

_STREAM = b"<<%b/Length %d>>\nstream\n%b\nendstream"


class FreshPdf(PdfFile):
    def __init__(self, content: bytes) -> None:
        super().__init__(content, "a new PDF")

    def with_attachment(self, name: str, content: bytes) -> bytes:
        """The same file, with an update (ISO 32000, 7.5.6) that adds a JSON file to its attachments."""
        trailer: Any = self.reader.trailer
        listing, size = trailer["/Root"]["/Names"].raw_get("/EmbeddedFiles"), trailer["/Size"]
        pairs = listing.get_object()["/Names"]
        numbers = {str(key): file.idnum for key, file in zip(pairs[::2], pairs[1::2], strict=True)} | {
            name: size
        }
        names = b"".join(b"(%b) %d 0 R" % (key.encode("ascii"), numbers[key]) for key in sorted(numbers))
        own, packed = name.encode("ascii"), zlib.compress(content)
        kind = (
            b"/Type /EmbeddedFile/Subtype /application#2Fjson/Params <</Size %d>>/Filter /FlateDecode"
            % len(content)
        )
        objects = {
            listing.idnum: b"<</Names [%b]>>" % names,
            size: b"<</Type /Filespec/F (%b)/UF (%b)/EF <</F %d 0 R>>/AFRelationship /Supplement>>"
            % (own, own, size + 1),
            size + 1: _STREAM % (kind, len(packed), packed),
        }
        written, starts = self.content, []
        for number, body in objects.items():
            starts.append(len(written))
            written += b"%d 0 obj\n%b\nendobj\n" % (number, body)
        rows = b"".join(b"\1" + start.to_bytes(5) + b"\0" for start in (*starts, len(written)))
        roots = tuple(trailer.raw_get(key).idnum for key in ("/Root", "/Info"))
        table = b"/Type /XRef/W [1 5 1]/Index [%d 1 %d 3]/Size %d" % (listing.idnum, size, size + 3)
        table += b"/Root %d 0 R/Info %d 0 R/Prev %b" % (
            *roots,
            self.content.rpartition(b"startxref")[2].split()[0],
        )
        last = b"%d 0 obj\n%b\nendobj\n" % (size + 2, _STREAM % (table, len(rows), rows))
        return written + last + b"startxref\n%d\n%%%%EOF\n" % len(written)
