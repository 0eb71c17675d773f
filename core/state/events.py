"""Events: people who arrive in an area or leave it, and then age, have children and die."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .. import limits
from ..arrays import SEXES, Floats, Ints, ratio
from ..history.inputs import AREA_ORIGINS
from ..messages import msg
from ..notes import Problem
from ..rounding import round_changes
from ..study.areas import describe_areas
from ..study.model import Study
from ..study.owned_rows import all_rows, rows_in_force
from ..study.parsing import fold
from ..study.stage import stage
from ..study.timeline import census_table, launch_year, years_from
from .base import birth_shares
from .fertility.assumed import fertility_at
from .implied import model_hazards, model_pattern
from .inputs import AREA_EVENTS
from .migration.rogers_castro import rogers_castro
from .mortality.assumed import mortality_at
from .mortality.life_table import SINGLE_AGES, from_hazards
from .names import parent_names
from .ready import has_rates
from .step import Rates, advance, without_migration

EVENT_AGES = SINGLE_AGES
MODEL_TFR = 1.7
"""For a study whose state has no rates."""
PROFILES = {
    "workers": msg("Workers with families"),
    "students": msg("Students"),
    "retired": msg("Retired people"),
}
EVENT_SOURCES = {"parent": msg("The rest of the state"), "outside": msg("Outside the state")}
_SPELLINGS = {
    "profile": {
        "workers": "|workers|workers with families|trabalhadores|trabalhadores com familia",
        "students": "students|estudantes",
        "retired": "retired|retired people|retirees|aposentados",
    },
    "source": {
        "parent": "|parent|rest|rest of the parent|inside|within|state|estado|resto do estado",
        "outside": "outside|outside the state|fora|de fora|fora do estado",
    },
}
_MEANINGS = {
    column: {word: key for key, words in keys.items() for word in words.split("|")}
    for column, keys in _SPELLINGS.items()
}


@dataclass(frozen=True, eq=False)
class Event:
    """What one row has added to its area: `people` is [year, sex, single age], in whole persons,
    from the launch to the horizon. `flows` is the births, deaths and arrivals so far, [year, 3].
    """

    row: int
    name: str
    area: str
    profile: str
    outside: bool
    first: int
    last: int
    size: float
    people: Ints
    flows: Floats

    @property
    def period(self) -> str:
        return f"{self.first}–{self.last}" if self.last > self.first else str(self.first)


def meaning(column: str, text: str) -> str | None:
    """A profile or a source as its key, however it is spelt."""
    return _MEANINGS[column].get(fold(text).replace("_", " "))


def check_events(study: Study) -> Iterator[Problem]:
    rows = all_rows(study, AREA_EVENTS)
    if rows.empty:
        return
    tables = (all_rows(study, table) for table in (census_table(study), AREA_ORIGINS))
    known = {code for table in tables for code in table["area"].unique()}
    for row, event in zip(rows.index, rows.to_dict("records"), strict=True):
        if event["area"] not in known:
            what = msg("No census counts the area {area}.", area=event["area"])
            yield Problem(AREA_EVENTS.name, what, msg("Correct the code, or delete the row."), row)
        if event["end_year"] < event["start_year"]:
            what = msg(
                "The event ends in {last:d}, before it starts, in {first:d}.",
                last=event["end_year"],
                first=event["start_year"],
            )
            yield Problem(AREA_EVENTS.name, what, msg("Correct the years."), row)
        for column, keys in _SPELLINGS.items():
            if meaning(column, event[column]) is None:
                what = msg("{column} cannot be “{value}”.", column=column, value=event[column])
                remedy = msg("Use one of: {choices}.", choices=", ".join(keys))
                yield Problem(AREA_EVENTS.name, what, remedy, row)


def arrival_ages(profile: str) -> Floats:
    """The share of those who move in each sex and single age."""
    age = np.add(EVENT_AGES, 0.5)
    by_profile: dict[str, Floats] = {
        # The schedule is a rate, here applied to a young population.
        "workers": rogers_castro(age) * np.exp(-0.015 * age) * from_hazards(model_hazards()).lx,
        "students": np.where((age > 17) & (age < 30), np.exp(-0.5 * ((age - 20) / 2.5) ** 2), 0),
        "retired": np.where((age > 55) & (age < 90), np.exp(-0.5 * ((age - 66) / 5) ** 2), 0),
    }
    weights = by_profile[profile] * np.ones((len(SEXES), 1))
    return np.asarray(weights / weights.sum())


@stage
def settlers_rates(study: Study, name: str) -> Rates:
    """The state's rates, or else a model's, for each year from the launch to the horizon."""
    dates = years_from(study, launch_year(study))[:-1] + 0.5
    if has_rates(study):
        when = tuple(dates.tolist())
        fertility, hazards = (
            fertility_at(study, name, when).rates,
            mortality_at(study, name, when).hazards,
        )
    else:
        fertility = np.tile(MODEL_TFR * model_pattern(), (len(dates), 1))
        hazards = np.tile(model_hazards(), (len(dates), 1, 1))
    return without_migration(fertility, hazards, EVENT_AGES, birth_shares(study))


@stage
def events_in(study: Study, name: str) -> tuple[Event, ...]:
    """Those of one parent's areas. Each year's arrivals are in that year's population."""
    rows = rows_in_force(study, AREA_EVENTS)
    if len(rows) and len(parent_names(study)) > 1:
        areas = describe_areas(study, rows["area"])
        own = [
            areas.parent_names[areas.parent[areas.position[code]]] == name for code in rows["area"]
        ]
        rows = rows[own]
    if rows.empty:
        return ()
    years, rates = years_from(study, launch_year(study)), settlers_rates(study, name)
    limits.RESULT_CELLS.enforce(len(rows) * rates.survival.size, AREA_EVENTS.name)
    first, last, size = rows[["start_year", "end_year", "people"]].to_numpy(np.float64).T
    profiles = [meaning("profile", text) or "" for text in rows["profile"]]
    ages = np.stack([arrival_ages(profile) for profile in profiles])
    kinds = pd.MultiIndex.from_arrays([rows["area"], profiles]).factorize()[0]
    people, flows = [0 * ages], [np.zeros((len(rows), 3))]
    for at, year in enumerate(years[1:]):
        # Leavers are followed as people, and taken away afterwards.
        step = advance(people[-1], rates[at])
        arriving = ((first <= year) & (year <= last)) * np.abs(size) / (last - first + 1)
        people.append(_after_moves(step.population, arriving, ages, np.sign(size), kinds))
        flows.append(
            np.column_stack([step.births.sum(axis=1), step.deaths.sum(axis=(1, 2)), arriving])
        )
    whole, so_far = (
        round_changes(np.stack(people, axis=1)),
        np.cumsum(np.stack(flows, axis=1), axis=1),
    )
    return tuple(
        Event(
            int(row),
            event["event"],
            event["area"],
            str(meaning("profile", event["profile"])),
            meaning("source", event["source"]) == "outside",
            event["start_year"],
            event["end_year"],
            event["people"],
            int(np.sign(event["people"])) * whole[at],
            np.sign(event["people"]) * so_far[at],
        )
        for at, (row, event) in enumerate(zip(rows.index, rows.to_dict("records"), strict=True))
    )


