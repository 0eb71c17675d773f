"""The areas by sex and age in one year, in whole persons that add up in both directions."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from .. import limits
from ..arrays import SEXES, Floats, Ints, ratio
from ..messages import msg
from ..notes import Note
from ..progress import report_progress
from ..small_areas.inputs import AREA_PINS
from ..small_areas.new_areas import before_creation, creations
from ..small_areas.projection import baseline_areas
from ..state.events import EVENT_AGES, arrival_ages, settlers_rates
from ..state.step import advance
from ..state.what_ifs import without_what_ifs
from ..study.ages import regroup
from ..study.areas import Areas
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import AREA_AGE_SEX
from .baseline import AgeSex, baseline_age_sex
from .gathering import age_years
from .totals import NEW_AREAS, PINS, project_areas
from .what_ifs import changed_areas, changed_years, move, refit

_LAID_ON = msg("What-ifs, events and pins were laid on the fitted baseline, cohort by cohort.")


@dataclass(frozen=True, eq=False)
class AllAreas:
    """Every area in a year: `population` is [area, sex, age], on the groups all parents share."""

    areas: Areas
    year: int
    ages: Ints
    population: Ints
    notes: tuple[Note, ...]


def project_age_sex(study: Study, parent: str, year: int) -> AgeSex:
    """One parent's baseline, whose fits it keeps, with what-ifs, events and pins laid on it."""
    part = baseline_age_sex(without_what_ifs(study), parent, year)
    people, said = (_moved if _has_moves(study) else _changed)(study, parent, year)
    laid_on = [Note(_LAID_ON)] if (people != part.population).any() else []
    notes = dict.fromkeys((*part.notes, *said, *laid_on))
    return replace(part, population=people, notes=tuple(notes))


@stage
def _has_moves(study: Study) -> bool:
    """Without pins or new areas, a year's ages need not wait for the totals of every year."""
    return study.has(AREA_PINS) or bool(creations(study, baseline_areas(study).areas))


def _changed(study: Study, parent: str, year: int) -> tuple[Ints, tuple[Note, ...]]:
    if year in changed_years(study, parent):
        return changed_areas(study, parent, year).population, ()
    return baseline_age_sex(without_what_ifs(study), parent, year).population, ()


@stage
def _moved(study: Study, parent: str, year: int) -> tuple[Ints, tuple[Note, ...]]:
    """Also with the people that pins and new areas pass from one area to another."""
    part, projection = baseline_age_sex(without_what_ifs(study), parent, year), project_areas(study)
    people, notes = _changed(study, parent, year)[0], list[Note]()
    at = year - int(projection.years[0])
    totals = projection.population[part.members, at]
    if (held := projection.pinned[part.members]).any():
        moved, rows = people.astype(np.float64), totals
        if NEW_AREAS in projection.adjustments:
            rows = totals - projection.adjustments[NEW_AREAS][part.members, at].astype(np.int64)
        for area, cells in zip(
            np.flatnonzero(held), _pinned_cohorts(study, parent)[at], strict=True
        ):
            move(
                moved,
                int(area),
                ~held if not held.all() else held,
                regroup(cells, EVENT_AGES, part.ages),
            )
        people = refit(study, moved, people.astype(np.float64), rows, people.sum(axis=0), notes)
    if NEW_AREAS in projection.adjustments:
        people = before_creation(people, part.members, year, creations(study, projection.areas))
        if (people.sum(axis=(1, 2)) != totals).any():  # several origins are rounded apart
            cells = people.astype(np.float64)
            people = refit(study, cells, cells, totals, people.sum(axis=0), notes)
    return people, tuple(notes)


@stage
def _pinned_cohorts(study: Study, parent: str) -> Floats:
    """The people that pins add, as [year, pinned area, sex, single age]: each year's come with
    migrants' ages, and then grow older.
    """
    projection, rates = project_areas(study), settlers_rates(study, parent)
    members = dict(projection.areas.by_parent())[parent]
    extra = projection.adjustments.get(PINS, 0 * projection.unrounded)[
        members[projection.pinned[members]]
    ]
    signs, sizes, ages = (
        np.sign(extra.T)[..., None, None],
        np.abs(extra.T)[..., None, None],
        arrival_ages("workers"),
    )
    people = [sizes[0] * ages]
    for at in range(1, len(sizes)):
        older = advance(people[-1] * (signs[at] == signs[at - 1]), rates[at - 1]).population
        there = older.sum(axis=(1, 2), keepdims=True)
        people.append(
            np.where(
                there < sizes[at],
                older + (sizes[at] - there) * ages,
                older * ratio(sizes[at], there),
            )
        )
    return np.asarray(np.stack(people) * signs)


def each_parent(study: Study, year: int) -> list[AgeSex]:
    age_years(study)
    names, parts = project_areas(study).areas.parent_names, []
    for done, name in enumerate(names):
        report_progress(done / len(names), msg("Fitting ages and sexes for {year}", year=year))
        parts.append(project_age_sex(study, name, year))
    return parts


@stage
def all_age_sex(study: Study, year: int) -> AllAreas:
    parts, areas = each_parent(study, year), project_areas(study).areas
    ages = reduce(np.intersect1d, (part.ages for part in parts))
    limits.RESULT_CELLS.enforce(len(areas) * len(SEXES) * len(ages), AREA_AGE_SEX.name)
    population = np.zeros((len(areas), len(SEXES), len(ages)), dtype=np.int64)
    for part in parts:
        bounds = np.searchsorted(part.ages, ages)
        population[part.members] = np.add.reduceat(part.population, bounds, axis=-1)
    notes = dict.fromkeys(note for part in parts for note in part.notes)
    return AllAreas(areas, year, ages, population, tuple(notes))
