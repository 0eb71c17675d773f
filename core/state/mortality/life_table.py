"""Life tables. Arrays are [..., sex, age]; the radix is 1 and the last age group is open.

The projection keeps mortality as *hazards*: −ln p(x) at each single age up to `SINGLE_AGES[-1]`.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints, ratio
from ...study.ages import regroup

SINGLE_AGES = np.arange(131, dtype=np.int64)
HIGHEST_HAZARD = 5.0
_HIGH_RATE = 0.4

# Coale and Demeny's West rules, for boys and girls: intercept, slope on q0, value from q0 = 0.1.
_INFANT = np.array([[0.0425, 0.050], [2.875, 3.0], [0.33, 0.35]])
_CHILD = np.array([[1.653, 1.524], [-3.013, -1.627], [1.352, 1.361]])
_UNDER_FIVE = 0.55


@dataclass(frozen=True, eq=False)
class LifeTable:
    """Survivors to each exact age, and the person-years lived in each group."""

    ages: Ints
    lx: Floats
    Lx: Floats

    @property
    def dx(self) -> Floats:
        return -np.diff(self.lx, append=0)

    @property
    def qx(self) -> Floats:
        return ratio(self.dx, self.lx, 1)

    @property
    def mx(self) -> Floats:
        return ratio(self.dx, self.Lx)

    @property
    def Tx(self) -> Floats:
        return np.cumsum(self.Lx[..., ::-1], axis=-1)[..., ::-1]

    @property
    def ex(self) -> Floats:
        return ratio(self.Tx, self.lx)

    def on(self, ages: Ints) -> "LifeTable":
        """The same table with wider groups, or a lower open age."""
        lx = self.lx[..., np.searchsorted(self.ages, ages)]
        return LifeTable(ages, lx, regroup(self.Lx, self.ages, ages))


def abridged_ages(open_age: int) -> Ints:
    return np.array([0, 1, *range(5, open_age + 1, 5)], dtype=np.int64)


def from_hazards(hazards: Floats) -> LifeTable:
    """The complete table. Each hazard is constant through its year, except the infants'."""
    lx = survivors(np.exp(-hazards[..., :-1]))
    return LifeTable(SINGLE_AGES, lx, lx * years_lived(hazards))


def years_lived(hazards: Floats) -> Floats:
    """The years that someone who reaches each single age lives at that age."""
    dying = -np.expm1(-hazards)
    lived = ratio(dying, hazards, 1)
    lived[..., 0] = infant_years(dying[..., 0])
    lived[..., -1] = ratio(1, hazards[..., -1], 1)
    return lived


def infant_years(q0: Floats) -> Floats:
    return 1 - q0 * (1 - _west(_INFANT, q0))


def life_expectancy(hazards: Floats) -> Floats:
    """At birth, as [..., sex]."""
    return np.asarray(from_hazards(hazards).Lx.sum(axis=-1))


def survival_ratios(hazards: Floats, ages: Ints) -> Floats:
    """The share of a cohort that lives through a step, by the age group that it ends in.

    The first is that of the step's births; the last, that of the two oldest groups together.
    """
    lived = from_hazards(hazards).on(ages).Lx
    before = np.concatenate([np.full_like(lived[..., :1], ages[1]), lived[..., :-1]], axis=-1)
    before[..., -1] += lived[..., -1]
    return ratio(lived, before)


def from_rates(ages: Ints, mx: Floats) -> LifeTable:
    """The United Nations' construction. An open group without a rate has no person-years."""
    n, closed = np.diff(ages), mx[..., :-1]
    qx = -np.expm1(-n * closed)
    for _ in range(4):  # the rules for children depend on the q0 that they help to find
        ax = _separation(ages, closed, qx[..., 0])
        qx = n * closed / (1 + (n - ax) * closed)
    return _table(ages, qx, ax, ratio(1, mx[..., -1:]))


def from_probabilities(ages: Ints, qx: Floats) -> LifeTable:
    """The same construction from the q of the closed groups. The open one has no person-years."""
    n = np.diff(ages)
    qx = np.minimum(qx, -np.expm1(-n * HIGHEST_HAZARD))
    mx = -np.log1p(-qx) / n
    for _ in range(12):
        ax = _separation(ages, mx, qx[..., 0])
        mx = qx / (n - (n - ax) * qx)
    return _table(ages, qx, ax, np.zeros_like(qx[..., :1]))


def survivors(px: Floats) -> Floats:
    return np.concatenate([np.ones((*px.shape[:-1], 1)), px], axis=-1).cumprod(axis=-1)


def _table(ages: Ints, qx: Floats, ax: Floats, open_expectancy: Floats) -> LifeTable:
    n = np.diff(ages)
    lx = survivors(np.maximum(1 - qx, np.exp(-n * HIGHEST_HAZARD)))
    lived = np.concatenate([n - (n - ax) * qx, open_expectancy], axis=-1)
    return LifeTable(ages, lx, lx * lived)


def _west(rule: Floats, q0: Floats) -> Floats:
    return np.asarray(np.where(q0 < 0.1, rule[0] + rule[1] * q0, rule[2]))


def _separation(ages: Ints, mx: Floats, q0: Floats) -> Floats:
    """The years lived in each closed group by those who die in it."""
    n = np.diff(ages)
    hazard = np.clip(n * mx, 1e-4, 100)
    steady = n * (1 / hazard - 1 / np.expm1(hazard))
    ax = np.where(n == 1, steady, n / 2)
    adult = np.flatnonzero((n == 5) & (ages[:-1] >= 15))
    if len(adult):
        middle = np.minimum(adult, len(n) - 2)
        rise = ratio(mx[..., middle + 1], mx[..., middle - 1], 1)
        slope = np.log(np.clip(rise, np.exp(-1), np.exp(1.5))) / 10
        rate = mx[..., adult]
        greville = 2.5 - 25 / 12 * (rate - slope)
        ax[..., adult] = np.where(
            rate > _HIGH_RATE, np.maximum(greville, steady[..., adult]), greville
        )
    ax[..., 0] = _west(_INFANT, q0) if n[0] == 1 else _UNDER_FIVE
    if n[1] == 4:
        ax[..., 1] = _west(_CHILD, q0)
    # A rule with a·m near 1 would kill more people than there are.
    return np.asarray(np.where(ax * mx < 0.96, ax, steady))


def solve_rising(
    rising: Callable[[Floats], Floats], wanted: Floats, reach: float, halvings: int = 32
) -> Floats:
    """Where, within ±`reach`, each element of a rising function is as wanted; else the near end."""
    found = np.zeros_like(wanted)
    for halving in range(1, halvings + 1):
        found = found + np.sign(wanted - rising(found)) * reach / 2**halving
    return found


def with_life_expectancy(hazards: Floats, wanted: Floats) -> Floats:
    """Scale the hazards of all ages alike, to give a life expectancy at birth [..., sex]."""

    def expectancy(by: Floats) -> Floats:
        return life_expectancy(hazards * np.exp(-by)[..., None])

    # It is smooth, so secants finish in a few steps what halving would in 27.
    by = solve_rising(expectancy, wanted, 6, halvings=5)
    before = by + 0.01
    had = expectancy(before)
    for _ in range(5):
        has = expectancy(by)
        step = (wanted - has) * ratio(by - before, has - had)
        before, had, by = by, has, (by + step.clip(-0.2, 0.2)).clip(-6, 6)
    return np.asarray(hazards * np.exp(-by)[..., None])
