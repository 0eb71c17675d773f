"""The areas' totals in every page and result: the baseline, with what-ifs, events and pins.

They are made here, and not in `small_areas`, because a change reaches an area through its ages.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..messages import msg
from ..notes import Note, warning
from ..progress import report_progress
from ..rounding import round_to_total
from ..small_areas.inputs import AREA_PINS
from ..small_areas.new_areas import about_creations, before_creation, creations
from ..small_areas.pins import apply_pins
from ..small_areas.projection import AreaProjection, baseline_by
from ..small_areas.registry import SPLIT_METHOD
from ..state.base import what_if_start
from ..state.difference import in_effect, what_if_notes
from ..state.events import MODEL_TFR, events_in
from ..state.ready import has_rates
from ..state.what_ifs import without_what_ifs
from ..study.model import Study
from ..study.owned_rows import rows_in_force
from ..study.stage import stage
from .what_ifs import changed_areas, changed_years

WHAT_IF, EVENTS = msg("What-if"), msg("Events")
PINS, NEW_AREAS = msg("Pinned areas"), msg("Boundary changes")


def project_areas(study: Study) -> AreaProjection:
    """Every area, every year from the launch to the horizon, by the study's method."""
    return project_by(study, study.get(SPLIT_METHOD))


@stage
def project_by(study: Study, method: str) -> AreaProjection:
    """The same by any method."""
    baseline = baseline_by(without_what_ifs(study), method)
    areas, years, notes = baseline.areas, baseline.years, list(baseline.notes)
    own, whole = study.with_settings({SPLIT_METHOD: method}), baseline.population.copy()
    by_what_if = np.zeros(whole.shape)
    for name, members in areas.by_parent():
        notes += (
            *what_if_notes(study, name),
            *_about_start(study, name, baseline),
            *_about_events(study, name, baseline),
        )
        for year in changed_years(own, name).tolist():
            report_progress((year - years[0]) / len(years), msg("Laying the what-if on the areas"))
            changed = changed_areas(own, name, year)
            whole[members, year - years[0]] = changed.population.sum(axis=(1, 2))
            by_what_if[members, year - years[0]] = changed.by_what_if
            notes += changed.notes
    gained = whole - baseline.population
    free = (baseline.unrounded + gained).clip(min=0)
    totals = np.stack([whole[members].sum(axis=0) for _, members in areas.by_parent()])
    pins = apply_pins(study, areas, years, free, baseline.anchor_year)
    for parent in np.unique(areas.parent[pins.areas]):
        members = np.flatnonzero(areas.parent == parent)
        whole[members] = round_to_total(pins.population[members], totals[parent], axis=0)
    ceded, created = np.zeros_like(whole), creations(study, areas)
    for at, year in enumerate(years.tolist() if created else ()):
        ceded[:, at] = (
            before_creation(whole[:, at], np.arange(len(areas)), year, created) - whole[:, at]
        )
    by_events = (gained - by_what_if) * any(events_in(study, name) for name in areas.parent_names)
    adjustments = {
        WHAT_IF: gained - by_events,
        EVENTS: by_events,
        PINS: pins.population - free,
        NEW_AREAS: ceded.astype(np.float64),
    }
    return replace(
        baseline,
        unrounded=np.where((ceded < 0), 0, pins.population + ceded),
        population=whole + ceded,
        parent_totals=totals,
        notes=tuple(dict.fromkeys((*notes, *pins.notes, *about_creations(areas, created)))),
        adjustments={**baseline.adjustments, **{k: v for k, v in adjustments.items() if v.any()}},
        pinned=pins.areas,
    )


def _about_start(study: Study, name: str, baseline: AreaProjection) -> Iterator[Note]:
    known = baseline.anchor_year or int(baseline.years[0])
    if in_effect(study, name) and (start := what_if_start(study, name)) < known:
        text = msg(
            "The what-if starts in {start:d}, so it also changes {known:d}, for which the areas "
            "have a census or official estimates. To keep those, start it in {known:d} or later.",
            start=start,
            known=known,
        )
        yield warning(text)


def _about_events(study: Study, name: str, baseline: AreaProjection) -> Iterator[Note]:
    events, (launch, last) = events_in(study, name), baseline.years[[0, -1]].tolist()
    if events and not has_rates(study):
        text = msg(
            "The state has no rates, so the people of events have {tfr:g} children per woman and "
            "a model's death rates.",
            tfr=MODEL_TFR,
        )
        yield Note(text)
    pins = rows_in_force(study, AREA_PINS)
    for event in events:
        pinned = ((pins["area"] == event.area) & (pins["year"] >= event.first)).any()
        doubts = {
            msg(
                "Its people of {year:d} or earlier are in the census, and were not added again.",
                year=launch,
            ): event.first <= launch,
            msg("It starts after the horizon, and changes nothing."): event.first > last,
            msg(
                "The anchored estimates may already hold its first people, who then count twice."
            ): launch < event.first <= (baseline.anchor_year or 0),
            msg("Its area has a pin, which prevails over it."): pinned,
        }
        for doubt in (doubt for doubt, holds in doubts.items() if holds):
            yield warning(
                msg(
                    "The event “{event}”, row {row}: {note}",
                    event=event.name,
                    row=event.row,
                    note=doubt,
                )
            )
