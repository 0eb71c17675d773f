"""A parent's projection, as the areas see it."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..arrays import Floats, Ints
from ..messages import msg
from ..notes import Note
from ..rounding import round_to_total
from .dated import Dated

INTERPOLATED = msg("The parent was interpolated linearly for the years that it lacks.")


@dataclass(frozen=True, eq=False)
class Parent:
    """Whole persons at ascending `years`: every year if we made it, else those given.

    `by_age_sex` is [year, sex, age], adds up to `totals`, and is None if only totals are known.
    """

    name: str
    source: Literal["table", "components", "curve"]
    years: Ints
    totals: Ints
    ages: Ints | None = None
    by_age_sex: Ints | None = None
    notes: tuple[Note, ...] = ()


def every_year(parent: Parent, last: int | None = None) -> Parent:
    """Each year up to the last, or else its first, on straight lines between those given."""
    first, end = parent.years[[0, -1]].tolist()
    years = np.arange(first, max(min(end, last or end), first) + 1, dtype=np.int64)
    totals, cells = whole_totals(np.interp(years, parent.years, parent.totals)), parent.by_age_sex
    if cells is not None:
        lines = Dated(parent.years.astype(np.float64), cells.astype(np.float64))
        cells = whole_cells(lines.at(years.astype(np.float64)), totals)
    said = () if np.isin(years, parent.years).all() else (Note(INTERPOLATED),)
    return replace(parent, years=years, totals=totals, by_age_sex=cells, notes=parent.notes + said)


def whole_totals(totals: Floats) -> Ints:
    return np.rint(totals).astype(np.int64)


def whole_cells(cells: Floats, totals: Ints) -> Ints:
    return round_to_total(cells.reshape(len(totals), -1), totals).reshape(cells.shape)


def with_change(cells: Ints, change: Ints) -> Ints:
    """People [year, sex, age] after a change. What a cell lacks is taken from the others."""
    changed = cells + change
    if changed.min(initial=0) >= 0:
        return changed
    return whole_cells(changed.clip(min=0).astype(np.float64), changed.sum(axis=(1, 2)).clip(min=0))
