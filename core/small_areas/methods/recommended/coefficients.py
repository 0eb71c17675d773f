"""The recommended method's defaults, and what a study's own past makes of them.

`python -m benchmarks.accuracy_small_areas` fits the defaults again.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import log

from ....history.indicators import BIRTHS, DEATHS, VOTERS


@dataclass(frozen=True)
class TrendCoefficients:
    """How much goes on of an area's lead, and of its neighbours' beyond what that suggests; the
    growth, in percent a year, that a unit of log size adds; how much more of a lead goes on for
    each such unit; and the years in which a trend loses about two thirds of its strength.
    """

    persistence: float
    neighbours: float
    size: float
    persistence_by_size: float
    fading_years: float

    @property
    def growth_of_double(self) -> float:
        """The yearly growth that twice the size adds."""
        return self.size / 100 * log(2)


@dataclass(frozen=True)
class IndicatorKind:
    """How far the projection moves towards an indicator, and how its rate per head drifts in ten
    years: how much of an area's unusual rate is gone, and of its neighbours'; how much the part
    that goes with size widens; and how much it rises only because the young come of age.
    """

    weight: float
    convergence: float = 0.0
    regional_convergence: float = 0.0
    divergence: float = 0.0
    coming_of_age: float = 0.0


@dataclass(frozen=True)
class Defaults:
    """Less of a trend lasts between `censuses` than in a `series`: a decade's change is one
    difference, with the errors of two counts in it. The weights add up to at most `most_weight`.
    By `asymmetry`, a gain that indicators bear out proves larger, and a loss smaller.
    """

    censuses: TrendCoefficients
    series: TrendCoefficients
    kinds: Mapping[str, IndicatorKind]
    most_weight: float
    asymmetry: float

    def kind(self, name: str) -> IndicatorKind:
        return self.kinds.get(name, OTHER_KIND)


OTHER_KIND = IndicatorKind(0.3)
"""Not fitted: a cautious weight, until the study's own past can tell a better one."""
DEFAULTS = Defaults(
    censuses=TrendCoefficients(0.56, 0.19, 0.036, 0.15, 20),
    series=TrendCoefficients(0.76, 0.22, 0.11, 0, 30),
    kinds={
        BIRTHS: IndicatorKind(0.4, 0.41, coming_of_age=0.19),
        DEATHS: IndicatorKind(0.15, 0.76),
        VOTERS: IndicatorKind(0.7, 0.27, 0.16, 0.68, 0.19),
    },
    most_weight=0.75,
    asymmetry=1.5,
)


@dataclass(frozen=True)
class Learnt:
    """The coefficients in use. `usual` is the trend's before learning from the years in `spans`.

    `tracked` has the indicators that could be tracked from one count to a later one.
    """

    defaults: Defaults
    usual: TrendCoefficients
    trend: TrendCoefficients
    spans: tuple[tuple[int, int], ...]
    tracked: Mapping[str, IndicatorKind]

    @staticmethod
    def nothing(series: bool, defaults: Defaults = DEFAULTS) -> "Learnt":
        usual = defaults.series if series else defaults.censuses
        return Learnt(defaults, usual, usual, (), {})

    def kind(self, name: str) -> IndicatorKind:
        return self.tracked.get(name, self.defaults.kind(name))
