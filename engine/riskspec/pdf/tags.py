"""What a tagged PDF tells a screen reader in place of what is printed."""

from typing import Any

from pypdf.generic import IndirectObject

from riskspec.pdf.file import PdfFile, damage_refused, entry

SPOKEN = ("/Alt", "/ActualText", "/E")


def descriptions_in(file: PdfFile) -> set[str]:
    found, seen = set[str](), set[int]()
    with damage_refused(file.label):
        waiting: list[Any] = [entry(file.reader.root_object, "/StructTreeRoot")]
        while waiting:
            if isinstance(item := waiting.pop(), IndirectObject):
                waiting += [] if item.idnum in seen else [item.get_object()]
                seen.add(item.idnum)
            elif isinstance(item, list):
                waiting += item
            elif isinstance(item, dict):
                found.update(" ".join(str(item[key]).split()) for key in SPOKEN if key in item)
                waiting.append(item.get("/K"))
    return found
