"""Field counts from a CSV file or an Excel workbook."""

from weedlib.counts.reader import read_counts
from weedlib.counts.sheet import MOST_BYTES, MOST_CELLS, MOST_ROWS, MOST_UNPACKED_BYTES

__all__ = ["MOST_BYTES", "MOST_CELLS", "MOST_ROWS", "MOST_UNPACKED_BYTES", "read_counts"]
