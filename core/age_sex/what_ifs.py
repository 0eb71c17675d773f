"""Laying a what-if and events on the areas' baseline, cell by cell.

Each sex and age of an area changes in the proportion that its parent's does, so a what-if reaches
an area through its own ages. Cells that nothing touches stay as they are, to the person.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats, Ints, ratio
from ..messages import msg
from ..notes import MissingInputError, Note, refusal, warning
from ..rounding import round_to_total
from ..small_areas.closure import shares_of
from ..small_areas.projection import baseline_areas
from ..state.difference import difference, in_effect
from ..state.events import Event, events_in, in_age_groups
from ..state.inputs import AREA_EVENTS
from ..state.parent import with_change
from ..state.what_ifs import without_what_ifs
from ..study.areas import Areas
from ..study.model import Study
from ..study.stage import stage
from .baseline import baseline_age_sex
from .controlled_rounding import round_columns
from .fitting import fit_whole
from .inputs import IPF_TOLERANCE

_LEFT = 0.05
"""Where a cell is asked for more people than it has, a fit starts from this share of them."""
_THIN = 0.25
"""An event that leaves less than this share of a cell draws a warning."""
BY_SIZE = msg(
    "The areas have no counts by age and sex, so the what-if is shared in proportion to their size."
)


@dataclass(frozen=True, eq=False)
class Changed:
    """One parent's areas in a year: `population` is [area, sex, age], or [area, 1, 1] if they have
    no ages. `by_what_if` is each area's gain from the what-if alone, unrounded.
    """

    population: Ints
    by_what_if: Floats
    notes: tuple[Note, ...]


@stage
def changed_years(study: Study, name: str) -> Ints:
    """Those of the areas' years in which a what-if or an event has done anything."""
    years = baseline_areas(study).years
    touched = np.zeros(len(years), dtype=np.bool_)
    if in_effect(study, name):
        found = difference(study, name)
        touched |= np.isin(years, found.years[found.cells.any(axis=(1, 2))])
    for event in events_in(study, name):
        touched |= event.people.any(axis=(1, 2))
    return np.asarray(years[touched])


@stage
def changed_areas(study: Study, name: str, year: int) -> Changed:
    baseline, notes = baseline_areas(study), list[Note]()
    members, at = dict(baseline.areas.by_parent())[name], year - int(baseline.years[0])
    try:
        part = baseline_age_sex(without_what_ifs(study), name, year)
        before, ages = part.population, part.ages
    except MissingInputError:
        before, ages = baseline.population[members, at, None, None], None
    columns = before.sum(axis=0)
    if in_effect(study, name) and year in (found := difference(study, name)).years:
        cells = found.cells[year - found.years[0]]
        columns = (columns + (cells.sum() if ages is None else cells)).clip(min=0)
        notes += [Note(BY_SIZE)] if ages is None else []
    scaled = _shares(before.astype(np.float64)) * columns
    people, gained = scaled.copy(), np.zeros_like(columns)
    for event in (events := events_in(study, name)):
        area = _position(event, baseline.areas, members)
        cells = (
            event.people[at].sum(keepdims=True)
            if ages is None
            else in_age_groups(event.people[at], ages)
        )
        others = np.arange(len(members)) != area
        if event.outside:
            people[area] += cells
            gained += cells
        elif others.any():
            move(people, area, others, cells)
        else:
            what = msg(
                "The area is the only one in its parent, so no other can give or take people."
            )
            raise refusal(AREA_EVENTS.name, what, msg("Set the source to outside."), event.row)
        _require_people(event, year, people.sum(axis=(1, 2)), area)
    columns = with_change(columns[None], gained[None])[0]
    if events:
        notes += _too_few(baseline.areas, members, people, scaled)
    if people.min() < -1e-6:
        rows = round_to_total(people.sum(axis=(1, 2)).clip(min=0), int(columns.sum()))
        whole = refit(study, people, scaled, rows, columns, notes)
    else:
        whole = _rounded(people.clip(min=0), columns)
    return Changed(whole, (scaled - before).sum(axis=(1, 2)), tuple(notes))


def move(people: Floats, area: int, others: Flags, cells: Floats | Ints) -> None:
    """Add [sex, age] to an area, and take them from some others as these have such people."""
    people[area] += cells
    people[others] -= _shares(people[others].clip(min=0)) * cells


def refit(
    study: Study, people: Floats, before: Floats, rows: Ints, columns: Ints, notes: list[Note]
) -> Ints:
    """Whole persons on both margins, from cells that some moves may have overdrawn."""
    seed = np.maximum(people, _LEFT * before).reshape(len(people), -1)
    said: list[Note] = []
    whole = fit_whole(seed, rows, columns.ravel(), study.get(IPF_TOLERANCE), said)[1]
    notes += (note for note in said if note.level == "warning")
    return whole.reshape(people.shape)


def _shares(people: Floats) -> Floats:
    """Each area's part of every cell or, of an empty one, its part of all the people."""
    sums = people.sum(axis=0)
    if (sums > 0).all():
        return ratio(people, sums)
    return np.where(
        sums > 0, ratio(people, sums), shares_of(people.sum(axis=(1, 2), keepdims=True))
    )


def _rounded(people: Floats, columns: Ints) -> Ints:
    """Age by age. Largest remainders would meet the sums of the ages that change least from the
    smallest areas, so that workers leaving a village would all be old.
    """
    cells = people.T.reshape(columns.size, -1)
    whole = np.rint(cells)
    if (broken := np.abs(cells - whole).max(axis=1) > 1e-6).any():
        whole[broken] = round_columns(cells[broken].T, columns.T.ravel()[broken]).T
    return whole.reshape(people.T.shape).T.astype(np.int64, order="C")


def _position(event: Event, areas: Areas, members: Ints) -> int:
    if event.area not in areas.position:
        what = msg("The area {area} is not among those projected.", area=event.area)
        raise refusal(
            AREA_EVENTS.name, what, msg("Correct its code, or delete the row."), event.row
        )
    return int(members.searchsorted(areas.position[event.area]))


def _require_people(event: Event, year: int, totals: Floats, area: int) -> None:
    short = -totals[area] if event.size < 0 else 0 if event.outside else totals[area] - totals.sum()
    if short > 0.5:
        what = (
            msg(
                "By {year:d}, “{event}” takes away {count:,.0f} more people than its area has, "
                "counting the children that they would have had.",
                year=year,
                event=event.name,
                count=short,
            )
            if event.size < 0
            else msg(
                "By {year:d}, “{event}” needs {count:,.0f} more people than the other areas have.",
                year=year,
                event=event.name,
                count=short,
            )
        )
        raise refusal(AREA_EVENTS.name, what, msg("Correct the number of people."), event.row)


def _too_few(areas: Areas, members: Ints, people: Floats, before: Floats) -> Iterator[Note]:
    """Leavers have a model's ages and children, which suits only a small part of a town."""
    short = (_THIN * before - people).clip(min=0).sum(axis=(1, 2))
    if (many := short > 1 + 0.005 * before.sum(axis=(1, 2))).any():
        text = msg(
            "Events take nearly all the people of some ages from these areas, or more than they "
            "have: {areas}. Their ages, and their totals after the event, are not to be trusted. "
            "Check the number and the profile, or use a pin.",
            areas=[areas.labels[at] for at in members[many]],
        )
        yield warning(text)
