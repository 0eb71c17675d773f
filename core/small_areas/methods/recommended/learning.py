"""Learning from a study's own past how much of a trend lasts, and which indicators to believe.

The method is tried from earlier counts to later ones, with all parents together. The coefficients
move from their defaults towards those that would have done best, as far as the evidence warrants.
"""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace

import numpy as np

from ....arrays import Flags, Floats, Ints, ratio
from ...basis import History
from ..spans import DECADE, is_series, past_spans
from .coefficients import Defaults, IndicatorKind, Learnt, TrendCoefficients
from .model import effects, surprise, trusted_weights
from .signals import Signal, signal
from .trends import Trends, faded, trends

FEWEST_AREAS = 20
MOST_AREAS = 300
"""However many areas a period has, it is one period, and counts for no more than so many."""
HALF_LIFE = 5
"""A trial that ended this many years earlier counts half as much."""
TREND_DOUBT = np.array([0.15, 0.07, 0.05])
"""How far the persistence, the neighbours' part and the effect of size differ between studies."""
CENSUS_NOISE = np.array([0.15, 0.2, 0.15])
WEIGHT_DOUBT, WEIGHT_NOISE = 0.3, 0.25
"""One period between censuses can miss the next one's coefficients by about the two noises."""
_NEARLY_EXACT, _ROUNDS = 0.02, 6


@dataclass(frozen=True, eq=False)
class Rehearsal:
    """One parent's areas from an earlier count: what was known, and the log `growth` of those
    `scored`. The signals run to the later count.
    """

    past: Trends
    signals: list[Signal]
    ahead: Floats
    scored: Flags
    growth: Floats

    def centred(self, values: Floats) -> Floats:
        """The scored areas about their mean, since the parent's own growth is given."""
        return np.asarray(values[self.scored] - values[self.scored].mean(axis=0))


@dataclass(frozen=True, eq=False)
class Past:
    """All areas up to the launch. `counted`, [area, census], is false where a rule filled a gap."""

    history: History
    parents: Mapping[str, Ints]
    counted: Flags

    def rehearsals(self, origin: int, target: int) -> dict[str, Rehearsal]:
        """By parent, between two positions among the censuses."""
        then, found = self.history.earlier(origin, target), {}
        real = np.asarray(self.counted[:, [max(origin - 1, 0), origin, target]].all(axis=1))
        for parent, members in self.parents.items():
            own, after = then.of(members), self.history.counts[members, target]
            if (scored := real[members] & (own.launch * after > 0)).sum() > 1:
                growth = np.log(np.where(scored, after, 1) / np.where(scored, own.launch, 1))
                signals = (signal(own, name) for name in own.indicators.names)
                usable = [one for one in signals if one and one.run]
                found[parent] = Rehearsal(trends(own), usable, own.ahead[-1:], scored, growth)
        return found


def learn(past: Past, defaults: Defaults) -> Learnt:
    """With too short or thin a past, the defaults."""
    years = past.history.census_years
    series = is_series(years)
    fit, periods = Learnt.nothing(series, defaults), {}
    for origin, target in past_spans(years):
        period = list(past.rehearsals(origin, target).values())
        if sum(trial.scored.sum() for trial in period) >= FEWEST_AREAS:
            periods[int(years[origin]), int(years[target])] = period
    if not periods:
        return fit
    fit = replace(fit, trend=_trend(periods, fit.usual, series), spans=tuple(periods))
    return replace(fit, tracked=_tracked(next(iter(periods.values())), fit))


def least_absolute(
    terms: Floats, outcome: Floats, weights: Floats, doubt: Floats | float = np.inf
) -> Floats:
    """The coefficients with the least weighted absolute error, by reweighted least squares.

    Each is drawn towards zero as by a normal prior with the deviation `doubt`.

    >>> line = np.array([[1.0], [2], [3], [4]])
    >>> least_absolute(line, np.array([2, 4, 6, 80.0]), np.array([9, 9, 9, 1.0])).round(1).tolist()
    [2.0]
    """
    found: Floats = np.zeros(terms.shape[1])
    penalty = np.diag(found + 1e-9 + 1 / np.square(doubt))
    for _ in range(_ROUNDS):
        weighted = terms.T * (weights / np.hypot(outcome - terms @ found, _NEARLY_EXACT))
        found = np.asarray(np.linalg.solve(weighted @ terms + penalty, weighted @ outcome))
    return found


