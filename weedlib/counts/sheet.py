"""The rows that both file formats are read into, their header, and the limits on size."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

MOST_BYTES = 10_000_000
MOST_UNPACKED_BYTES = 50_000_000
MOST_ROWS = 100_000
MOST_CELLS = 2_000_000
#: The header is one of this many first rows, empty ones aside.
HEADER_ROWS = 100
TOO_MANY_ROWS = f"the table is over the limit of {MOST_ROWS:,} rows"

COUNTS = ("seedlings", "established", "mature")
REQUIRED = ("site", *COUNTS)
COLUMNS = ("site", "plot", *COUNTS)


class Number(NamedTuple):
    """A workbook's numeric cell. Unlike text, its 1.262 cannot mean 1262."""

    value: float
    shown: str


class Unusable(NamedTuple):
    """A workbook's cell that is neither a name nor a count."""

    what: str


Cell: TypeAlias = str | Number | Unusable


def heading(cell: Cell) -> str:
    """A cell as a column's name, whatever its case and quotes."""
    return cell.strip(" \"'").casefold() if isinstance(cell, str) else ""


def score(cells: Iterable[Cell]) -> int:
    """How many of the required columns these cells name."""
    return len({heading(cell) for cell in cells}.intersection(REQUIRED))


def trim(text: str) -> str:
    """A cell's text without the differences that nobody can see."""
    # Names that look the same must be one site, however their accents and spaces are stored.
    text = unicodedata.normalize("NFC", text).replace("\xa0", " ")
    # Zero-width characters come with pasted text and joined files.
    return text.strip().strip("\ufeff\u200b").strip()


@dataclass
class Sheet:
    """The rows that hold something, by the number that the user sees."""

    unit: str = "line"
    separator: str = ""
    code_page_assumed: bool = False
    rows: dict[int, list[Cell]] = field(default_factory=dict)
    size: int = 0

    def add(self, number: int, cells: list[Cell]) -> None:
        """Keep a row unless it is empty, and refuse it past the limits."""
        self.size += len(cells) or 1
        if self.size > MOST_CELLS:
            raise self.error(number, f"the table is over the limit of {MOST_CELLS:,} cells")
        if any(cells):
            self.rows[number] = cells
            if len(self.rows) > MOST_ROWS + HEADER_ROWS:
                raise ValueError(TOO_MANY_ROWS)

    def header(self) -> int:
        """The number of the first row that looks most like the header."""
        return max(list(self.rows)[:HEADER_ROWS], key=lambda number: score(self.rows[number]))

    def error(self, number: int, cause: object) -> ValueError:
        """The error to raise for a row, named as the user sees it."""
        return ValueError(f"{self.unit} {number}: {cause}")
