"""Scenarios side by side, for a state or for some areas. The first is the reference."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from itertools import pairwise
from typing import Generic, TypeVar

import numpy as np

from ..age_sex.baseline import AgeSex
from ..age_sex.projection import project_age_sex
from ..age_sex.totals import project_areas
from ..arrays import Flags, Floats, Ints, ratio
from ..messages import msg
from ..notes import Note, StudyError, missing, refusal, warning
from ..progress import report_progress
from ..services.inputs import Service
from ..services.projection import demand_in_areas, demand_in_state
from ..small_areas.projection import AreaProjection, baseline_areas
from ..state import structure
from ..state.projection import pyramid_of, state_projection
from ..study.ages import regroup
from ..study.model import Study
from ..study.tables import PARENT_PROJECTION
from .scenario import Scenario

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Outcomes(Generic[T]):
    """What each scenario that could be run gave."""

    scenarios: tuple[Scenario, ...]
    results: tuple[T, ...]
    notes: tuple[Note, ...]


def run_each(
    study: Study, scenarios: Sequence[Scenario], run: Callable[[Study], tuple[T, Sequence[Note]]]
) -> Outcomes[T]:
    """A scenario that fails is left out with a warning, unless they all fail."""
    done: list[tuple[Scenario, T, Sequence[Note]]] = []
    notes, errors = [], []
    for at, scenario in enumerate(scenarios):
        report_progress(at / len(scenarios), scenario.label)
        try:
            done.append((scenario, *run(scenario.applied(study))))
        except StudyError as error:
            errors.append(error)
            reason = error.problems[0].message
            text = msg("{name} was left out. {reason}", name=scenario.name, reason=reason)
            notes.append(warning(text))
    if not done:
        raise errors[0]
    ran, results, said = zip(*done, strict=True)
    for scenario, own in zip(ran, said, strict=True):
        for note in own:
            if not all(note in other for other in said):
                named = msg("{parent}: {note}", parent=scenario.name, note=note.message)
                notes.append(Note(named, note.level))
            elif note.level == "warning":
                notes.append(note)
    return Outcomes(ran, results, tuple(dict.fromkeys(notes)))


@dataclass(frozen=True, eq=False)
class ScenarioComparison:
    """`totals` is [scenario, year], for the years that all of them have."""

    scenarios: tuple[Scenario, ...]
    years: Ints
    totals: Ints
    notes: tuple[Note, ...]

    @property
    def differences(self) -> Ints:
        return np.asarray(self.totals - self.totals[0])

    def since(self, year: int) -> "ScenarioComparison":
        """Without the years before one, unless that leaves none."""
        kept = self.years >= min(year, self.years[-1])
        return replace(self, years=self.years[kept], totals=self.totals[:, kept])

    @property
    def relative(self) -> Floats:
        return ratio(self.differences, self.totals[0], np.nan)


def _compared(outcomes: Outcomes[tuple[Ints, Ints]]) -> ScenarioComparison:
    years = reduce(np.intersect1d, (own for own, _totals in outcomes.results))
    if not len(years):
        what = msg("These scenarios have no year in common.")
        raise refusal("settings", what, msg("Set horizon to a later year."))
    totals = np.stack([totals[np.searchsorted(own, years)] for own, totals in outcomes.results])
    return ScenarioComparison(outcomes.scenarios, years, totals, outcomes.notes)


Yearly = tuple[tuple[Ints, Ints], Sequence[Note]]
"""Some years with an amount for each, and the notes on them."""


@dataclass(frozen=True)
class State:
    """A place to compare scenarios in."""

    name: str

    def totals(self, study: Study) -> Yearly:
        parent = state_projection(study, self.name)
        return (parent.years, parent.totals), parent.notes

    def demand(self, study: Study, service: Service) -> Yearly:
        parent = state_projection(study, self.name)
        if parent.ages is None or parent.by_age_sex is None:
            raise missing(PARENT_PROJECTION.name, msg("This needs a projection by sex and age."))
        _require_ages(service, parent.ages)
        return (parent.years, demand_in_state(study, parent, (service,))[:, 0]), parent.notes

    def people(self, study: Study, year: int) -> tuple[tuple[Ints, Floats], Sequence[Note]]:
        parent = state_projection(study, self.name)
        people = None if parent.ages is None else pyramid_of(parent, year, parent.ages)
        if parent.ages is None or people is None:
            raise missing(PARENT_PROJECTION.name, msg("This needs a projection by sex and age."))
        return (parent.ages, people), ()


@dataclass(frozen=True)
class AreaGroup:
    """A place to compare scenarios in: one area, or the sum of several."""

    codes: tuple[str, ...]

    def totals(self, study: Study) -> Yearly:
        projection = project_areas(study)
        chosen = np.isin(projection.areas.codes, self.codes)
        return (projection.years, projection.population[chosen].sum(axis=0)), projection.notes

    def demand(self, study: Study, service: Service) -> Yearly:
        projection = project_areas(study)
        amounts, notes = np.zeros(len(projection.years), dtype=np.int64), list(projection.notes)
        for at, year in enumerate(projection.years.tolist()):
            for part, chosen in self._parts(study, year):
                _require_ages(service, part.ages)
                amounts[at] += demand_in_areas(study, part, (service,))[chosen].sum()
                notes += part.notes
        return (projection.years, amounts), tuple(dict.fromkeys(notes))

    def people(self, study: Study, year: int) -> tuple[tuple[Ints, Floats], Sequence[Note]]:
        parts = self._parts(study, year)
        ages = reduce(np.intersect1d, (part.ages for part, _ in parts))
        each = (
            regroup(part.population[at].sum(axis=0).astype(np.float64), part.ages, ages)
            for part, at in parts
        )
        return (ages, np.sum(list(each), axis=0)), [
            note for part, _ in parts for note in part.notes
        ]

    def _parts(self, study: Study, year: int) -> list[tuple[AgeSex, Flags]]:
        areas = baseline_areas(study).areas
        chosen = np.zeros(len(areas), dtype=np.bool_)
        chosen[[areas.position[code] for code in self.codes]] = True
        names = (areas.parent_names[at] for at in np.unique(areas.parent[chosen]))
        parts = (project_age_sex(study, name, year) for name in names)
        return [(part, chosen[part.members]) for part in parts]


def _require_ages(service: Service, ages: Ints) -> None:
    if service.splits(int(ages[-1])):
        what = msg(
            "“{name}” needs ages within the open group, {age}+.",
            name=service.name,
            age=int(ages[-1]),
        )
        raise refusal(PARENT_PROJECTION.name, what, msg("Choose a wider band of ages."))


def compare_totals(
    study: Study,
    scenarios: Sequence[Scenario],
    place: State | AreaGroup,
    service: Service | None = None,
) -> ScenarioComparison:
    """Of the whole population, or else of an age band or a service."""
    run = place.totals if service is None else partial(place.demand, service=service)
    return _compared(run_each(study, scenarios, run))


@dataclass(frozen=True, eq=False)
class Pyramids:
    """`people` is [scenario, sex, age], on the groups that all of them have."""

    scenarios: tuple[Scenario, ...]
    ages: Ints
    people: Floats
    notes: tuple[Note, ...]

    def broad_groups(self, old: int) -> Floats:
        """Children, those of working age and the old, as [3, scenario]."""
        edges = pairwise((0, structure.WORKING_AGE, old))
        closed = [structure.aged(self.people, self.ages, low, high) for low, high in edges]
        return np.stack([*closed, structure.aged(self.people, self.ages, old)])


def compare_pyramids(
    study: Study, scenarios: Sequence[Scenario], place: State | AreaGroup, year: int
) -> Pyramids:
    outcomes = run_each(study, scenarios, lambda variant: place.people(variant, year))
    ages = reduce(np.intersect1d, (own for own, _people in outcomes.results))
    people = np.stack([regroup(people, own, ages) for own, people in outcomes.results])
    return Pyramids(outcomes.scenarios, ages, people, outcomes.notes)


def compare_areas(study: Study, scenarios: Sequence[Scenario]) -> Outcomes[AreaProjection]:
    """They all have the same areas and years."""

    def run(variant: Study) -> tuple[AreaProjection, Sequence[Note]]:
        projection = project_areas(variant)
        return projection, projection.notes

    return run_each(study, scenarios, run)


def area_differences(outcomes: Outcomes[AreaProjection], year: int) -> tuple[Ints, Floats]:
    """Each area's difference from the reference in a year, in people and as a fraction.

    Both are [scenario, area].
    """
    people = np.stack([one.population[:, year - one.years[0]] for one in outcomes.results])
    return people - people[0], ratio(people - people[0], people[0], np.nan)
