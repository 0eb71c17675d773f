"""Sentences on how a study's state projection was made, and whose methods they are."""

from collections.abc import Iterator
from typing import Any

from ..family import Method
from ..messages import Message, msg, number_text
from ..study.areas import describe_areas
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import BASE_POPULATION, MIGRATION
from .base import base_population, what_if_start
from .census_curve import CURVE
from .curves import CURVES
from .difference import in_effect
from .events import events_in
from .fertility.assumed import (
    FERTILITY_LEVELS,
    FERTILITY_METHOD,
    FERTILITY_PATTERN,
    FERTILITY_PATTERNS,
)
from .future import what_if_end
from .inputs import (
    LIFE_EXPECTANCY_CHANGE,
    LIFE_EXPECTANCY_LEVEL,
    MIGRATION_CHANGE,
    SEX_RATIO_AT_BIRTH,
    TFR_CHANGE,
    TFR_LEVEL,
)
from .migration.assumed import MIGRATION_METHOD, MIGRATION_METHODS
from .migration.regions import INTERNAL_METHODS, INTERNAL_MIGRATION
from .mortality.assumed import MORTALITY_METHOD, MORTALITY_METHODS
from .names import named_in
from .projection import state_source
from .what_ifs import has_own_anchor_years, methods_as_what_ifs

_EVENTS_IN_FULL = 3


def chosen_methods(study: Study) -> list[Method[Any]]:
    source = state_source(study)
    if source != "components":
        return [CURVES[study.get(CURVE)]] if source == "curve" else []
    chosen: list[Method[Any]] = [
        FERTILITY_LEVELS[study.get(FERTILITY_METHOD)],
        FERTILITY_PATTERNS[study.get(FERTILITY_PATTERN)],
        MORTALITY_METHODS[study.get(MORTALITY_METHOD)],
    ]
    several = len(named_in(study, BASE_POPULATION)) > 1
    if study.has(MIGRATION) or not several:
        chosen.append(
            MIGRATION_METHODS[study.get(MIGRATION_METHOD) if study.has(MIGRATION) else "none"]
        )
    if several and study.get(MIGRATION_METHOD) != "none":
        chosen.append(INTERNAL_METHODS[study.get(INTERNAL_MIGRATION)])
    return chosen


def describe(study: Study, name: str) -> tuple[Message, ...]:
    source, summaries = state_source(study), [method.summary for method in chosen_methods(study)]
    if source == "table":
        opening = msg("The state's baseline is the ready projection, as given.")
    elif source == "curve":
        opening = msg(
            "The state's total follows a curve through its censuses: {curve}.",
            curve=CURVES[study.get(CURVE)].label,
        )
    else:
        base = base_population(study, name)
        opening = msg(
            "The state is projected by cohort components from {year}, in {steps}, with "
            "{boys:g} boys born for each girl.",
            year=base.year,
            steps=msg("1-year steps")
            if base.step == 1
            else msg("{step}-year steps", step=base.step),
            boys=study.get(SEX_RATIO_AT_BIRTH),
        )
    return opening, *summaries, *departures(study, name)


def departures(study: Study, name: str) -> Iterator[Message]:
    """The what-ifs and the events that are laid on the baseline, if any."""
    if in_effect(study, name):
        if asked := list(_asked(study)):
            yield msg(
                "What-if for the whole state from {first:d}, in full by {last:d}: {changes}.",
                first=what_if_start(study, name),
                last=what_if_end(study, name),
                changes=asked,
            )
        if has_own_anchor_years(study) or methods_as_what_ifs(study):
            yield msg(
                "Other rates than the baseline's apply from {year:d}.",
                year=what_if_start(study, name),
            )
    if events_in(study, name):
        yield msg(
            "Events, with the births and deaths that follow: {names}.", names=_events(study, name)
        )


@stage
def _events(study: Study, name: str) -> tuple[Message | str, ...]:
    """A few are told in full, and more by their names."""
    events = events_in(study, name)
    if len(events) > _EVENTS_IN_FULL:
        return tuple(dict.fromkeys(event.name for event in events))
    areas = describe_areas(study, (event.area for event in events))
    return tuple(
        msg(
            "{name} ({people:+,.0f} people in {area}, {when})",
            name=event.name,
            people=event.size,
            area=areas.names[areas.position[event.area]],
            when=event.period,
        )
        for event in events
    )


def children_per_woman(tfr: float, spec: str) -> Message:
    """Portuguese has the singular for less than two.

    >>> [children_per_woman(tfr, ".1f").render("pt_BR") for tfr in (1.9, 1.99)]
    ['1,9 filho por mulher', '2,0 filhos por mulher']
    """
    if abs(float(format(tfr, spec))) < 2:
        return msg("{under_two} children per woman", under_two=number_text(tfr, spec))
    return msg("{tfr} children per woman", tfr=number_text(tfr, spec))


def _asked(study: Study) -> Iterator[Message]:
    if (level := study.get(TFR_LEVEL)) is not None:
        yield children_per_woman(level, "g")
    if change := study.get(TFR_CHANGE):
        yield children_per_woman(change, "+g")
    if (level := study.get(LIFE_EXPECTANCY_LEVEL)) is not None:
        yield msg("a life expectancy of {years:g} years", years=level)
    if change := study.get(LIFE_EXPECTANCY_CHANGE):
        yield msg("{years:+g} years of life expectancy", years=change)
    if change := study.get(MIGRATION_CHANGE):
        yield msg("{migrants:+g} net migrants a year per 1,000 people", migrants=change)
