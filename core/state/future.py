"""What fertility, mortality and migration share: where the past ends, targets and what-ifs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats
from ..messages import msg
from ..notes import Note, missing, refusal, warning
from ..study.model import Study
from ..study.owned_rows import all_rows
from ..study.schema import Table
from ..study.stage import stage
from ..study.timeline import horizon
from .base import base_population, what_if_start
from .dated import Dated
from .inputs import OBSERVED_UNTIL, VITAL_TARGETS, WHAT_IF_YEARS
from .names import target_rows
from .plausibility import about_dates

_STALE_YEARS = 10
LEAST_TREND_YEARS, _USUAL_TREND_YEARS = 5, 10
"""A shorter run than the first shows only ups and downs. Of yearly rates, the second is taken."""
_PERIOD = 5
"""Rates dated at the middle of a period stand for up to this long."""


@dataclass(frozen=True, eq=False)
class Outlook:
    """What a model is given: one parent's observed rates, and the later dates to give rates for."""

    study: Study
    name: str
    observed: Dated
    dates: Floats
    notes: list[Note] = field(default_factory=list)

    def ahead(self, targets: Dated, table: Table) -> Dated:
        """Those targets that are still to come."""
        last = float(self.observed.dates[-1])
        later = targets.dates > last
        if not later.any():
            what = msg("No target is later than the last observed rates, of {date:g}.", date=last)
            raise refusal(table.name, what, msg("Give a later year."))
        if not later.all():
            text = msg(
                "{table}: targets up to {date:g} are not used, since the rates are observed.",
                table=table.label,
                date=last,
            )
            self.notes.append(warning(text))
        return Dated(targets.dates[later], targets.values[later])

    def targets(self, column: str) -> Dated:
        """A column's common anchor years. A scenario's own are a what-if: see `through_levels`."""
        rows = target_rows(self.study, self.name, own=False)
        if rows[column].isna().all():
            if all_rows(self.study, VITAL_TARGETS)[column].notna().any():
                return Dated(np.zeros(0), np.zeros(0))
            what = msg("This needs a target in the column {column}.", column=column)
            raise missing(VITAL_TARGETS.name, what)
        dates, values = rows[["year", column]].dropna().to_numpy(np.float64).T
        return self.ahead(Dated(dates, values), VITAL_TARGETS)


@dataclass(frozen=True)
class Model:
    """A way to carry rates on. A `trend` needs two observed dates."""

    future: Callable[[Outlook], Floats]
    trend: bool = False


def hold(outlook: Outlook) -> Floats:
    return outlook.observed.at(outlook.dates)


def observed_rates(study: Study, name: str, given: Dated, table: Table, trend: bool) -> Dated:
    """The dates that a trend learns from; for any other model, the rates where the past ends."""
    until = study.get(OBSERVED_UNTIL)
    if until is None:
        enough = int(trend)
        if trend and np.ptp(given.dates[:2]) < LEAST_TREND_YEARS:
            enough = int(np.searchsorted(given.dates, given.dates[0] + _USUAL_TREND_YEARS))
        until = max(base_population(study, name).year, float(given.dates[: enough + 1][-1]))
    if not trend:
        end = np.array([until], dtype=np.float64)
        return Dated(end, given.at(end))
    past = given.dates <= until
    if not past.any() or np.ptp(given.dates[past]) < LEAST_TREND_YEARS:
        what = msg(
            "A trend needs rates at two dates or more, at least {years} years apart, up to "
            "{date:g}.",
            years=LEAST_TREND_YEARS,
            date=until,
        )
        remedy = (
            msg("Add an earlier date, raise observed_until, or choose another method.")
            if len(given.dates) > 1
            else msg("Add the rates of another date, or choose another method.")
        )
        raise refusal(table.name, what, remedy)
    return Dated(given.dates[past], given.values[past])


