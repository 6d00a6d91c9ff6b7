"""What a projection matrix says about a population in the long run."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from weedlib.inputs import NON_NEGATIVE, Array, common_shape, numbers

#: Two eigenvalues whose relative difference is below this are taken to be equal.
TIE = 1e-12


def _reachable(matrix: Array) -> Array:
    """Entry (i, j) says whether stage j leads to stage i, in any number of steps."""
    size = matrix.shape[-1]
    reach = (matrix > 0) | np.eye(size, dtype=bool)
    # Each squaring doubles the length of the paths, and none needs over size - 1 steps.
    for _ in range((size - 2).bit_length()):
        paths = reach.astype(np.float32)
        reach = paths @ paths > 0
    return reach


def _or_identity(matrix: Array, usable: Array) -> Array:
    """Keep one singular matrix from spoiling the solve for the rest of its stack."""
    return np.where(usable[..., None, None], matrix, np.eye(matrix.shape[-1]))


def _defined(values: Array, where: Array, name: str, reason: str) -> Any:
    """`values`, with NaN and a warning for the matrices at which `where` is false."""
    if not np.all(where):
        count = f" for {np.sum(~where)} of {where.size} matrices" if where.ndim else ""
        warnings.warn(f"{name} is undefined{count}: {reason}", RuntimeWarning, stacklevel=4)
    mask = np.reshape(where, where.shape + (1,) * (values.ndim - where.ndim))
    return np.where(mask, values, np.nan)[()]


@dataclass(frozen=True, eq=False)
class Demography:
    """The long-run measures of a projection matrix, or of each matrix in a stack.

    Each is computed when it is first read. One that is undefined is NaN, with a warning.
    """

    matrix: Array
    fertility: Array | None

    @cached_property
    def _reach(self) -> Array:
        return _reachable(self.matrix)

    @cached_property
    def _spectrum(self) -> Array:
        # Entries on no loop of the life cycle change no eigenvalue. Without them a repeated
        # dominant root has a full set of eigenvectors, so rounding does not split it.
        return np.linalg.eigvals(self.matrix * (self._reach & self._reach.mT))

    @cached_property
    def growth_rate(self) -> Any:
        """λ, the dominant eigenvalue: the factor by which the population grows each step."""
        return np.abs(self._spectrum).max(axis=-1)

    @cached_property
    def _perron(self) -> tuple[Array, Array, Array]:
        """Whether λ is a simple root, its right eigenvector (summing to 1) and its left."""
        rate = np.asarray(self.growth_rate)[..., None]
        simple = np.asarray((np.abs(self._spectrum - rate) <= TIE * rate).sum(axis=-1) == 1)
        # Four rounds of inverse iteration from just above λ. Each shrinks what is not the
        # eigenvector by about TIE, and keeps its digits however unequal the entries are.
        size = self.matrix.shape[-1]
        scaled = self.matrix / np.where(rate > 0, rate, 1)[..., None]
        inverse = np.linalg.inv(_or_identity((1 + TIE) * np.eye(size) - scaled, simple))
        power = np.abs(np.linalg.matrix_power(TIE * inverse, 4))
        right, left = np.einsum("...ij->...i", power), np.einsum("...ij->...j", power)
        # The life cycle, not rounding, decides which entries are zero.
        core = np.argmax(right * left, axis=-1)[..., None, None]
        right *= np.take_along_axis(self._reach, core, axis=-1)[..., 0]
        left *= np.take_along_axis(self._reach, core, axis=-2)[..., 0, :]
        return simple, right / right.sum(axis=-1, keepdims=True), left

    @cached_property
    def stable_stage(self) -> Array:
        """The shares of the stages that a step leaves unchanged. They sum to 1."""
        simple, right, _ = self._perron
        return _defined(right, simple, "stable_stage", "λ is a repeated eigenvalue")

    @cached_property
    def reproductive_value(self) -> Array:
        """What one member of each stage adds to the distant future, relative to the first."""
        simple, _, left = self._perron
        first = left[..., :1]
        return _defined(
            left / np.where(first > 0, first, 1),
            simple & (first[..., 0] > 0),
            "reproductive_value",
            "λ is a repeated eigenvalue, or the first stage has no value to scale by",
        )

    @cached_property
    def sensitivity(self) -> Array:
        """The derivative of λ by each entry of the matrix: v_i w_j / (v · w)."""
        simple, right, left = self._perron
        overlap = (left * right).sum(axis=-1)[..., None, None]
        values = left[..., :, None] * right[..., None, :] / overlap
        return _defined(values, simple, "sensitivity", "λ is a repeated eigenvalue")

    @cached_property
    def elasticity(self) -> Array:
        """The proportional change in λ for a proportional change in each entry."""
        grows = np.asarray(self.growth_rate > 0)
        rate = np.where(grows, self.growth_rate, 1)[..., None, None]
        return _defined(self.sensitivity * self.matrix / rate, grows, "elasticity", "λ is 0")

    @cached_property
    def damping_ratio(self) -> Any:
        """λ over the size of the next eigenvalue. It is 1 for a periodic life cycle."""
        sizes = np.sort(np.abs(self._spectrum), axis=-1)
        second = sizes[..., -2] if sizes.shape[-1] > 1 else np.full_like(sizes[..., 0], np.nan)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.asarray(sizes[..., -1] / second)
        return _defined(ratio, ~np.isnan(ratio), "damping_ratio", "one stage only, or λ is 0")

    @cached_property
    def r0(self) -> Any:
        """Offspring in a lifetime: the dominant eigenvalue of F (I - T)^-1, with T = A - F."""
        if self.fertility is None:
            unknown = np.zeros(self.matrix.shape[:-2], dtype=bool)
            return _defined(unknown, unknown, "r0", "no fertility matrix was given")
        loss = np.eye(self.matrix.shape[-1]) - np.maximum(self.matrix - self.fertility, 0)
        invertible = np.asarray(np.linalg.slogdet(loss).sign > 0)
        visits = np.linalg.inv(_or_identity(loss, invertible))
        # Lives are finite exactly when the expected lifetime from each stage is positive.
        lifetime = visits.sum(axis=-2)
        mortal = invertible & ((lifetime > 0) & (lifetime < 1 / TIE)).all(axis=-1)
        # Stages into which nothing is born add only zero eigenvalues.
        born = self.fertility.any(axis=(*range(self.matrix.ndim - 2), -1))
        generation = (self.fertility @ visits)[..., born, :][..., born]
        radius = np.asarray(np.abs(np.linalg.eigvals(generation)).max(axis=-1, initial=0))
        return _defined(
            radius, mortal, "r0", "without reproduction the population never dies out"
        )

    @cached_property
    def generation_time(self) -> Any:
        """log R0 / log λ: the number of steps in which the population grows by R0."""
        rate, r0 = np.asarray(self.growth_rate), np.asarray(self.r0)
        with np.errstate(divide="ignore", invalid="ignore"):
            time = np.asarray(np.log(r0) / np.log(rate))
        usable = np.isfinite(time) & (np.abs(rate - 1) > TIE)
        return _defined(time, usable, "generation_time", "λ is 0 or 1, or R0 is 0 or undefined")


def demography(matrix: Any, fertility: Any = None) -> Demography:
    """Analyse a projection matrix A, or a stack of them with the matrix on the last two axes.

    Entry (i, j) is what one member of stage j contributes to stage i a step later.
    `fertility` is the part of A that is reproduction. Only R0 and generation time need it.
    """
    whole = _square("matrix", matrix)
    if fertility is None:
        return Demography(whole, None)
    part = _square("fertility", fertility)
    if part.shape[-1] != whole.shape[-1]:
        raise ValueError(f"fertility has shape {part.shape}, but matrix has {whole.shape}")
    shape = common_shape({"matrix": whole.shape, "fertility": part.shape})
    whole, part = np.broadcast_to(whole, shape), np.broadcast_to(part, shape)
    excess = part > whole * (1 + TIE)
    if excess.any():
        at = tuple(np.argwhere(excess)[0].tolist())
        raise ValueError(
            f"fertility{list(at)} = {part[at]:g} is outside the allowed range "
            f"[0, {whole[at]:g}]: it cannot exceed the matrix"
        )
    return Demography(whole, part)


def _square(name: str, value: Any) -> Array:
    array = numbers(name, value, NON_NEGATIVE)
    if array.ndim < 2 or array.shape[-1] != array.shape[-2] or not array.shape[-1]:
        raise ValueError(f"{name} must be square on its last two axes, not shape {array.shape}")
    array.flags.writeable = False
    return array
