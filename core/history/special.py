"""Special populations: people who are replaced rather than grow older, such as a prison's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..arrays import SEXES, Floats, Ints
from ..messages import msg
from ..notes import Problem, refusal
from ..rounding import round_to_total
from ..study.ages import regroup
from ..study.areas import Areas
from ..study.checks import backward_bands
from ..study.model import Study
from ..study.schema import AGE, AREA, POPULATION, SEX, YEAR, Column, Table
from .matching import areas_in

SPECIAL_POPULATIONS = Table(
    "special_populations",
    msg("Special populations"),
    msg(
        "People of a prison, barracks or a campus, whom the census counts in the area. They are "
        "held apart from the projection and added back. Give years only if their number changes."
    ),
    (
        AREA,
        Column("name", "text", msg("Name"), optional=True, blanks=True),
        replace(YEAR, optional=True, blanks=True),
        replace(SEX, optional=True, blanks=True),
        Column("age_from", "integer", msg("From age"), bounds=AGE.bounds),
        Column("age_to", "integer", msg("To age (included)"), bounds=AGE.bounds),
        POPULATION,
    ),
    key=("area", "name", "year", "sex", "age_from"),
)
CHECK_SIZE = msg("Check its size and its ages.")
_AGES = np.arange(int(AGE.bounds[1]) + 1)
_ONE = ["area", "name"]


@dataclass(frozen=True, eq=False)
class Special:
    """The areas that have any are `at`, each with its first row in the table. `counts` is
    [date, those areas, sex, single age]: linear between `dates`, and held outside them.
    """

    at: Ints
    rows: Ints
    dates: Floats
    counts: Floats

    def of(self, members: Ints) -> "Special":
        """Among some areas, which are in ascending order."""
        kept = np.isin(self.at, members)
        at = np.searchsorted(members, self.at[kept])
        return Special(at, self.rows[kept], self.dates, self.counts[:, kept])

    def cells(self, year: int, ages: Ints) -> Ints:
        """Whole persons, as [those areas, sex, age group]."""
        if not len(self.at):
            return np.zeros((0, len(SEXES), len(ages)), dtype=np.int64)
        weights = _between(self.dates, np.array([year]))[0]
        counts = regroup(np.tensordot(weights, self.counts, axes=1), _AGES, ages)
        flat = counts.reshape(len(self.at), len(SEXES) * len(ages))
        return round_to_total(flat, self.totals(np.array([year]))[:, 0]).reshape(counts.shape)

    def totals(self, years: Ints) -> Ints:
        """[those areas, year]."""
        sums = _between(self.dates, years) @ self.counts.sum(axis=(2, 3))
        return np.asarray(np.rint(sums.T), dtype=np.int64)


NO_SPECIAL = Special(
    np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(1), np.zeros((1, 0, 2, len(_AGES)))
)


def special_populations(study: Study, areas: Areas) -> Special:
    """A row's people are spread evenly over its ages and, if it names none, over both sexes."""
    rows = _filled(study)
    if rows is None:
        return NO_SPECIAL
    places = areas_in(rows, areas, SPECIAL_POPULATIONS.name)
    at, first, own = np.unique(places, return_index=True, return_inverse=True)
    dates = np.unique(rows["year"].to_numpy(np.float64))
    counts = np.zeros((len(dates), len(at), len(SEXES), len(_AGES)))
    for _, one in rows.assign(at=own).groupby(_ONE):
        years, date = np.unique(one["year"].to_numpy(np.float64), return_inverse=True)
        low, high = (one[column].to_numpy(np.int64)[:, None] for column in ("age_from", "age_to"))
        sexes = np.stack([one["sex"].isin([sex, ""]) for sex in SEXES], axis=1)
        inside = sexes[..., None] & ((low <= _AGES) & (high >= _AGES))[:, None]
        each = one["population"].to_numpy(np.float64) / inside.sum(axis=(1, 2))
        weights = _between(years, dates)[:, date] * each
        counts[:, one["at"].iloc[0]] += np.tensordot(weights, inside, axes=1)
    return Special(at, rows.index.to_numpy(np.int64)[first], dates, counts)


def without_special(totals: Ints, special: Special, years: Ints, labels: Sequence[str]) -> Ints:
    """The ordinary people of [area, year]."""
    rest = totals.copy()
    rest[special.at] -= special.totals(years)
    for at, year in np.argwhere(rest[special.at] < 0):
        what = msg(
            "In {year} the special population of {area} is more than all its people.",
            year=int(years[year]),
            area=labels[special.at[at]],
        )
        raise refusal(SPECIAL_POPULATIONS.name, what, CHECK_SIZE, int(special.rows[at]))
    return rest


def check_special(study: Study) -> Iterator[Problem]:
    """Bands that run backwards, and one population with and without years."""
    rows = _filled(study)
    if rows is None:
        return
    yield from backward_bands(SPECIAL_POPULATIONS, rows)
    dated = rows.groupby(_ONE)["year"].transform("max") > 0
    for row in rows.index[dated & (rows["year"] == 0)]:
        what = msg("This special population has a year in another row, and none here.")
        yield Problem(SPECIAL_POPULATIONS.name, what, msg("Fill it in, or delete the row."), row)


def _filled(study: Study) -> pd.DataFrame | None:
    rows = study.optional(SPECIAL_POPULATIONS)
    if rows is None:
        return None
    blanks: dict[str, int | str] = {"name": "", "sex": "", "year": 0}
    return rows.assign(**{c: rows[c].fillna(v) if c in rows else v for c, v in blanks.items()})


def _between(dates: Floats, years: Ints | Floats) -> Floats:
    """The weight of each date in each year, as [year, date]."""
    return np.stack([np.interp(years, dates, unit) for unit in np.eye(len(dates))], axis=1)
