"""Reads a workbook from standard input and prints its cells as JSON. It runs as a process of its own.

A damaged or crafted workbook can make a parser ask for more memory than there is, which ends the process
with no exception to catch. This file imports nothing from riskspec, so that it starts quickly.
"""

import datetime as dt
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

Sheet = tuple[str, bool, list[list[Any]]]
"""Its name, whether it is hidden, and its rows. A number shown as a percentage is a list of one."""
TOO_LARGE = 3
_MEMORY = 8 << 30
_PERCENT = "\ue000"
_BUILT_IN_PERCENT_FORMATS = (b"9", b"10")
_CELL = re.compile(rb"<c( [^<>]*)>((?:<f[^<>]*/>|<f[^<>]*>[^<]*</f>)?)(?:<v>([^<]*)</v>|<v ?/>)?</c>")


def _is_percent_format(code: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.|&quot;.*?&quot;', "", code[:200])


def _percent_styles(styles: bytes) -> set[bytes]:
    formats = set(_BUILT_IN_PERCENT_FORMATS)
    for tag in re.findall(rb"<numFmt [^<>]*>", styles):
        number, code = re.search(rb'numFmtId="(\d+)"', tag), re.search(rb'formatCode="([^"]*)"', tag)
        if number and code and _is_percent_format(code[1].decode(errors="replace")):
            formats.add(number[1])
    tags = re.findall(rb"<xf\b[^<>]*>", styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0])
    used = [re.search(rb'numFmtId="(\d+)"', tag) for tag in tags]
    return {b"%d" % index for index, found in enumerate(used) if found and found[1] in formats}


def _marked_xlsx_sheet(xml: bytes, percent_styles: set[bytes]) -> bytes:
    def marked(cell: re.Match[bytes]) -> bytes:
        attributes, formula, value = cell.groups()
        kind, style = re.search(rb' t="(\w+)"', attributes), re.search(rb' s="(\d+)"', attributes)
        if kind and kind[1] != b"n":
            return cell[0]
        if formula and not value:
            value = b"a formula without a saved result"
        elif value and style and style[1] in percent_styles:
            value = _PERCENT.encode() + value
        else:
            return cell[0]
        return b'<c%s t="str"><v>%s</v></c>' % (attributes.replace(b' t="n"', b""), value)

    xml = xml.replace(b' t="e"', b' t="str"')
    return _CELL.sub(marked, xml) if percent_styles or b"<f" in xml else xml


def _marked(content: bytes) -> io.BytesIO:
    """The workbook with errors and percentages as text: calamine reads #REF! as empty, and drops formats."""
    archive, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    parts = {part.filename: archive.open(part).read(part.file_size) for part in archive.infolist()}
    percent_styles = _percent_styles(parts.get("xl/styles.xml", b""))
    with zipfile.ZipFile(copy, "w") as target:
        for name, part in parts.items():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                part = _marked_xlsx_sheet(part, percent_styles)
            elif name == "content.xml":
                part = part.replace(b' office:string-value=""', b"").replace(
                    b'office:value-type="percentage" office:value="',
                    b'office:value-type="string" office:string-value="' + _PERCENT.encode(),
                )
            target.writestr(name, part)
    copy.seek(0)
    return copy


def _plain(value: object) -> object:
    if isinstance(value, str):
        return [float(value[1:])] if value.startswith(_PERCENT) else value.strip()
    if isinstance(value, dt.date):
        return value.isoformat()[:10]
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def _zipped_sheets(content: bytes, most_cells: int) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(_marked(content))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            most_cells -= (sheet.total_height + 1) * (sheet.total_width + 1)
            if most_cells < 0:
                raise MemoryError
            rows = [list(map(_plain, row)) for row in sheet.to_python(skip_empty_area=False)]
            yield about.name, about.visible != SheetVisibleEnum.Visible, rows


def _xls_sheets(content: bytes, most_cells: int) -> Iterator[Sheet]:
    import xlrd  # For this format calamine cannot tell an error from an empty cell.

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=sys.stderr
    )
    percent_formats = {
        key for key, each in book.format_map.items() if _is_percent_format(each.format_str or "")
    }

    def value_of(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            with suppress(OverflowError, ValueError):
                return _plain(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
        if cell.ctype == xlrd.XL_CELL_NUMBER and book.xf_list[cell.xf_index].format_key in percent_formats:
            return [float(cell.value)]
        return _plain(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    if sum(sheet.nrows * sheet.ncols for sheet in book.sheets()) > most_cells:
        raise MemoryError
    for sheet in book.sheets():
        yield sheet.name, bool(sheet.visibility), [list(map(value_of, row)) for row in sheet.get_rows()]


def main(kind: str, most_cells: str) -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limit.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    read = _xls_sheets if kind == "xls" else _zipped_sheets
    try:
        sys.stdout.write(json.dumps(list(read(sys.stdin.buffer.read(), int(most_cells)))))
    except MemoryError:
        sys.exit(TOO_LARGE)


if __name__ == "__main__":
    main(*sys.argv[1:])
