"""Checking a sheet's rows and making the table of counts."""

import re

import pandas as pd

from weedlib.counts.numerals import Notation, numeral
from weedlib.counts.sheet import (
    COLUMNS,
    COUNTS,
    MOST_ROWS,
    REQUIRED,
    TOO_MANY_ROWS,
    Cell,
    Number,
    Sheet,
    Unusable,
    heading,
)
from weedlib.counts.text import check_code_page

SUMMARY = re.compile(r"(?i)(grand |sub[- ]?)?(totals?|sum|mean|average):?")
#: Real names hold these words too, so they mark a total only where the counts add up.
SUMMARY_WORD = re.compile(r"(?i)\b((sub)?tota\w*|sum(a|me)?|somme|gesamt\w*|(over)?all)\b")


def find_columns(sheet: Sheet, top: int) -> dict[str, int]:
    headings = [heading(cell) for cell in sheet.rows[top]]
    if missing := [name for name in REQUIRED if name not in headings]:
        found = ", ".join(repr(text[:40]) for text in headings[:12] if text) or "no headings"
        raise sheet.error(top, f"the header has no column {', '.join(missing)}; found {found}")
    for name in COLUMNS:
        if headings.count(name) > 1:
            raise sheet.error(top, f"the header has more than one column {name}")
    return {name: headings.index(name) for name in COLUMNS if name in headings}


def label(name: str, cell: Cell, code_page_assumed: bool) -> str:
    if isinstance(cell, Unusable):
        raise ValueError(f"{name} is {cell.what}, not a name")
    text = cell.shown if isinstance(cell, Number) else cell
    if name == "site" and not text:
        raise ValueError("site is blank; every row below the header needs one")
    if SUMMARY.fullmatch(text):
        raise ValueError(f"{text!r} looks like a summary of other rows; delete or rename it")
    if code_page_assumed and not text.isascii():
        check_code_page(text)
    return text


def is_number(cell: Cell) -> bool:
    return isinstance(cell, Number) or (isinstance(cell, str) and bool(numeral(cell)))


def make_table(sheet: Sheet, thousands: str | None) -> pd.DataFrame:
    if not sheet.rows:
        raise ValueError("the file is empty")
    top = sheet.header()
    columns = find_columns(sheet, top)
    body: dict[int, dict[str, Cell]] = {}
    extras: set[Cell] = set()
    for number, cells in sheet.rows.items():
        row = {name: cells[i] if i < len(cells) else "" for name, i in columns.items()}
        if number > top:
            body[number] = row
            extras.update(cell for i, cell in enumerate(cells) if i not in columns.values())
        elif all(is_number(row[name]) for name in COUNTS):
            raise sheet.error(number, "these counts are above the header; move them below it")
    if not body:
        raise sheet.error(top, "there are no counts below the header")
    if len(body) > MOST_ROWS:
        raise ValueError(TOO_MANY_ROWS)
    written = {row[name] for row in body.values() for name in COUNTS}
    notation = Notation(written, extras, sheet.separator, thousands)

    records = []
    seen: dict[tuple[str, str], int] = {}
    # Running totals: a row sums those just above it if it is the gap to an earlier total.
    total = (0, 0, 0)
    earlier: dict[tuple[int, ...], int] = {total: 0}
    for number, row in body.items():
        try:
            if all(heading(row[name]) == name for name in COUNTS):
                raise ValueError("the header is repeated; keep one table with one header")
            site = label("site", row["site"], sheet.code_page_assumed)
            plot = label("plot", row.get("plot", ""), sheet.code_page_assumed)
            counts = [notation.count(name, row[name]) for name in COUNTS]
            for i in (1, 2):
                if counts[i] > counts[i - 1]:
                    raise ValueError(
                        f"{COUNTS[i]} = {counts[i]} is more than "
                        f"{COUNTS[i - 1]} = {counts[i - 1]}"
                    )
            if plot and seen.setdefault((site, plot), number) != number:
                raise ValueError(
                    f"site {site!r}, plot {plot!r} is already on {sheet.unit} "
                    f"{seen[site, plot]}; delete one, or give each plot its own name"
                )
            if counts[0] and SUMMARY_WORD.search(name := f"{site} {plot}".strip()):
                start = earlier.get(tuple(t - c for t, c in zip(total, counts, strict=True)))
                if start is not None and len(records) - start > 1:
                    raise ValueError(f"{name!r} adds up the rows above it; delete or rename it")
        except ValueError as error:
            raise sheet.error(number, error) from None
        records.append((site, plot, *counts))
        total = (total[0] + counts[0], total[1] + counts[1], total[2] + counts[2])
        earlier.setdefault(total, len(records))
    return pd.DataFrame(records, columns=list(COLUMNS)).astype(dict.fromkeys(COUNTS, "int64"))
