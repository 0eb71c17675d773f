"""Areas created after the last census. Until their year, their people are in their origins."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..history.censuses import censuses
from ..history.inputs import AREA_ORIGINS
from ..messages import msg
from ..notes import Note, refusal
from ..rounding import round_to_total
from ..study.areas import Areas
from ..study.model import Study


@dataclass(frozen=True, eq=False)
class Creation:
    """`area` and `origins` are positions in the projection; `weights` are the people of each."""

    year: int
    area: int
    origins: Ints
    weights: Floats


def creations(study: Study, areas: Areas) -> list[Creation]:
    """The latest first."""
    counted, found = censuses(study), list[Creation]()
    if not counted.changes:
        return found
    at = pd.Index(areas.codes).get_indexer(pd.Index(counted.areas.codes))
    new, people = (
        np.isfinite(counted.enumerated).sum(axis=1) == 0,
        np.nan_to_num(counted.counts[:, -1]) + 1,
    )
    for change in counted.changes:
        for area in np.unique(change.area[new[change.area] & (at[change.area] >= 0)]):
            new[area], parts = False, (change.area == area) & (at[change.origin] >= 0)
            origins = at[change.origin[parts]]
            if not parts.any() or (areas.parent[origins] != areas.parent[at[area]]).any():
                what = msg(
                    "The new area {area} needs an origin that is projected, in its own parent.",
                    area=counted.areas.codes[area],
                )
                raise refusal(
                    AREA_ORIGINS.name,
                    what,
                    msg("Check its origins, and its row in the table areas."),
                )
            weights = change.share[parts] * people[change.origin[parts]] + 1e-9
            found.append(Creation(change.year, int(at[area]), origins, weights / weights.sum()))
    return found[::-1]


def before_creation(people: Ints, members: Ints, year: int, created: list[Creation]) -> Ints:
    """The people [member, ...] of a year, with those of areas still to come in their origins."""
    people = people.copy()
    for one in created:
        if year < one.year and one.area in members:
            area, origins = members.searchsorted(one.area), members.searchsorted(one.origins)
            parts = round_to_total(one.weights * np.ones((*people.shape[1:], 1)), people[area])
            people[origins] += np.moveaxis(parts, -1, 0)
            people[area] = 0
    return people


def about_creations(areas: Areas, created: list[Creation]) -> Iterator[Note]:
    for one in created:
        text = msg(
            "{area} is projected from {year:d} on. Until then its people are in {origins}.",
            area=areas.labels[one.area],
            year=one.year,
            origins=[areas.labels[at] for at in one.origins],
        )
        yield Note(text)
