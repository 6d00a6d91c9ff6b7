"""Checks on what a caller passes in."""

import math
import sys
from typing import Any, NamedTuple, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]

#: A number, an array of numbers, or a SymPy expression.
Parameter: TypeAlias = Any


class Range(NamedTuple):
    """The finite values that a parameter may take."""

    low: float = 0
    high: float = math.inf
    low_allowed: bool = True
    high_allowed: bool = True

    def contains(self, values: Array) -> Array:
        above = values >= self.low if self.low_allowed else values > self.low
        below = values <= self.high if self.high_allowed else values < self.high
        return above & below & np.isfinite(values)

    def __str__(self) -> str:
        left = "[" if self.low_allowed and self.low > -math.inf else "("
        right = "]" if self.high_allowed and self.high < math.inf else ")"
        return f"{left}{self.low:g}, {self.high:g}{right}"


FINITE = Range(-math.inf)
NON_NEGATIVE = Range()
POSITIVE = Range(low_allowed=False)
FRACTION = Range(0, 1)
BELOW_ONE = Range(0, 1, high_allowed=False)


def is_symbolic(*values: Any) -> bool:
    """Whether any value is a SymPy object. This never imports SymPy."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and any(isinstance(value, sympy.Basic) for value in values)


def is_zero(value: Parameter) -> Any:
    """Whether a parameter is zero, entry by entry. SymPy holds that its 0.0 is not 0."""
    return bool(value.is_zero) if is_symbolic(value) else value == 0


def _has_real_value(value: Any) -> bool:
    # NumPy would turn None into NaN, read numbers out of text and drop imaginary parts.
    return hasattr(value, "__float__") and not np.iscomplexobj(value)


def numbers(name: str, value: Any, allowed: Range) -> Array:
    """Return `value` as a new array of floats, or raise a ValueError that names it."""
    try:
        given = np.asarray(value)
        if given.dtype == object and all(map(_has_real_value, given.flat)):
            given = given.astype(float)
        if given.dtype.kind not in "iuf":
            raise TypeError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must hold real numbers in {allowed}, not {value!r}") from None
    inside = allowed.contains(array)
    if not inside.all():
        position = np.argwhere(~inside)[0].tolist()
        where = str(position) if position else ""
        bad = float(array[tuple(position)])
        raise ValueError(f"{name}{where} = {bad:.15g} is outside the allowed range {allowed}")
    return array


def parameter(name: str, value: Any, allowed: Range) -> Parameter:
    """Check a parameter. Return a float, a read-only array, or its SymPy expression."""
    if is_symbolic(value) and not np.iterable(value):
        if not value.free_symbols:
            numbers(name, value, allowed)
        return value
    array = numbers(name, value, allowed)
    array.flags.writeable = False
    return array if array.ndim else float(array)


def whole_number(name: str, value: Any) -> int:
    """Return `value` if it is one of 0, 1, 2, ..., or raise a ValueError that names it."""
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < 0:
        raise ValueError(f"{name} must be a whole number in [0, inf), not {value!r}")
    return int(value)


def common_shape(shapes: dict[str, tuple[int, ...]]) -> tuple[int, ...]:
    """The shape to which the named shapes broadcast."""
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"these shapes do not broadcast together: {listed}") from None
