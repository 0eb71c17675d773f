"""The areas in single years of age, for bands such as 0-3 or 15-17 that cut across groups."""

import numpy as np

from ..arrays import Floats, ratio
from ..state.events import EVENT_AGES, events_in
from ..state.projection import state_projection
from ..state.single_ages import state_singles
from ..state.what_ifs import without_what_ifs
from ..study.ages import regroup, split_like
from ..study.model import Study
from ..study.stage import stage
from .baseline import AgeSex, baseline_age_sex, starts_of
from .gathering import basis_of
from .splitting import split_smoothly
from .totals import project_areas

_CYCLES = 6


def area_singles(study: Study, part: AgeSex) -> tuple[Floats, Floats]:
    """A result as [area, sex, single age], unrounded, and its parent as [sex, single age].

    Each group keeps its people. They are divided as the area's own cohorts are, with those of its
    events and special populations, and fitted to the parent's single ages.
    """
    counts = part.population.astype(np.float64)
    if len(part.ages) > part.ages[-1]:
        return counts, counts.sum(axis=0)
    parent = split_like(counts.sum(axis=0), part.ages, _parent_pattern(study, part))
    singles = split_like(counts, part.ages, _own_pattern(study, part))
    for _ in range(_CYCLES):
        singles *= ratio(parent, singles.sum(axis=0))
        singles = split_like(counts, part.ages, singles)
    return singles, parent


def _parent_pattern(study: Study, part: AgeSex) -> Floats:
    parent = state_projection(study, part.parent)
    if parent.ages is None or part.year not in parent.years:
        return basis_of(without_what_ifs(study), part.parent).parent.singles(part.year)
    return np.asarray(state_singles(study, part.parent).values[part.year - parent.years[0]])


def _own_pattern(study: Study, part: AgeSex) -> Floats:
    singles = _baseline_singles(without_what_ifs(study), part.parent, part.year).copy()
    projection, ages = project_areas(study), np.arange(part.ages[-1] + 1)
    for event in events_in(study, part.parent):
        people = event.people[part.year - projection.years[0]].astype(np.float64)
        area = part.members.searchsorted(projection.areas.position[event.area])
        singles[area] += regroup(people, EVENT_AGES, ages)
    return singles


@stage
def _baseline_singles(plain: Study, name: str, year: int) -> Floats:
    basis, start = basis_of(plain, name), starts_of(plain, name).at(year)
    part = baseline_age_sex(plain, name, year)
    counts, ages = part.population.astype(np.float64), np.arange(part.ages[-1] + 1)
    counts[basis.special.at] -= basis.special.cells(year, part.ages)
    parent = basis.parent.singles(year)
    if len(start.ages) > start.ages[-1]:
        singles = split_like(counts, part.ages, start.on(ages, parent).counts)
    else:
        sizes = ratio(counts.sum(axis=(1, 2), keepdims=True), parent.sum())
        singles = split_smoothly(counts, part.ages, sizes * parent)
    singles[basis.special.at] += basis.special.cells(year, ages)
    return singles
