"""Checking a sheet's rows and making the table of counts."""

import re
from itertools import pairwise
from operator import add, sub
from typing import NamedTuple, TypeAlias

import pandas as pd

from weedlib.counts.numerals import count, infer_notation, numeral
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

Row: TypeAlias = dict[str, Cell]


class Record(NamedTuple):
    """A checked row of the table."""

    site: str
    plot: str
    seedlings: int
    established: int
    mature: int


def find_columns(sheet: Sheet, top: int) -> dict[str, int]:
    """Where each known column is in the header."""
    headings = [heading(cell) for cell in sheet.rows[top]]
    if missing := [name for name in REQUIRED if name not in headings]:
        found = ", ".join(repr(text[:40]) for text in headings[:12] if text) or "no headings"
        raise sheet.error(top, f"the header has no column {', '.join(missing)}; found {found}")
    for name in COLUMNS:
        if headings.count(name) > 1:
            raise sheet.error(top, f"the header has more than one column {name}")
    return {name: headings.index(name) for name in COLUMNS if name in headings}


def label(name: str, cell: Cell, code_page_assumed: bool) -> str:
    """The name of a site or plot, as text."""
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


def split_rows(sheet: Sheet) -> tuple[dict[int, Row], set[Cell]]:
    """The rows below the header, and whatever their extra columns hold."""
    if not sheet.rows:
        raise ValueError("the file is empty")
    top = sheet.header()
    columns = find_columns(sheet, top)
    body: dict[int, Row] = {}
    extras: set[Cell] = set()
    for number, cells in sheet.rows.items():
        row = {name: cells[i] if i < len(cells) else "" for name, i in columns.items()}
        if number > top:
            body[number] = row
            extras.update(cell for i, cell in enumerate(cells) if i not in columns.values())
        elif all(isinstance(row[name], Number) or numeral(row[name]) for name in COUNTS):
            raise sheet.error(number, "these counts are above the header; move them below it")
    if not body:
        raise sheet.error(top, "there are no counts below the header")
    if len(body) > MOST_ROWS:
        raise ValueError(TOO_MANY_ROWS)
    return body, extras


def read_row(row: Row, groups: dict[str, bool], code_page_assumed: bool) -> Record:
    """Check one row on its own."""
    if all(heading(row[name]) == name for name in COUNTS):
        raise ValueError("the header is repeated; keep one table with one header")
    site = label("site", row["site"], code_page_assumed)
    plot = label("plot", row.get("plot", ""), code_page_assumed)
    counts = {name: count(name, row[name], groups) for name in COUNTS}
    for stage, later in pairwise(COUNTS):
        if counts[later] > counts[stage]:
            raise ValueError(
                f"{later} = {counts[later]} is more than {stage} = {counts[stage]}"
            )
    return Record(site, plot, **counts)


def check_repeats(sheet: Sheet, records: dict[int, Record]) -> None:
    """Refuse a plot that is listed twice."""
    seen: dict[tuple[str, str], int] = {}
    for number, (site, plot, *_) in records.items():
        if plot and seen.setdefault((site, plot), number) != number:
            raise sheet.error(
                number,
                f"site {site!r}, plot {plot!r} is already on {sheet.unit} "
                f"{seen[site, plot]}; delete one, or give each plot its own name",
            )


def check_totals(sheet: Sheet, records: dict[int, Record]) -> None:
    """Refuse a row that is named like a total and sums the rows just above it."""
    # A row sums those just above it if it is the gap to an earlier running total.
    total: tuple[int, ...] = (0, 0, 0)
    earlier = {total: 0}
    for index, (number, (site, plot, *counts)) in enumerate(records.items()):
        if counts[0] and SUMMARY_WORD.search(name := f"{site} {plot}".strip()):
            start = earlier.get(tuple(map(sub, total, counts)))
            if start is not None and index - start > 1:
                raise sheet.error(
                    number, f"{name!r} adds up the rows above it; delete or rename it"
                )
        total = tuple(map(add, total, counts))
        earlier.setdefault(total, index + 1)


def make_table(sheet: Sheet, thousands: str | None) -> pd.DataFrame:
    """The checked table of a sheet's counts."""
    body, extras = split_rows(sheet)
    if thousands is None:
        written = [[row[name] for name in COUNTS] for row in body.values()]
        groups = infer_notation(written, extras, sheet.separator)
    else:
        groups = {mark: mark == thousands for mark in ",."}
    records = {}
    for number, row in body.items():
        try:
            records[number] = read_row(row, groups, sheet.code_page_assumed)
        except ValueError as error:
            raise sheet.error(number, error) from None
    # An export of floats writes plot 1 as 1.0. Beside a plot 1.1, though, 1.0 is a code.
    if all(re.fullmatch(r"(\d+[.,]0+)?", record.plot) for record in records.values()):
        records = {n: r._replace(plot=r.plot.rstrip("0")[:-1]) for n, r in records.items()}
    check_repeats(sheet, records)
    check_totals(sheet, records)
    return pd.DataFrame(list(records.values())).astype(dict.fromkeys(COUNTS, "int64"))
