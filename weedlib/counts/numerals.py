"""Whole numbers as people write them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise

from weedlib.counts.sheet import Cell, Number, Unusable

MOST_PLANTS = 1_000_000_000

NUMERAL = re.compile(
    r"""(?P<sign>[+-]?)
    (?P<whole> [1-9]\d{0,2} (?P<group>[.,' ]) \d{3} (?:(?P=group)\d{3})*
               (?![eE])                  # the point in 1.262E+03 is decimal
             | [1-9]\d?(?:,\d\d)+,\d{3}  # lakhs: 1,20,000
             | \d+ )
    (?: (?!(?P=group)) (?P<point>[.,]) (?P<places>\d*) )?
    (?P<power>[eE][+-]?\d{1,3})?""",
    re.VERBOSE | re.ASCII,
)
#: The one shape whose mark may either group thousands or start the decimals.
TWO_WAYS = re.compile(r"\+?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
PLAIN = str.maketrans("\u202f\u2009\u2007’‘ʼ´−０１２３４５６７８９，．", "   ''''-0123456789,.")
OTHER = {",": ".", ".": ","}


def numeral(cell: Cell) -> re.Match[str] | None:
    """The parts of a number that is written as text, if the cell holds one."""
    if not isinstance(cell, str):
        return None
    # A leading apostrophe is how a spreadsheet user marks a number as text.
    return NUMERAL.fullmatch(cell.translate(PLAIN).removeprefix("'"))


def doubtful_mark(match: re.Match[str] | None) -> str:
    """The mark of a number that reads two ways, such as 1.000, or else nothing."""
    return match["group"] if match and TWO_WAYS.fullmatch(match[0]) else ""


def value_of(match: re.Match[str], groups: bool = True) -> Decimal:
    """A numeral's value, given whether a doubtful mark groups thousands."""
    whole = re.sub(r"\D", "", match["whole"])
    value = Decimal(f"{match['sign']}{whole}.{match['places'] or ''}{match['power'] or ''}")
    return value if groups else value / 1000


def decimal_marks(cells: Iterable[Cell]) -> set[tuple[str, int]]:
    """Each mark that these cells prove to be decimal, with its number of places."""
    found = set()
    for match in map(numeral, cells):
        if match and not doubtful_mark(match):
            if match["places"]:
                found.add((match["point"], len(match["places"])))
            elif match["group"] in OTHER:
                found.add((OTHER[match["group"]], 0))
    return found


def grouping_marks(rows: Iterable[Sequence[Cell]]) -> set[str]:
    """Marks that the next stage proves: 2.000 seedlings with 240 established are not 2."""
    found = set()
    for row in rows:
        for cell, later in pairwise(row):
            if not (match := numeral(cell)) or not (mark := doubtful_mark(match)):
                continue
            if isinstance(later, Number):
                least = Decimal(later.value)
            elif (other := numeral(later)) and not doubtful_mark(other):
                least = value_of(other)
            else:
                continue
            if value_of(match, groups=False) < least:
                found.add(mark)
    return found


def infer_notation(
    rows: Sequence[Sequence[Cell]], extras: set[Cell], separator: str
) -> dict[str, bool]:
    """Whether each doubtful mark groups thousands. One that the file leaves open is absent."""
    cells = {cell for row in rows for cell in row if cell}
    doubtful = [match for match in map(numeral, cells) if match and doubtful_mark(match)]
    if not doubtful:
        return {}
    marks = {match["group"] for match in doubtful}
    proofs = decimal_marks(cells)
    decimal = {mark for mark, _ in proofs}
    # An extra column may hold codes such as 1.2, so it casts doubt but proves nothing.
    suspect = {mark for mark, _ in decimal_marks(extras)} | decimal
    suspect.add("," if separator == ";" else ".")
    padded = len(doubtful) == len(cells) and all(m[0].endswith("000") for m in doubtful)
    proven = grouping_marks(rows)

    groups = {}
    for mark in marks:
        if decimal == {mark} and (mark, 3) in proofs:
            groups[mark] = False
        elif decimal == {OTHER[mark]}:
            groups[mark] = True
        elif len(marks) == 1:
            # 1,262 is 1262 in any file, but 12,500 may be 12,5 padded with zeros.
            unpadded = mark == "," and any(not m[0].endswith("0") for m in doubtful)
            if mark in proven or unpadded or not (mark in suspect or padded):
                groups[mark] = True
    return groups


def parse(name: str, text: str, groups: dict[str, bool]) -> Decimal:
    """The number that a text spells in the file's notation."""
    if not text:
        raise ValueError(f"{name} is blank; write 0 if there were none")
    if not (match := numeral(text)):
        raise ValueError(f"{name} = {text[:40]!r} is not a number")
    mark = doubtful_mark(match)
    if mark and mark not in groups:
        large, small = value_of(match), match[0].rstrip("0").rstrip(mark)
        raise ValueError(
            f"{name} = {text} is ambiguous: it may be {large} or {small}; write it "
            f"without {mark!r}, or pass thousands={mark!r} for {large} "
            f"or thousands={OTHER[mark]!r} for {small}"
        )
    return value_of(match, groups.get(mark, True))


def count(name: str, cell: Cell, groups: dict[str, bool]) -> int:
    """Return the count in a cell, or raise a ValueError that gives the cause."""
    if isinstance(cell, Unusable):
        raise ValueError(f"{name} is {cell.what}, not a count")
    if isinstance(cell, Number):
        value, shown = Decimal(cell.value), cell.shown
    else:
        value, shown = parse(name, cell, groups), cell
    if value < 0:
        raise ValueError(f"{name} = {shown:.40} is negative")
    if value > MOST_PLANTS:
        raise ValueError(f"{name} = {shown:.40} is over the limit of {MOST_PLANTS:,}")
    if value != int(value):
        raise ValueError(f"{name} = {shown:.40} is not a whole number")
    return int(value)
