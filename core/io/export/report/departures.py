"""The what-ifs, events and pins behind a report's figures."""

from collections.abc import Iterator

from ....age_sex.totals import project_areas
from ....messages import Message, msg
from ....place.choice import Place
from ....small_areas.inputs import AREA_PINS
from ....state.description import departures
from ....state.events import PROFILES, Event, events_in
from ....state.inputs import AREA_EVENTS
from ....state.what_ifs import without_what_ifs
from ....study.model import Study
from ....study.owned_rows import rows_in_force
from ....study.settings import SCENARIO_IN_FORCE


def parents_of(study: Study, place: Place) -> list[str]:
    areas = project_areas(study).areas
    found = (areas.parent_names[areas.parent[areas.position[code]]] for code in place.codes)
    return list(dict.fromkeys(found))


def departs_here(study: Study, place: Place) -> bool:
    """Whether anything is laid on the baseline of the place's parents. As on the pages, events and
    pins that belong to no scenario are part of the baseline.
    """
    return not set(_laid_on(study, place)) <= set(_laid_on(without_what_ifs(study), place))


def assumptions_of(study: Study, place: Place) -> tuple[Message, ...]:
    """What departs from the baseline, and then the baseline's own events and pins."""
    said = tuple(_laid_on(study, place))
    common = set(_laid_on(without_what_ifs(study), place))
    if not (own := [text for text in said if text not in common]):
        return said
    if name := study.get(SCENARIO_IN_FORCE):
        events = (
            event for parent in parents_of(study, place) for event in events_in(study, parent)
        )
        if all(event.name != name for event in events):
            own.insert(0, msg("Scenario “{name}”.", name=name))
    return *own, *(msg("In the baseline too: {text}", text=one) for one in said if one in common)


def _laid_on(study: Study, place: Place) -> Iterator[Message]:
    areas, parents = project_areas(study).areas, parents_of(study, place)
    rates_alone = study.with_frame(AREA_EVENTS, None)
    yield from dict.fromkeys(text for name in parents for text in departures(rates_alone, name))
    events = [event for name in parents for event in events_in(study, name)]
    for event in events:
        if event.area in place.codes:
            yield _event(event, areas.labels[areas.position[event.area]])
    if elsewhere := [event for event in events if event.area not in place.codes]:
        yield msg(
            "Events in other areas, which can move people from or to this one: {names}.",
            names=list(dict.fromkeys(event.name for event in elsewhere)),
        )
    pins, others = rows_in_force(study, AREA_PINS), set()
    pins = pins[pins["year"] > project_areas(study).years[0]] if len(pins) else pins
    for pin in pins.sort_values("year").to_dict("records"):
        if (at := areas.position.get(pin["area"])) is None:
            continue
        if pin["area"] in place.codes:
            yield _pin(areas.labels[at], int(pin["year"]), pin["population"], pin["growth_percent"])
        elif areas.parent_names[areas.parent[at]] in parents:
            others.add(at)
    if others:
        yield msg(
            "Other areas whose population was set by hand: {count:,}. The rest adjust to them.",
            count=len(others),
        )


def _event(event: Event, area: str) -> Message:
    if event.size < 0:
        move = msg("{people:,.0f} people leave", people=-event.size)
    elif event.outside:
        move = msg("{people:,.0f} people arrive from outside the state", people=event.size)
    else:
        move = msg("{people:,.0f} people arrive from the rest of the state", people=event.size)
    return msg(
        "Event “{name}” ({area}, {when}): {move}. Profile: {profile}. Their later births and "
        "deaths count too.",
        name=event.name,
        area=area,
        when=event.period,
        move=move,
        profile=PROFILES[event.profile],
    )


def _pin(area: str, year: int, people: float, percent: float) -> Message:
    if people >= 0:
        return msg(
            "Set by hand: {area} has {people:,.0f} people in {year:d}.",
            area=area,
            people=people,
            year=year,
        )
    return msg(
        "Set by hand: {area} changes by {percent:+g}% a year until {year:d}.",
        area=area,
        percent=percent,
        year=year,
    )
