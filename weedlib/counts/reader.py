"""From a path, an upload or an open file to the table of counts."""

import os
from typing import IO, Any, TypeAlias

import pandas as pd

from weedlib.counts.sheet import MOST_BYTES
from weedlib.counts.table import make_table
from weedlib.counts.text import read_text
from weedlib.counts.workbook import read_workbook

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[Any]


def load(source: Source) -> bytes | str:
    """The content of `source`, read no further than the limit."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return load(file)
    if isinstance(source, bytes | bytearray | memoryview):
        data = bytes(source[: MOST_BYTES + 1])
    elif hasattr(source, "read"):
        data = source.read(MOST_BYTES + 1)
        # An unbuffered stream may give less than was asked for.
        while len(data) <= MOST_BYTES and (more := source.read(MOST_BYTES + 1 - len(data))):
            data += more
    else:
        raise TypeError(f"source must be a path, bytes or a file, not {type(source).__name__}")
    if len(data) > MOST_BYTES:
        raise ValueError(f"the file is over the limit of {MOST_BYTES:,} bytes")
    return data


def read_counts(
    source: Source,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    thousands: str | None = None,
) -> pd.DataFrame:
    """Read field counts from a CSV file or an xlsx workbook.

    `source` is a path, bytes or an open file. The table has the columns site, plot
    (optional), seedlings, established and mature, in any order and case, separated in CSV
    by commas, semicolons, tabs or pipes. A title, empty rows and other columns are ignored.
    The result has site and plot as text (plot is "" if absent) and the counts as integers.

    Counts are whole numbers with seedlings ≥ established ≥ mature ≥ 0. So 240,0 is 240;
    1,262, 1 262 and 1'262 are 1262; and 12.5 is refused. Where the mark in a number such
    as 1.262 or 12,500 could be decimal, the separator and the other counts decide, or it is
    refused: pass `thousands`, "," or ".", to say which mark groups thousands.

    Text is Unicode, or Windows-1252 if the names look Western European; otherwise pass
    `encoding`, such as "cp1250". If several sheets hold counts, name one with `sheet`.

    A missing, impossible or ambiguous value, a repeated site and plot, or a row of totals
    raises a ValueError that gives the row and the cause. The limits are 10 MB (50 MB for
    an unpacked workbook), 100,000 rows, 2 million cells and 1,000 million plants a count.
    """
    if thousands not in (None, ",", "."):
        raise ValueError(f"thousands must be ',' or '.', not {thousands!r}")
    data = load(source)
    if isinstance(data, bytes) and data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            "the file is an old (.xls) or password-protected workbook; save it as xlsx or CSV"
        )
    if isinstance(data, bytes) and data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return make_table(read_workbook(data, sheet), thousands)
    if sheet is not None:
        raise ValueError(f"there is no sheet {sheet!r}: the file is not an xlsx workbook")
    return make_table(read_text(data, encoding), thousands)
