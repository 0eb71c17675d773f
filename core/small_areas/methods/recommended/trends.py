"""What the counts say of each area: its lead over the typical area, its neighbours', its size."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....arrays import Floats, Ints, ratio
from ....spatial.neighbours import on_the_globe
from ...basis import History
from ..spans import DECADE, count_before, is_series
from .coefficients import TrendCoefficients

LARGEST_LEAD = 0.03
"""Faster change than this, a year, is mostly a one-off: a dam, a prison, a miscount."""
MEMORY_YEARS = 7
"""Growth this long ago counts about a third as much as the latest."""
SHORTEST_PAST = 5
"""A lead seen for fewer years than this is cut in proportion."""
NEIGHBOURS, NEIGHBOURS_SHARE = 8, 0.45
"""An area's nearest neighbours usually have this share of its lead."""
SMALL, ORDINARY, LARGE = 5_000, 10_000, 100_000
"""Size changes persistence between the first and the last of these, from the second."""
_LARGEST_SIZE_GAP = 2.0


@dataclass(frozen=True, eq=False)
class Trends:
    """`lead` and `neighbours` are yearly log growth above the parent's median area. `size` is log
    population above the median's, and `order` above an ordinary town's.
    """

    lead: Floats
    neighbours: Floats
    size: Floats
    order: Floats

    @property
    def terms(self) -> Floats:
        """[area, 4]: what the first four `TrendCoefficients` multiply."""
        beyond = self.neighbours - NEIGHBOURS_SHARE * self.lead
        return np.column_stack([self.lead, beyond, self.size / 100, self.lead * self.order])

    def rates(self, fit: TrendCoefficients) -> dict[str, Floats]:
        """The parts of each area's yearly trend."""
        own, around, size, by_size = self.terms.T
        return {
            "trend": fit.persistence * own + fit.persistence_by_size * by_size,
            "neighbours": fit.neighbours * around,
            "size": fit.size * size,
        }


def trends(history: History) -> Trends:
    lead, launch = _lead(history), history.launch
    order = np.log(launch.clip(SMALL, LARGE) / ORDINARY)
    return Trends(lead, around(history, lead), relative_size(launch), order)


def relative_size(people: Floats) -> Floats:
    """Log population above the median area's, tempered so that a capital is just a large city."""
    return tempered(above_median(people, np.ones(len(people))), _LARGEST_SIZE_GAP)


def faded(ahead: Floats, fit: TrendCoefficients) -> Floats:
    """The years of full-strength trend that so many years of a fading one amount to."""
    return -fit.fading_years * np.expm1(-ahead / fit.fading_years)


def tempered(values: Floats, limit: float) -> Floats:
    """Small values as they are, and large ones bent so that they never pass the limit."""
    return limit * np.tanh(values / limit)


def above_median(top: Floats, bottom: Floats) -> Floats:
    """The log of each ratio less the median log; zero where there is no ratio."""
    known = (top > 0) & (bottom > 0)
    logs = np.log(np.where(known, ratio(top, bottom), 1.0))
    return (logs - np.median(logs[known])) * known if known.any() else logs


def _lead(history: History) -> Floats:
    """Each step is tempered by itself, so that one year's jump does not pass for a trend."""
    used = _counts_used(history.census_years)
    years, counts = history.census_years[used], history.counts[:, used].T
    if len(years) < 2:
        return np.zeros(len(history.launch))
    growth = np.column_stack([above_median(after, before) for before, after in pairwise(counts)])
    weights = np.diff(np.exp((years - years[-1]) / MEMORY_YEARS))
    seen = min((years[-1] - years[0]) / SHORTEST_PAST, 1)
    lead = tempered(growth / np.diff(years), LARGEST_LEAD) @ weights / weights.sum()
    return np.asarray(seen * lead)


def _counts_used(years: Ints) -> Ints:
    """Thirty years of a series, or else up to three counts about a decade apart."""
    if is_series(years):
        return np.flatnonzero(years >= years[-1] - 3 * DECADE)
    used = [len(years) - 1]
    while len(used) < 3 and (earlier := count_before(years, years[used[0]])) is not None:
        used.insert(0, earlier)
    return np.array(used)


def around(history: History, values: Floats) -> Floats:
    """The mean over the nearest inhabited areas: at most a third of the parent's others.

    An area with no coordinates is taken to have the usual neighbours.
    """
    placed = np.flatnonzero(np.isfinite(history.lat + history.lon) & (history.launch > 0))
    count, means = min(NEIGHBOURS, (len(placed) - 1) // 3), NEIGHBOURS_SHARE * values
    if count > 0:
        from scipy.spatial import KDTree

        points = on_the_globe(history.lat[placed], history.lon[placed])
        # Areas given one and the same point are each other's neighbours in no order: pool them.
        spots, spot = np.unique(points, axis=0, return_inverse=True)
        nearest = np.reshape(
            KDTree(spots).query(spots, min(count + 1, len(spots)))[1], (len(spots), -1)
        )
        sums = np.bincount(spot, values[placed])[nearest].sum(axis=1)[spot]
        areas = np.bincount(spot)[nearest].sum(axis=1)[spot]
        means[placed] = (sums - values[placed]) / (areas - 1)
    return means
