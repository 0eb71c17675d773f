"""How wrong some ages of an area are likely to be, beyond the error of its total.

A width is the size that 80% of log errors stay within. `benchmarks.accuracy_uncertainty` fits the
constants again.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, ratio
from .state_draws import FERTILITY_MEMORY

STAGES = (0, 12, 24, 45, 80)
"""The ages at which the constants are given. Errors at two of them are independent."""
AGE_TAIL, AGE_HORIZON_POWER = 1.7, 0.7


@dataclass(frozen=True)
class AgeErrors:
    """By stage of life: the `slopes` of its error on the total's, since it is the young who move,
    and its own `widths` ten years ahead in a town of 10,000. These go with a power of size, and
    `chance` over the root of a group's number is added to them.
    """

    slopes: tuple[float, ...]
    widths: tuple[float, ...]
    size_power: float
    chance: float


AGE_ERRORS = AgeErrors(
    (1.38, 1.1, 1.27, 0.98, 0.44), (0.082, 0.046, 0.083, 0.008, 0.068), -0.1, 1.45
)


@dataclass(frozen=True, eq=False)
class AgeMix:
    """What some age ranges or services are made of, by area. The last range is everyone.

    `stages`, [area, range, stage], adds up to 1. `people` is the number who count for the range,
    and `fertility` the part of an error in fertility that reaches it; both are [area, range].
    """

    ahead: int
    stages: Floats
    people: Floats
    fertility: Floats

    def slopes(self, errors: AgeErrors) -> Floats:
        each = self.stages @ errors.slopes
        return ratio(each, each[:, -1:], 1.0)

    def own_widths(self, errors: AgeErrors) -> Floats:
        """Of a range's share of the area. They vanish as the range comes to hold everyone."""
        apart = np.square((self.stages - self.stages[:, -1:]) * errors.widths).sum(axis=-1)
        people = self.people.clip(min=1)
        by_size = (people[:, -1:] / 10_000) ** (2 * errors.size_power)
        by_chance = errors.chance**2 * (1 / people - 1 / people[:, -1:]).clip(min=0)
        widths = np.sqrt(apart * by_size + by_chance) * (self.ahead / 10) ** AGE_HORIZON_POWER
        return np.asarray(widths.clip(max=1))


def age_mix(people: Floats, ages: Ints, rates: Floats, ahead: int) -> AgeMix:
    """Of people [area, sex, age group], at `rates` per head [sex, single age, range]."""
    singles, spans = np.arange(ages[-1] + 1), np.diff(ages, append=ages[-1] + 1)
    evenly = people / spans
    rates = np.concatenate([rates, np.ones((*rates.shape[:2], 1))], axis=-1)
    middle = np.append(singles[:-1] + 0.5, ages[-1] + 5)
    stages = np.column_stack([np.interp(middle, STAGES, one) for one in np.eye(len(STAGES))])
    strayed = 1 - FERTILITY_MEMORY ** (2 * (ahead - middle).clip(min=0))
    unborn = np.sqrt(strayed / (1 - FERTILITY_MEMORY**20))

    def summed(weights: Floats) -> Floats:
        return np.asarray(np.tensordot(evenly, np.add.reduceat(weights, ages, axis=1), axes=2))

    amounts = summed(rates)
    return AgeMix(
        ahead,
        ratio(summed(rates[..., None] * stages[:, None]), amounts[..., None], 1 / len(STAGES)),
        ratio(amounts**2, summed(rates**2)),
        ratio(summed(rates * unborn[:, None]), amounts),
    )
