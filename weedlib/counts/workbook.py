"""Choosing and reading a sheet of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from weedlib.counts.sheet import (
    HEADER_ROWS,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    TOO_MANY_ROWS,
    Cell,
    Number,
    Sheet,
    Unusable,
    heading,
    score,
    trim,
)

UNCOMPUTED = Unusable("a formula with no saved result (recalculate and save the workbook)")


@contextmanager
def damage_reported() -> Iterator[None]:
    """A broken workbook can raise nearly any error inside zipfile and openpyxl."""
    try:
        yield
    except Exception as error:
        raise ValueError(
            "the file is damaged or is not an xlsx workbook; save it again as xlsx or CSV"
        ) from error


def convert(cell: Any, is_formula: bool, stale: bool) -> Cell:
    """An openpyxl cell as text, a number or the reason that it is neither."""
    value = cell.value
    # Libraries that cannot calculate store nothing, or store 0 and ask for a recalculation.
    if is_formula and ((value is None and cell.data_type != "str") or (stale and value == 0)):
        return UNCOMPUTED
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unusable(f"the Excel error {value}")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return trim(value)
    if isinstance(value, int | float):
        # Excel shows 15 digits, which hides a formula's rounding error, and may pad 1 to 001.
        shown = str(value) if isinstance(value, int) else f"{value:.15g}"
        width = len(cell.number_format) if set(cell.number_format) == {"0"} else 0
        return Number(float(shown), shown.zfill(width))
    return Unusable("a date or time")


def sheet_rows(values: Any, formulas: Any, stale: bool) -> Iterator[list[Cell]]:
    """A worksheet's rows, from its saved values and, if it has any, its formulas."""
    with damage_reported():
        # Some programs store a wrong size, at which openpyxl would stop.
        values.reset_dimensions()
        if formulas is not None:
            formulas.reset_dimensions()
            formulas = formulas.iter_rows()
        for row in values.iter_rows():
            pairs = zip(row, row if formulas is None else next(formulas), strict=True)
            yield [convert(cell, twin.data_type == "f", stale) for cell, twin in pairs]


def fill_merged(sheet: Sheet, xml: bytes) -> None:
    """Give a merged site or plot to each row that it spans. A count is never repeated."""
    top = sheet.header()
    named = [i for i, cell in enumerate(sheet.rows[top]) if heading(cell) in ("site", "plot")]
    last, reached = max(sheet.rows), dict.fromkeys(named, top)
    found = re.findall(rb"mergeCell ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})", xml)
    spans: list[Any] = sorted(range_boundaries(ref.decode()) for ref in found)
    for left, first, _, end in spans:
        column, origin = left - 1, sheet.rows.get(first, [])
        if column in named and column < len(origin) and first > reached[column]:
            reached[column] = min(end, last)
            for number in range(first + 1, reached[column] + 1):
                if cells := sheet.rows.get(number):
                    cells += [""] * (left - len(cells))
                    cells[column] = origin[column]


def read_workbook(data: bytes, name: str | None) -> Sheet:
    """The sheet called `name`, or else the one that holds counts."""
    with damage_reported():
        archive = zipfile.ZipFile(io.BytesIO(data))
    if "content.xml" in archive.namelist():
        raise ValueError("the file is an OpenDocument (.ods) file; save it as xlsx or CSV")
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise ValueError(
            f"the workbook unpacks to over {MOST_UNPACKED_BYTES:,} bytes, the limit"
        )
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions that it would lose on saving.
        warnings.filterwarnings("ignore", module="openpyxl")
        return choose(list(read_sheets(data, archive, name)))


def read_sheets(
    data: bytes, archive: zipfile.ZipFile, name: str | None
) -> Iterator[tuple[str, Sheet]]:
    """Each sheet that is not empty, with its title, or only the one called `name`."""
    with damage_reported():
        # Read-only mode builds no cells for a huge merged range, but nor does it list merged
        # ranges, and it gives formulas or their results, not both. The XML fills those gaps.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        parts = {tab.title: archive.read(tab._worksheet_path) for tab in book.worksheets}
        stale = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
        computed = {title for title, xml in parts.items() if re.search(rb"[<:]f[ >]", xml)}
        twin = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if computed else {}
    if name is not None and name not in parts:
        raise ValueError(f"there is no sheet {name!r}; the workbook has {list(parts)}")
    size = 0
    for title in parts if name is None else [name]:
        # Counting rows that end in a value takes a moment; parsing them takes seconds.
        if len(re.findall(rb"</(?:v|is)></c></row>", parts[title])) > MOST_ROWS + HEADER_ROWS:
            raise ValueError(f"sheet {title!r}: {TOO_MANY_ROWS}")
        sheet = Sheet(unit=f"sheet {title!r}, row", size=size)
        rows = sheet_rows(book[title], twin[title] if title in computed else None, bool(stale))
        for number, cells in enumerate(rows, 1):
            sheet.add(number, cells)
        size = sheet.size
        if sheet.rows:
            fill_merged(sheet, parts[title])
            yield title, sheet


def choose(sheets: list[tuple[str, Sheet]]) -> Sheet:
    """The one sheet that holds counts, or else the nearest miss."""
    named = {title: score(sheet.rows[sheet.header()]) for title, sheet in sheets}
    # Three columns are enough, or one misspelt heading would hide a sheet of counts.
    full = {t: s for t, s in sheets if named[t] >= 3 and s.header() < max(s.rows)}
    if len(full) > 1:
        raise ValueError(
            f"the sheets {list(full)} all hold counts; put them on one sheet, "
            f"or choose one, as in sheet={next(iter(full))!r}"
        )
    candidates = full or dict(sheets)
    return candidates[max(candidates, key=named.__getitem__)] if candidates else Sheet()