def _after_moves(
    people: Floats, moving: Floats, ages: Floats, signs: Floats, kinds: Ints
) -> Floats:
    """Each event's people, [event, sex, age], with one more year's. Those who leave are first those
    whom other events of the same `kinds`, an area and a profile, have brought: a building site.
    """
    people = people + ((signs > 0) * moving)[:, None, None] * ages
    for at in np.flatnonzero((signs < 0) & (moving > 0)):
        alike = kinds == kinds[at]
        brought = np.tensordot(signs[alike], people[alike], axes=1).clip(min=0)
        going_home = min(moving[at], brought.sum())
        people[at] += (
            brought * ratio(going_home, brought.sum()) + (moving[at] - going_home) * ages[at]
        )
    return people


def from_outside(study: Study, name: str, years: Ints) -> tuple[Ints, Floats] | None:
    """The `people` and the `flows` that events add to the state itself in some years, if any."""
    events = [event for event in events_in(study, name) if event.outside]
    if not events:
        return None
    at = (years - launch_year(study)).clip(min=0)
    return np.sum([e.people for e in events], axis=0)[at], np.sum(
        [e.flows for e in events], axis=0
    )[at]


def in_age_groups(people: Ints, ages: Ints) -> Ints:
    """From single ages."""
    return np.add.reduceat(people, ages, axis=-1)