def trend_misses(period: Sequence[Rehearsal], fit: TrendCoefficients) -> tuple[Floats, Floats]:
    """The trend's terms over a period, [area, term], and the log growth that `fit` leaves."""
    terms = np.vstack([one.centred(one.past.terms * faded(one.ahead, fit)) for one in period])
    growth = np.concatenate([one.centred(one.growth) for one in period])
    return terms, growth - terms @ astuple(fit)[:-1]


def _evidence(misses: Floats) -> Floats:
    """The weight of each area of a period."""
    scale = max(float(np.abs(misses).mean()), _NEARLY_EXACT / 2)
    return np.full(len(misses), MOST_AREAS / (MOST_AREAS + len(misses)) / scale)


def believed(change: Floats | float, noise: Floats | float) -> Floats:
    """A change well within the noise is mostly ignored, and one well beyond it mostly taken."""
    return np.asarray(change**3 / (change**2 + noise**2 + 1e-12))


def _trend(
    periods: dict[tuple[int, int], list[Rehearsal]], usual: TrendCoefficients, series: bool
) -> TrendCoefficients:
    parts, latest = [], max(target for _, target in periods)
    for (origin, target), period in periods.items():
        terms, misses = trend_misses(period, usual)
        worth = 0.5 ** ((latest - target) / HALF_LIFE) * min((target - origin) / DECADE, 1)
        parts.append((terms[:, : len(TREND_DOUBT)], misses, worth * _evidence(misses)))
    terms, misses, weights = (np.concatenate(part) for part in zip(*parts, strict=True))
    change = least_absolute(terms, misses, weights, TREND_DOUBT)
    own, around, size = (change if series else believed(change, CENSUS_NOISE)).tolist()
    return replace(
        usual,
        persistence=max(usual.persistence + own, 0),
        neighbours=usual.neighbours + around,
        size=usual.size + size,
    )


def _tracked(period: list[Rehearsal], fit: Learnt) -> dict[str, IndicatorKind]:
    """Each indicator's weight, by how well it told, beside the others, what the trend missed.

    One of no known kind has its convergence measured too: poor towns catch up in cars.
    """
    names = sorted({sign.name for trial in period for sign in trial.signals})
    if not names:
        return {}
    parts, misses, known = [], [], np.isin(names, list(fit.defaults.kinds))
    for trial in period:
        terms = np.zeros((len(trial.growth), 2, len(names)))
        moves = effects(trial.past, trial.signals, trial.ahead, fit).values()
        for sign, weight in zip(trial.signals, trusted_weights(trial.signals, fit), strict=True):
            at, usual = names.index(sign.name), fit.kind(sign.name).weight
            part = weight / usual * sign.build_up(trial.ahead)
            terms[:, 0, at] = part * surprise(trial.past, sign, fit)
            terms[:, 1, at] = part * sign.maturity * sign.oddness * ~known[at]
        parts.append(trial.centred(terms.reshape(len(terms), -1)))
        misses.append(trial.centred(trial.growth - np.sum(list(moves), axis=0)[:, 0]))
    left = np.concatenate(misses)
    change, odd = np.split(least_absolute(np.vstack(parts), left, _evidence(left), WEIGHT_DOUBT), 2)
    kinds, noise = [fit.kind(name) for name in names], np.where(known, WEIGHT_NOISE, 0.0)
    weights = np.clip([k.weight for k in kinds] + believed(change, noise), 0, 1)
    convergence = [k.convergence for k in kinds] + ratio(odd, weights).clip(0, 1)
    return {
        name: replace(kinds[at], weight=float(weights[at]), convergence=float(convergence[at]))
        for at, name in enumerate(names)
    }
