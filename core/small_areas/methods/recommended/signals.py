"""What an indicator says of each area's growth since the launch, and how far to trust it."""

from dataclasses import dataclass

import numpy as np

from ....arrays import Floats, Ints, ratio
from ....history.indicators import BIRTHS, DEATHS
from ...basis import History
from .coefficients import IndicatorKind
from .trends import SMALL, above_median, around, tempered

USUAL_YEARS, RECENT_YEARS = 10, 3
MATURE_YEARS = 10
"""An indicator has its full weight once it has run this long after the launch."""
COASTING_YEARS = 2
"""After its last figures, an indicator's effect grows by so many years' worth, ever more slowly."""
LARGEST_SIGNAL, LARGEST_YOUTH = 1.0, 0.3
DRIFT = 0.03
"""The variance of a signal's error that no number of events removes."""
USUAL_SPREAD = 0.25
"""Where areas' signals scatter by more than this, the register changed more than the people."""


@dataclass(frozen=True, eq=False)
class Signal:
    """An indicator's latest figures, by area; logs are above the median area's.

    `change` is the log of the recent figures per launch inhabitant over the usual rate, and
    `oddness` the log of that rate; `regional` is the neighbours', and `by_size` the part that goes
    with size. `youth` is the log of the share aged 10 to 19 at the launch. `trust` is from 0 to 1.
    The last figures are `run` years after the launch, and the recent ones `reach` on average.
    """

    name: str
    change: Floats
    oddness: Floats
    regional: Floats
    by_size: Floats
    youth: Floats
    trust: Floats
    run: int
    reach: float

    @property
    def maturity(self) -> float:
        return min(self.run / MATURE_YEARS, 1)

    def growth(self, kind: IndicatorKind) -> Floats:
        """The log growth since the launch that it implies."""
        drift = kind.convergence * self.oddness + kind.regional_convergence * self.regional
        drift -= kind.divergence * self.by_size + kind.coming_of_age * self.youth
        return tempered(self.change + self.maturity * drift, LARGEST_SIGNAL)

    def build_up(self, ahead: Floats) -> Floats:
        """The part of its effect in each year. Single years are noisy, so the pace is even."""
        years = max(self.run, MATURE_YEARS)
        coasted = -COASTING_YEARS * np.expm1(-(ahead - years).clip(min=0) / COASTING_YEARS)
        return np.asarray((np.minimum(ahead, years) + coasted) / years * (1 + self.maturity) / 2)


def signal(history: History, name: str) -> Signal | None:
    """None if the indicator has no figures until three years after the launch, or only old ones.

    Births and deaths are noisy events, so their usual rate is a decade's. Any other indicator is
    taken as a stock, whose figures nearest to the launch are the ones to start from.
    """
    dates, launch = history.indicators.dates(name), int(history.years[0])
    vital = name in (BIRTHS, DEATHS)
    usual = dates[(dates <= launch) & (dates > launch - USUAL_YEARS)]
    usual = usual if len(usual) else dates[(dates > launch) & (dates <= launch + RECENT_YEARS)][:1]
    if not len(usual) or dates[-1] <= (launch - RECENT_YEARS if vital else max(launch, usual[-1])):
        return None
    recent = dates[dates > dates[-1] - RECENT_YEARS]
    if not vital:
        usual, recent = usual[usual > usual[-1] - RECENT_YEARS], recent[recent > usual[-1]]
    before, after = _events(history, name, usual), _events(history, name, recent)
    change, oddness, trust = _compare(before, after, vital)
    regional, by_size = around(history, oddness), _by_size(history.launch, oddness)
    since = (recent - max(launch, usual[-1])).clip(min=0)
    run, reach = int(since[-1]), float(since.mean())
    return Signal(name, change, oddness, regional, by_size, _youth(history), trust, run, reach)


def _youth(history: History) -> Floats:
    """Where these are many, voters and births will outgrow the people as a whole."""
    if history.youth is None:
        return np.zeros(len(history.launch))
    shares = np.nan_to_num(history.youth[:, -1])
    return tempered(above_median(shares, np.ones(len(shares))), LARGEST_YOUTH)


@dataclass(frozen=True, eq=False)
class _Events:
    """Each area's sum over some years, and its person-years in those that it has a figure for."""

    count: Floats
    exposure: Floats


def _events(history: History, name: str, years: Ints) -> _Events:
    """People are interpolated between the censuses, and held at the launch count after it."""
    values = history.indicators.during(name, years)
    censuses = history.census_years
    mix = np.array([np.interp(years, censuses, one) for one in np.eye(len(censuses))])
    return _Events(
        np.nansum(values, axis=1), (history.counts @ mix * np.isfinite(values)).sum(axis=1)
    )


def _compare(usual: _Events, recent: _Events, vital: bool) -> tuple[Floats, Floats, Floats]:
    """A signal's change, oddness and trust."""
    # Half an event keeps a small area with none in play; other indicators have no natural unit.
    before, after = usual.count + 0.5 * vital, recent.count + 0.5 * vital
    known = (usual.count > 0) & (after > 0) & (usual.exposure > 0) & (recent.exposure > 0)
    usual_rate = ratio(before, usual.exposure) * known
    change = above_median(ratio(after, recent.exposure), usual_rate)
    spread = 1.4826 * np.median(np.abs(change[known])) if known.any() else 0.0
    noise = ratio(1.0, before) + ratio(1.0, after) + max(spread**2 - USUAL_SPREAD**2, 0)
    return change, above_median(usual_rate, np.ones(len(known))), known * DRIFT / (DRIFT + noise)


def _by_size(people: Floats, oddness: Floats) -> Floats:
    """The part of each area's oddness that goes with its size; less of it among few areas."""
    size = above_median(people.clip(SMALL, 10 * SMALL), np.ones(len(people)))
    centred = size - size.mean()
    return np.asarray(size * (centred @ oddness) / (centred @ centred + 1))