def assumed(whole: Outlook, model: Model | None, table: Table) -> Floats:
    """Rates at any dates: the table's, and after the observed ones the model's if there is one."""
    given, dates = whole.observed, whole.dates
    rates = given.at(dates)
    _warn_if_distant(whole, table)
    whole.notes.extend(about_dates(table, given.dates))
    if model is None:
        whole.notes.extend(_running_out(whole.study, given, table))
        return rates
    observed = observed_rates(whole.study, whole.name, given, table, model.trend)
    end = float(observed.dates[-1])
    later = dates > end
    if not later.any():
        text = msg(
            "{table}: the rates count as observed until {date:g}, so the chosen method changes "
            "nothing before the horizon.",
            table=table.label,
            date=end,
        )
        whole.notes.append(warning(text))
        return rates
    rates[later] = model.future(
        Outlook(whole.study, whole.name, observed, dates[later], whole.notes)
    )
    if model.trend:
        text = msg(
            "{table}: the trend was learnt from the rates of {first:g} to {last:g}.",
            table=table.label,
            first=observed.dates[0],
            last=end,
        )
        whole.notes.append(Note(text))
    if given.dates[-1] > end and whole.study.has(table):
        text = msg(
            "{table}: the chosen method replaces the table's rates after {date:g}.",
            table=table.label,
            date=end,
        )
        whole.notes.append(Note(text))
    return rates


def _running_out(study: Study, given: Dated, table: Table) -> Iterator[Note]:
    if study.has(table) and given.dates[-1] + _PERIOD < horizon(study):
        text = msg(
            "{table}: the last rates are those of {date:g}, and are held unchanged until {year:d}.",
            table=table.label,
            date=given.dates[-1],
            year=horizon(study),
        )
        yield Note(text)


def _warn_if_distant(whole: Outlook, table: Table) -> None:
    year, dates = base_population(whole.study, whole.name).year, whole.observed.dates
    nearest = float(np.clip(year, dates[0], dates[-1]))
    if abs(nearest - year) > _STALE_YEARS:
        text = msg(
            "{table}: the rates nearest to the base year, {year}, are those of {date:g}.",
            table=table.label,
            year=year,
            date=nearest,
        )
        whole.notes.append(warning(text))


def taking_hold(study: Study, name: str, dates: Floats) -> Floats:
    """How much of a what-if applies at each date: from 0 at its start to 1."""
    elapsed, years = dates - what_if_start(study, name), study.get(WHAT_IF_YEARS)
    return np.clip(elapsed / years, 0, 1) if years else (elapsed > 0).astype(np.float64)


def what_if_end(study: Study, name: str) -> int:
    """The year by which it applies in full."""
    return what_if_start(study, name) + study.get(WHAT_IF_YEARS)


def through_levels(
    whole: Outlook, baseline: Floats, column: str, level: float | None, *, targets: bool, held: bool
) -> Floats:
    """A measure at `whole.dates`, led from the what-if's start through the levels asked for.

    These are the scenario's own anchor years, with the common ones if the method follows `targets`,
    and `level` at the what-if's end. After the last it is `held`, or moves as the baseline does.
    """
    study, name, dates = whole.study, whole.name, whole.dates
    own = _stated(study, name, column, own=True)
    if not own and level is None:
        return baseline
    start = what_if_start(study, name)
    if any(year <= start for year in own):
        text = msg(
            "The scenario's anchor years up to {year:d}, when the what-if starts, were not used.",
            year=start,
        )
        whole.notes.append(warning(text))
    levels = (_stated(study, name, column, own=False) if own and targets else {}) | own
    if level is not None:
        levels[max(what_if_end(study, name), start + 1e-6)] = level
    years = [start, *sorted(year for year in levels if year > start)]
    path = np.interp(
        dates, years, [np.interp(start, dates, baseline), *(levels[y] for y in years[1:])]
    )
    if not held:
        path += np.where(dates > years[-1], baseline - np.interp(years[-1], dates, baseline), 0)
    return np.where(dates > start, path, baseline) if len(years) > 1 else baseline


@stage
def _stated(study: Study, name: str, column: str, *, own: bool) -> dict[float, float]:
    rows = target_rows(study, name, own=own)
    pairs = zip(rows["year"].tolist(), rows[column].tolist(), strict=True)
    return {year: value for year, value in pairs if np.isfinite(value)}
