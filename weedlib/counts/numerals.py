"""Whole numbers as people write them."""

import re
from collections.abc import Iterable
from decimal import Decimal

from weedlib.counts.sheet import Cell, Number, Unusable

MOST_PLANTS = 1_000_000_000

NUMERAL = re.compile(
    r"""(?P<sign>[+-]?)
    (?P<whole> [1-9]\d{0,2} (?P<group>[.,' ]) \d{3} (?:(?P=group)\d{3})*
             | [1-9]\d?(?:,\d\d)+,\d{3}  # lakhs: 1,20,000
             | \d+ )
    (?: (?!(?P=group)) (?P<point>[.,]) (?P<places>\d*) )?
    (?P<power>[eE][+-]?\d{1,3})?""",
    re.VERBOSE | re.ASCII,
)
#: The one shape whose mark may either group thousands or start the decimals.
TWO_WAYS = re.compile(r"\+?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
PLAIN = str.maketrans("\xa0\u202f\u2009\u2007’‘ʼ´−", "    ''''-")
OTHER = {",": ".", ".": ","}


def numeral(text: str) -> re.Match[str] | None:
    # A leading apostrophe is how a spreadsheet user marks a number as text.
    return NUMERAL.fullmatch(text.translate(PLAIN).removeprefix("'"))


def decimal_marks(cells: Iterable[Cell]) -> set[tuple[str, int]]:
    """Each mark that these cells prove to be decimal, with its number of places."""
    found = set()
    for cell in cells:
        match = numeral(cell) if isinstance(cell, str) and not cell.isdigit() else None
        if match and not TWO_WAYS.fullmatch(match[0]):
            if match["places"]:
                found.add((match["point"], len(match["places"])))
            elif match["group"] in OTHER:
                found.add((OTHER[match["group"]], 0))
    return found


class Notation:
    """How one file writes numbers, going by its counts, extra columns and separator."""

    def __init__(
        self, counts: set[Cell], extras: set[Cell], separator: str, thousands: str | None
    ) -> None:
        texts = {cell for cell in counts if isinstance(cell, str) and cell}
        doubtful = {text for text in texts if TWO_WAYS.fullmatch(text)}
        proofs = decimal_marks(texts)
        decimal = {mark for mark, _ in proofs}
        # An extra column may hold codes such as 1.2, so it casts doubt but proves nothing.
        suspect = {mark for mark, _ in decimal_marks(extras)}
        both = len({text[-4] for text in doubtful}) > 1

        #: What the mark means in a number such as 1.000; absent if the file leaves it open.
        self.groups: dict[str, bool] = {}
        #: The mark that is doubted only before a final zero, which suggests padded decimals.
        self.usual_decimal = ""
        for mark in ",.":
            ours = {text for text in doubtful if text[-4] == mark}
            if thousands is not None:
                self.groups[mark] = mark == thousands
            elif mark in decimal:
                if len(decimal) == 1 and (mark, 3) in proofs:
                    self.groups[mark] = False
            elif decimal:
                self.groups[mark] = True
            elif not (mark in suspect or both or all(t.endswith(mark + "000") for t in texts)):
                self.groups[mark] = True
                shown = ours != texts and any(not text.endswith("0") for text in ours)
                if mark == ("," if separator == ";" else ".") and not shown:
                    self.usual_decimal = mark

    def count(self, name: str, cell: Cell) -> int:
        """Return the count in a cell, or raise a ValueError that gives the cause."""
        if isinstance(cell, Unusable):
            raise ValueError(f"{name} is {cell.what}, not a count")
        if isinstance(cell, Number):
            value, shown = Decimal(cell.value), cell.shown
        else:
            value, shown = self.parse(name, cell), cell
        if value < 0:
            raise ValueError(f"{name} = {shown} is negative")
        if value > MOST_PLANTS:
            raise ValueError(f"{name} = {shown:.40} is over the limit of {MOST_PLANTS:,}")
        if value != int(value):
            raise ValueError(f"{name} = {shown:.40} is not a whole number")
        return int(value)

    def parse(self, name: str, text: str) -> Decimal:
        if not text:
            raise ValueError(f"{name} is blank; write 0 if there were none")
        if not (match := numeral(text)):
            raise ValueError(f"{name} = {text[:40]!r} is not a number")
        whole, places = re.sub(r"\D", "", match["whole"]), match["places"] or ""
        if TWO_WAYS.fullmatch(match[0]):
            mark = text[-4]
            if mark not in self.groups or (mark == self.usual_decimal and text.endswith("0")):
                small = match[0].rstrip("0").rstrip(mark)
                raise ValueError(
                    f"{name} = {text} is ambiguous: it may be {whole} or {small}; write it "
                    f"without {mark!r}, or pass thousands={mark!r} for {whole} "
                    f"or thousands={OTHER[mark]!r} for {small}"
                )
            if not self.groups[mark]:
                whole, places = whole[:-3], whole[-3:]
        return Decimal(f"{match['sign']}{whole}.{places}{match['power'] or ''}")
