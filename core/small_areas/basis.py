"""What a method is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..arrays import Flags, Floats, Ints, ratio
from ..history.indicators import Indicators
from ..messages import Message, msg
from ..notes import missing
from ..study.tables import AREA_TOTALS
from .methods.recommended.coefficients import Learnt


@dataclass(frozen=True, eq=False)
class History:
    """Some areas up to their launch census, with the assumptions that a method may ask for.

    `counts` is [area, census] and has no gaps. `years` runs from the launch to the horizon.
    `share_bounds` is [area, lower or upper]. `paths`, for ProjPeq, is [area, year, change], the
    changes being those of `PROJPEQ_PATHS`. `by_matrix`, [area, year], is the growth matrix's own
    projection. `learnt` is what the whole study's past taught the recommended method, and `youth`,
    [area, census], the share aged 10 to 19 where it is known.
    """

    census_years: Ints
    counts: Floats
    years: Ints
    lat: Floats
    lon: Floats
    indicators: Indicators
    share_bounds: Floats
    share_closure: str = "shares"
    equal_periods: bool = False
    symptomatic_form: str = "mean_ratio"
    paths: Floats | None = None
    by_matrix: Floats | None = None
    learnt: Learnt | None = None
    youth: Floats | None = None

    def of(self, members: Ints) -> "History":
        """The history of some of the areas."""
        return replace(
            self,
            counts=self.counts[members],
            lat=self.lat[members],
            lon=self.lon[members],
            indicators=self.indicators.of(members),
            share_bounds=self.share_bounds[members],
            paths=None if self.paths is None else self.paths[members],
            by_matrix=None if self.by_matrix is None else self.by_matrix[members],
            youth=None if self.youth is None else self.youth[members],
        )

    def earlier(self, origin: int, target: int) -> "History":
        """As it stood at one census, with the indicators up to a later one; both are positions."""
        return replace(
            self,
            census_years=self.census_years[: origin + 1],
            counts=self.counts[:, : origin + 1],
            years=self.census_years[[origin, target]],
            indicators=self.indicators.until(int(self.census_years[target])),
            youth=None if self.youth is None else self.youth[:, : origin + 1],
        )

    @property
    def launch(self) -> Floats:
        return self.counts[:, -1]

    @property
    def base(self) -> Floats:
        """The counts of the census before the launch."""
        self._require_two_censuses()
        return self.counts[:, -2]

    @property
    def span(self) -> int:
        """The years between the last two censuses."""
        self._require_two_censuses()
        return int(self.census_years[-1] - self.census_years[-2])

    @property
    def ahead(self) -> Floats:
        """The years since the launch."""
        return np.asarray(self.years - self.years[0], dtype=np.float64)

    @property
    def periods(self) -> Floats:
        """The time since the launch, in spans between censuses."""
        return self.ahead / self.span

    @property
    def rate(self) -> Floats:
        """The yearly log growth between the last two censuses; the parent's for an empty area."""
        whole = ratio(self.launch.sum(), self.base.sum(), 1.0)
        growth = np.where(self.launch * self.base > 0, ratio(self.launch, self.base), whole or 1.0)
        return np.log(growth) / self.span

    def _require_two_censuses(self) -> None:
        if len(self.census_years) < 2:
            raise missing(AREA_TOTALS.name, msg("This method needs two censuses up to the launch."))


@dataclass(frozen=True, eq=False)
class WorkingColumn:
    """A column of a method's working: one value for each area, at the horizon if it varies."""

    name: str
    label: Message
    values: Floats
    spec: str = ",.0f"


@dataclass(frozen=True, eq=False)
class Remark:
    """A note about some `areas`, or else the whole parent. Equal ones are merged across parents."""

    message: Message
    areas: Flags | None = None
    level: Literal["info", "warning"] = "warning"


@dataclass(frozen=True, eq=False)
class Split:
    """`population` is [area, year]. A method may leave flooring and scaling to `close`."""

    population: Floats
    working: tuple[WorkingColumn, ...] = ()
    remarks: tuple[Remark, ...] = ()


SplitMethod = Callable[[History, Floats], Split]
"""Takes one parent's areas, and its total for each year; the first total is the launch's sum."""
