"""Excel workbooks: the sheet that holds a table, as lines with tabs between the cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.formats.files.unpacking import check_size
from properdt.formats.tables import cells

# openpyxl's time goes by tags and cells, not by bytes, and a tag outside the cells costs far more.
_PARTS = 200
_SHEETS = 50
_CELL_TAGS = 600_000
_OTHER_TAGS = 20_000
_CELLS = 2_000_000
_IN_CELLS = (b"<row ", b"<c ", b"<c>", b"<v", b"<f>", b"<f ", b"<is>", b"<t>", b"<t ")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=.([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
_UNCALCULATED = re.compile(rb"fullCalcOnLoad=.(?:1|true)")
_TOO_LARGE = "This workbook has too many cells, styles or sheets to open quickly. Save the table's sheet as CSV."


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def sheet_lines(data: bytes) -> tuple[list[str], str]:
    """The first visible sheet that has a row of values, with a line for each row, and a note that names it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _first_table(_repacked(data))
    except InputError:
        raise
    except Exception as error:  # Neither zipfile nor openpyxl says what a damaged file can raise.
        raise InputError("This file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.") from error


def _repacked(data: bytes) -> io.BytesIO:
    """The workbook's XML in an uncompressed archive, so that openpyxl reads only what was measured."""
    if data.count(b"PK\x01\x02") > _PARTS:
        raise LimitError(_TOO_LARGE)
    result, cell_tags, other_tags = io.BytesIO(), 0, 0
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(result, "w") as target:
        check_size(sum(part.file_size for part in source.infolist()), " once it is unzipped")
        if "[Content_Types].xml" not in source.namelist():
            raise InputError("This is a zip archive, not an xlsx workbook. Unzip it, or save the table as xlsx or CSV.")
        for part in source.infolist():
            if part.filename.endswith((".xml", ".rels")):
                xml = _xml(source, part)
                in_cells = sum(map(xml.count, _IN_CELLS)) if "worksheets/" in part.filename else 0
                cell_tags += in_cells + 3 * xml.count(b"<is>")
                other_tags += xml.count(b"<") - xml.count(b"</") - in_cells
                target.writestr(part.filename, xml)
    if cell_tags > _CELL_TAGS or other_tags > _OTHER_TAGS:
        raise LimitError(_TOO_LARGE)
    return result


def _xml(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """Other compressions, and XML's own entities, could grow past the size that the archive declares."""
    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile(part.filename)
    with archive.open(part) as file:
        xml = file.read(part.file_size)
    if b"<!DOCTYPE" in xml or b"\0" in xml:
        raise zipfile.BadZipFile(part.filename)
    return xml


def _first_table(archive: io.BytesIO) -> tuple[list[str], str]:
    from openpyxl.reader.excel import ExcelReader

    reader = ExcelReader(archive, read_only=True, data_only=True, keep_links=False)
    reader.read_manifest()
    reader.read_workbook()
    parts = [(sheet.name, relation.target) for sheet, relation in reader.parser.find_sheets()]
    if len(parts) > _SHEETS or len({target for _, target in parts}) < len(parts):
        raise LimitError(_TOO_LARGE)
    reader.read()
    is_uncalculated = bool(_UNCALCULATED.search(reader.archive.read(reader.parser.workbook_part_name)))
    sheets = [sheet for sheet in reader.wb.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        xml, allowed = reader.archive.read(dict(parts)[sheet.title]), _CELLS // len(sheets)
        rows = list(_rows(sheet, allowed))
        _check_formulas(xml, sheet.title, is_uncalculated)
        _unmerge(rows, xml, allowed)
        width = max(map(len, rows), default=0)
        if width * len(rows) > allowed:
            raise LimitError(_TOO_LARGE)
        lines = ["\t".join(row) + "\t" * (width - len(row)) for row in rows]
        if any(cells.is_row(cells.row_cells(line, "\t")) for line in cells.sample(lines)):
            others = " To read another sheet, move it to the front." if len(sheets) > 1 else ""
            return lines, f"The table is on the sheet {limits.quoted(sheet.title)}.{others}"
    raise InputError("No sheet of this workbook has a row of values. Put one value, such as 0 or 1, in each cell.")


def _rows(sheet: Any, allowed: int) -> Iterator[list[str]]:
    """A sheet's declared size is often wrong, and its rows leave out the empty cells at their ends."""
    sheet.reset_dimensions()
    for row in sheet.iter_rows(values_only=True):
        allowed -= len(row) + 2
        if allowed < 0:
            raise LimitError(_TOO_LARGE)
        yield list(map(_text, row))


def _check_formulas(xml: bytes, title: str, is_uncalculated: bool) -> None:
    """A program that cannot calculate saves no result for a formula, or saves 0 and asks for a calculation."""
    if not _FORMULA.search(xml):
        return
    formulas = [cell for cell in ElementTree.fromstring(xml).iterfind(".//{*}c") if cell.find("{*}f") is not None]
    unsaved = [cell for cell in formulas if not cell.findtext("{*}v") and cell.get("t") not in ("str", "inlineStr")]
    if is_uncalculated and all(cell.findtext("{*}v") in (None, "", "0") for cell in formulas):
        unsaved = formulas
    if unsaved:
        raise InputError(
            f"The formulas on the sheet {limits.quoted(title)} have no saved values, from cell "
            f"{unsaved[0].get('r', '')[:12]} on. Open the workbook in a spreadsheet, recalculate it, and save it again."
        )


def _unmerge(rows: list[list[str]], xml: bytes, allowed: int) -> None:
    """Copy a merged cell to all its rows. A value covers its columns too, but a heading does not."""
    from openpyxl.utils import range_boundaries

    for area in _MERGED.findall(xml):
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(area.decode()))
        text = "".join(cell for row in rows[top - 1 : top] for cell in row[left - 1 : left])
        span = right - left + 1 if cells.code(text) < cells.EMPTY else 1
        for row in rows[top - 1 : bottom] if text else ():
            allowed -= left + span
            if allowed < 0:
                raise LimitError(_TOO_LARGE)
            row += [""] * (left - 1 - len(row))
            row[left - 1 : left - 1 + span] = [text] * span


def _text(value: object) -> str:
    text = "" if value is None else " ".join(str(value)[: 2 * limits.NAME].split())
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
