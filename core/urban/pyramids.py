"""Urban and rural people by sex and age: a three-way table fitted to two of its faces.

One face is the areas by sex and age, the other the areas by situation. Scaling to each in turn only
ever multiplies an area's urban odds by a common factor, so that factor is solved for directly: by
Newton's method, halving its range when a step would leave it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..age_sex.baseline import AgeSex
from ..age_sex.census import Census
from ..age_sex.controlled_rounding import round_rows
from ..age_sex.gathering import age_years, counted
from ..age_sex.projection import project_age_sex
from ..arrays import Floats, Ints, ratio
from ..history.censuses import disagree
from ..history.record import record
from ..messages import msg
from ..notes import Note, missing, warning
from ..study.ages import regroup
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import AREA_AGE_SEX
from ..study.timeline import launch_year
from .projection import project_urban
from .target import WIDEST_SHIFT, with_odds

_TOLERANCE, _MOST_STEPS = 1e-4, 200
_PADDING = 0.5
"""Persons added to a census cell, in the area's proportions, so that an empty side can fill."""


@dataclass(frozen=True, eq=False)
class UrbanAges:
    """`urban` and `rural` are [area, sex, age], and add up to the population of `whole`."""

    whole: AgeSex
    urban: Ints
    rural: Ints
    notes: tuple[Note, ...]

    def of(self, members: Ints) -> tuple[Ints, Ints]:
        """The urban and the rural people of some areas together, as [sex, age]."""
        rows = np.searchsorted(self.whole.members, members)
        return self.urban[rows].sum(axis=0), self.rural[rows].sum(axis=0)


@stage
def census_by_situation(study: Study) -> tuple[Census, Census, tuple[Note, ...]]:
    """The urban and the rural counts of the last census, up to the launch, that has them by age."""
    frame, launch = study.table(AREA_AGE_SEX), launch_year(study)
    areas = record(study, launch).areas
    for year in reversed(age_years(study)) if {"urban", "rural"} <= set(frame.columns) else ():
        if year > launch:
            continue
        urban, rural = (counted(study, year, column) for column in ("urban", "rural"))
        codes = set(urban.codes) & set(rural.codes)
        if (given := np.array([code in codes for code in areas.codes])).any():
            text = msg(
                "These areas have no urban and rural counts by age in {year}, so all their ages "
                "have the same urban share: {areas}.",
                year=year,
                areas=areas.labels_of(~given),
            )
            town, country = (
                Census(year, c.census.ages, c.of(areas).counts * given[:, None, None])
                for c in (urban, rural)
            )
            notes = [] if given.all() else [Note(text)]
            return town, country, (*notes, *_unequal(frame[frame["year"] == year]))
    what = msg(
        "These pyramids need a census by age and sex that counts urban and rural people apart, in "
        "the columns “urban” and “rural”."
    )
    raise missing(AREA_AGE_SEX.name, what)


def _unequal(rows: pd.DataFrame) -> Iterator[Note]:
    gap = (rows["urban"] + rows["rural"] - rows["population"]).abs()
    if len(apart := rows.index[disagree(gap, rows["population"])]):
        text = msg(
            "{table}: urban plus rural is not the population in these rows, so only their "
            "proportion was used: {rows}.",
            table=AREA_AGE_SEX.name,
            rows=sorted(apart.tolist()),
        )
        yield warning(text)


@stage
def project_urban_ages(study: Study, parent: str, year: int) -> UrbanAges:
    town, country, notes = census_by_situation(study)
    whole, projection = project_age_sex(study, parent, year), project_urban(study)
    shared = np.intersect1d(town.ages, whole.ages)
    urban, rural = (regroup(c.counts[whole.members], c.ages, shared) for c in (town, country))
    seed = _padded_shares(urban, rural)[..., np.searchsorted(shared, whole.ages, "right") - 1]
    cells = whole.population.reshape(len(seed), -1)
    totals = projection.urban[whole.members, year - projection.years[0]]
    fitted = round_rows(fit_three_ways(seed.reshape(cells.shape), cells, totals), totals)
    urban_cells = fitted.reshape(seed.shape)
    return UrbanAges(whole, urban_cells, whole.population - urban_cells, notes)


def fit_three_ways(shares: Floats, cells: Ints, urban: Ints) -> Floats:
    """The urban people of each [area, cell], from starting shares strictly between 0 and 1."""
    rural = cells.sum(axis=1) - urban
    mixed = (urban > 0) & (rural > 0)
    shares = np.where(mixed[:, None], shares, 1.0 * (urban > 0)[:, None])
    log_factor = np.zeros(len(urban))
    low, high = log_factor - WIDEST_SHIFT, log_factor + WIDEST_SHIFT
    for _ in range(_MOST_STEPS):
        moved = with_odds(shares, np.exp(log_factor)[:, None])
        gap = (moved * cells).sum(axis=1) - urban
        if (met := np.abs(gap) <= _TOLERANCE).all():
            break
        low, high = np.where(gap < 0, log_factor, low), np.where(gap > 0, log_factor, high)
        newton = log_factor - ratio(gap, (moved * (1 - moved) * cells).sum(axis=1), np.inf)
        step = np.where((low < newton) & (newton < high), newton, (low + high) / 2)
        log_factor = np.where(met, log_factor, step)
    return np.asarray(moved * cells)


def _padded_shares(urban: Floats, rural: Floats) -> Floats:
    town, country = (part.sum(axis=(1, 2), keepdims=True) for part in (urban, rural))
    # A wholly urban or wholly rural census says nothing of who lives where.
    informative = town * country > 0
    overall = np.where(informative, ratio(town, town + country), 0.5)
    return ratio(informative * urban + _PADDING * overall, informative * (urban + rural) + _PADDING)
