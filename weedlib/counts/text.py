"""Decoding a text file and splitting it into cells."""

import csv
import io
import itertools
import re

from weedlib.counts.sheet import COLUMNS, HEADER_ROWS, REQUIRED, Sheet, heading, score, trim

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
UNICODE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")

# No byte says which code page a file is in. These are the characters of Windows-1252, in the
# places where Western names have them, that other code pages' names seldom turn into.
WESTERN = re.compile(
    r"""(?: [\0-\x7f°²×½«»] | (?<![a-z])[“‘] | ”(?![a-z]) | (?<=[\dNn])[ºª](?![a-z])
      | [–—](?![a-z]) | ’(?!(?!s\b)[a-z]) | (?<=\b[DLdl])’
      | (?<![a-z])[ÁÀÂÄÅÇÉÍÎÓÖÚÜ] | (?<![a-z]{2})Ñ(?=[AEIOUaeiou]) | [ÃÕ](?=[OE])
      | (?<![À-ÿ]{2})(?<!\d)[áàâäåçéëíîóôöúü] | (?<=[^\W\d])ß | ñ(?=[aeiouáéíóú])
      | [ãõ](?=[oe]) | ê(?=[st]\b|n|che) | (?<=a)ï | [Œœ](?=u)
      | è(?=[^\Waeiou]{1,2}e|s\b) | (?<![aeiouyáéí])[øæØÆ](?![aeiouáéí])
    )*""",
    re.VERBOSE,
)


def decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """Return the text, and whether Windows-1252 had to be assumed."""
    marked = (name for name in UNICODE if data.startswith("\ufeff".encode(name)))
    encoding = next(marked, encoding)
    if encoding is None and b"\0" in data:
        # Without a mark, the right byte order is the one that gives most ASCII.
        encoding = max(
            UNICODE,
            key=lambda name: len(re.findall("[ -~]{4}", data[:4096].decode(name, "replace"))),
        )
    try:
        return data.decode(encoding or "utf-8"), False
    except LookupError:
        raise ValueError(f"encoding={encoding!r} is not a known text encoding") from None
    except UnicodeDecodeError as error:
        if encoding is None:
            return data.decode("cp1252", "replace"), True
        line = len(re.split("\r\n?|\n", data[: error.start].decode(encoding, "replace")))
        raise ValueError(
            f"line {line}: this is not {encoding} text; save the file as CSV UTF-8 or xlsx"
        ) from None


def check_code_page(name: str) -> None:
    """Refuse a name, read as Windows-1252, that may well be from another code page."""
    if not WESTERN.fullmatch(name):
        raise ValueError(
            f"the file is not UTF-8, so {name!r} may be misread; save it as CSV UTF-8, or pass "
            "encoding='cp1252' (Western), 'cp1250' (Central European) or another code page"
        )


def find_separator(text: str) -> str:
    """The separator that a `sep=` line declares, or else the one that reveals the header."""
    if declared := re.match(r'(?i)"?sep=([^\r\n"])', text):
        return declared[1]
    first = itertools.islice(re.finditer(r"\w[^\r\n]*", text), HEADER_ROWS)
    lines = [line[0][:20_000] for line in first] or [""]
    return max(",;\t|", key=lambda mark: max(score(map(trim, x.split(mark))) for x in lines))


def read_text(data: bytes | str, encoding: str | None) -> Sheet:
    """Split CSV text into rows, numbered by the line on which each starts."""
    text, assumed = (data, False) if isinstance(data, str) else decode(data, encoding)
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise ValueError("the file is neither CSV text nor an xlsx workbook")
    sheet = Sheet(separator=find_separator(text), code_page_assumed=assumed)
    mark = re.escape(sheet.separator)
    three_counts = re.compile(rf"\d *{mark} *[\d.,]{{1,20}} *{mark} *\d")
    unclosed = 'a quote (") opens here and is not closed on this row'
    # Only an open quote keeps the added last line from being a row of its own. The csv
    # module's strict mode would also refuse a harmless space after a closing quote.
    lines = itertools.chain(io.StringIO(text, newline=""), ["\0"])
    reader = csv.reader(lines, delimiter=sheet.separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if cells == ["\0"]:
                break
            # Two stray quotes close each other, and swallow the rows between them.
            if any("\0" in cell for cell in cells[-1:]) or (
                reader.line_num > number
                and any(re.search("[\r\n]", c) and three_counts.search(c) for c in cells)
            ):
                raise sheet.error(number, unclosed)
            sheet.add(number, [trim(cell) for cell in cells])
            number = reader.line_num + 1
    except csv.Error:
        raise sheet.error(number, f"a cell is too long, or {unclosed}") from None
    check_widths(sheet)
    return sheet


def check_widths(sheet: Sheet) -> None:
    """Refuse a row that an unquoted separator has pushed out of line with the header."""
    if not sheet.rows:
        return
    top = sheet.header()
    header = sheet.rows[top]
    if score(header) < len(REQUIRED):
        return
    body = {number: cells for number, cells in sheet.rows.items() if number > top}
    # A spare empty cell is harmless, unless an extra column may have taken up the shift.
    uneven = heading(header[-1]) not in COLUMNS and len(set(map(len, body.values()))) > 1
    for number, cells in body.items():
        if len(cells) > len(header) and (uneven or any(cells[len(header) :])):
            raise sheet.error(
                number,
                f"there are {len(cells)} cells but the header has {len(header)}; name every "
                f"column, and put quotes round a number or name that holds {sheet.separator!r}",
            )
