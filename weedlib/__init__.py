"""Models and analysis for the book *Weeds, Crops and Pests*.

Importing the package loads NumPy alone. The book's presentation tools are in
`weedlib.ledger`, `weedlib.display`, `weedlib.plots` and `weedlib.explorer`.
"""

from weedlib.matrices import demography
from weedlib.models.annual import AnnualWeed
from weedlib.models.competition import Competition
from weedlib.models.control import ControlledWeed
from weedlib.stability import jury

__all__ = ["AnnualWeed", "Competition", "ControlledWeed", "demography", "jury"]
