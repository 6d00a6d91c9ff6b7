"""One weed species under yearly control."""

from dataclasses import dataclass
from typing import ClassVar

from weedlib.inputs import BELOW_ONE, FRACTION, NON_NEGATIVE, Parameter, Range
from weedlib.models.base import EDGE, Map, State


@dataclass(frozen=True)
class ControlledWeed(Map):
    """One weed species under yearly control: equation (2) of Magaji and Nasir.

    `beta` is recruitment, `gamma` the share that persists through the seed bank, `a` crowding
    and `delta` control. As in the paper, `delta` may exceed `beta`. Recruitment is then
    negative, and densities stay non-negative only while `delta <= beta + gamma`.
    """

    beta: Parameter
    gamma: Parameter
    a: Parameter
    delta: Parameter = 0

    size = 1
    ranges: ClassVar[dict[str, Range]] = {
        "beta": NON_NEGATIVE,
        "gamma": BELOW_ONE,
        "a": NON_NEGATIVE,
        "delta": FRACTION,
    }

    def step(self, state: State) -> State:
        (density,) = state
        recruits = (self.beta - self.delta) * density / (1 + self.a * density)
        return (recruits + self.gamma * density,)

    @property
    def r0(self) -> Parameter:
        """Recruits that one plant leaves in an empty field, over all its years in the bank."""
        return (self.beta - self.delta) / (1 - self.gamma)

    def steady_state(self) -> State:
        """The non-zero steady state. It is positive only where `r0` exceeds 1."""
        self._need_crowding("a")
        return ((self.r0 - 1) / self.a,)

    def _steady_states(self) -> list[State]:
        invades = self.a > 0 and self.r0 > 1 + EDGE
        return [(0,), self.steady_state()] if invades else [(0,)]
