"""Services for a state, and for every area, adding up to those of its parent."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .. import limits
from ..age_sex.baseline import AgeSex
from ..age_sex.projection import each_parent
from ..age_sex.single_ages import area_singles
from ..age_sex.totals import project_areas
from ..arrays import Ints
from ..messages import Message, msg
from ..notes import Note, missing
from ..rounding import round_to_total
from ..state.parent import Parent
from ..state.projection import state_projection
from ..state.single_ages import state_singles
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import PARENT_PROJECTION
from ..study.timeline import reported_years
from .inputs import SERVICE_RATES, Service, age_band, computable, demand, services


@dataclass(frozen=True, eq=False)
class Demand:
    """Whole units, as [..., year, service]."""

    services: tuple[str | Message, ...]
    years: Ints
    amounts: Ints
    notes: tuple[Note, ...]


@stage
def state_demand(study: Study, name: str) -> Demand:
    parent = state_projection(study, name)
    if parent.ages is None or parent.by_age_sex is None:
        raise missing(PARENT_PROJECTION.name, msg("Services need a projection by sex and age."))
    notes: list[Note] = []
    wanted = computable(services(study), parent.ages[-1], notes)
    names = tuple(service.name for service in wanted)
    return Demand(names, parent.years, demand_in_state(study, parent, wanted), tuple(notes))


def demand_in_state(study: Study, parent: Parent, wanted: tuple[Service, ...]) -> Ints:
    """Of a parent with ages, as [year, service]."""
    singles = state_singles(study, parent.name).at(parent.years.astype(np.float64))

    def rounded(parts: tuple[Service, ...]) -> Ints:
        amounts = [demand(parts, *each) for each in zip(singles, parent.years, strict=True)]
        return np.rint(amounts).astype(np.int64)

    return _adding_up_by_age(wanted, rounded)


@stage
def area_demand(study: Study) -> Demand:
    """For the reported years, as [area, year, service]."""
    projection = project_areas(study)
    years = reported_years(study, projection.years)
    by_year = [each_parent(study, int(year)) for year in years]
    notes: list[Note] = []
    wanted = computable(services(study), min(part.ages[-1] for part in by_year[0]), notes)
    limits.RESULT_CELLS.enforce(
        len(projection.areas) * len(years) * len(wanted), SERVICE_RATES.name
    )
    amounts = np.zeros((len(projection.areas), len(years), len(wanted)), dtype=np.int64)
    for at, parts in enumerate(by_year):
        for part in parts:
            amounts[part.members, at] = demand_in_areas(study, part, wanted)
            notes += (note for note in part.notes if note.level == "warning")
    names = tuple(service.name for service in wanted)
    return Demand(names, years, amounts, tuple(dict.fromkeys(notes)))


def demand_in_areas(study: Study, part: AgeSex, wanted: tuple[Service, ...]) -> Ints:
    """One parent's areas in a year, as [area, service], adding up to the parent's."""

    def rounded(parts: tuple[Service, ...]) -> Ints:
        own, whole = (demand(parts, singles, part.year) for singles in area_singles(study, part))
        # Single ages are estimates, and in tiny areas they may all miss a narrow band.
        weights = np.where(own.any(axis=0), own, part.population.sum(axis=(1, 2))[:, None])
        return round_to_total(weights, np.rint(whole).astype(np.int64), 0)

    found = _adding_up_by_age(wanted, rounded)
    # In a band with hardly anyone, its two ends can be rounded past each other.
    return round_to_total(found.clip(min=0), found.sum(axis=0), 0) if (found < 0).any() else found


def _adding_up_by_age(
    wanted: tuple[Service, ...], rounded: Callable[[tuple[Service, ...]], Ints]
) -> Ints:
    """A count of some ages is everyone up to its last, less everyone under its first. Rounded so,
    bands add up to any wider one. `rounded` gives [row, service].
    """
    terms: list[tuple[Service, Service | None]] = []
    for one in wanted:
        first, last = one.everyone_aged or (0, 0)
        terms.append((age_band(0, last), age_band(0, first - 1)) if first else (one, None))
    parts = tuple(dict.fromkeys(part for pair in terms for part in pair if part))
    found = rounded(parts)
    amounts = found[:, [parts.index(whole) for whole, _ in terms]]
    for at, (_, younger) in enumerate(terms):
        if younger:
            amounts[:, at] -= found[:, parts.index(younger)]
    return amounts


def one_area_demand(study: Study, area: int) -> Demand:
    found = area_demand(study)
    return replace(found, amounts=found.amounts[area])
