"""The probabilistic forecast of a state: its total, its peak, its indicators and its pyramids."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..age_sex.totals import project_areas
from ..arrays import Floats, Ints
from ..history.record import record
from ..messages import msg
from ..notes import Note, missing
from ..small_areas.parent_totals import parent_totals
from ..state.components import components
from ..state.dated import Dated
from ..state.difference import what_if_notes
from ..state.names import parent_names, state_names
from ..state.projection import state_projection, state_years
from ..state.structure import OLD_AGE
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import PARENT_PROJECTION
from ..study.timeline import census_years
from .inputs import PARENT_UNCERTAINTY
from .parent_draws import component_factors, is_by_components, stated_factors
from .quantiles import Bands, bands_of, quantiles
from .questions import chance_of_shrinking, peak_chances
from .state_draws import DrawnStep, drawn_steps
from .state_indicators import state_indicators


@dataclass(frozen=True, eq=False)
class StateForecast:
    """The total in the years of the state's results, or every year for a table or a curve.
    `draws` is [draw, year].

    `peak` is each year's chance of having the most people; the last's includes any later peak.
    """

    by_components: bool
    years: Ints
    draws: Floats
    bands: Bands[Ints]
    projected: Floats
    shrinking: Floats
    peak: Floats
    notes: tuple[Note, ...]

    @property
    def median_peak(self) -> int:
        """The position of the year by which half of the draws have peaked."""
        return int(np.searchsorted(np.cumsum(self.peak), 0.5))

    @property
    def peak_by_period(self) -> dict[tuple[int, int], float]:
        """By first and last year: the launch, every five years, and the horizon. Single years
        would show spikes wherever the draws' paths bend.
        """
        periods = (self.years - self.years[0] + 4) // 5
        periods[-1] += 1
        return {
            (int(self.years[own][0]), int(self.years[own][-1])): float(self.peak[own].sum())
            for own in periods == np.unique(periods)[:, None]
        }


@dataclass(frozen=True, eq=False)
class StateDetail:
    """`pyramids` are [year, sex, age]. `indicators` are those that the age groups allow."""

    years: Ints
    ages: Ints
    pyramids: Bands[Ints]
    indicators: dict[str, tuple[Floats, Bands[Floats]]]


def forecast_states(study: Study) -> tuple[str, ...]:
    return state_names(study) if is_by_components(study) else parent_names(study)


@stage
def state_forecast(study: Study, name: str) -> StateForecast:
    """By random components if the state is projected by them, or else by the stated spread."""
    by_components = is_by_components(study)
    if by_components:
        parent, years = state_projection(study, name), state_years(study, name)
        projected, notes = parent.totals[years - parent.years[0]].astype(np.float64), parent.notes
        draws = component_factors(study, name, years.astype(np.float64)).T * projected
    else:
        years, projected, notes = _given_totals(study, name)
        draws = stated_factors(study, name, years - years[0]).T * projected
    notes = (*_unlike_the_areas(study), *notes)
    shrinking = chance_of_shrinking(draws[:, 0], draws.T)
    bands, peak = bands_of(draws).whole(), peak_chances(draws)
    return StateForecast(by_components, years, draws, bands, projected, shrinking, peak, notes)


@stage
def state_detail(study: Study, name: str, old: int = OLD_AGE) -> StateDetail:
    central, measures = components(study, name), state_indicators(old)
    parent, shown = state_projection(study, name), state_years(study, name)
    assert parent.by_age_sex is not None
    # The draws vary the components. Events, and a what-if that starts within a step, come on top.
    lines = Dated(central.years.astype(np.float64), central.population)
    beyond = parent.by_age_sex - lines.at(parent.years.astype(np.float64))
    years, pyramids = [int(central.years[0])], [quantiles(central.population[:1])]
    opening = central.population[:1]
    levels: dict[str, list[Floats]] = {key: [] for key in measures}
    for step in drawn_steps(study, name):
        for year in shown[(shown > years[-1]) & (shown <= step.year)]:
            part = (year - years[-1]) / (step.year - years[-1])
            people = opening + part * (step.population - opening) + beyond[year - years[0]]
            pyramids.append(quantiles(people.clip(min=0)))
        years.append(step.year)
        opening, closing = step.population, replace(step, population=people.clip(min=0))
        for key, indicator in measures.items():
            values = indicator.measure(closing, central.ages)
            levels[key].append(quantiles(values) + 0 * values.sum())  # NaN if any draw has none
    nothing = np.full((1, 2), np.nan)
    base = DrawnStep(years[0], central.population[:1], nothing[:, 0], nothing, nothing[:, 0])
    indicators = {}
    for key, indicator in measures.items():
        dates = np.r_[years[0], central.assumptions.midpoints if indicator.of_rates else years[1:]]
        table = np.column_stack([quantiles(indicator.measure(base, central.ages)), *levels[key]])
        if (known := np.isfinite(table).all(axis=0)).any():
            indicators[key] = dates[known].astype(np.float64), Bands(*table[:, known])
    bands = Bands(*np.stack(pyramids, axis=1)).whole()
    return StateDetail(shown, central.ages, bands, indicators)


def _given_totals(study: Study, name: str) -> tuple[Ints, Floats, tuple[Note, ...]]:
    """As the areas see them, from their launch; without areas, from the first year given."""
    if census_years(study):
        projection = project_areas(study)
        names, years = projection.areas.parent_names, projection.years
        totals = projection.parent_totals[names.index(name) if len(names) > 1 else 0]
        seen = parent_totals(study, record(study, int(years[0])), years)
        return years, totals.astype(np.float64), (*seen.notes, *what_if_notes(study, name))
    parent = state_projection(study, name)
    if len(parent.years) < 2:
        what = msg("A forecast needs the state's population in two years up to the horizon.")
        raise missing(PARENT_PROJECTION.name, what)
    return parent.years, parent.totals.astype(np.float64), parent.notes


def _unlike_the_areas(study: Study) -> Iterator[Note]:
    if not census_years(study):
        return
    if study.get(PARENT_UNCERTAINTY) == "none":
        yield Note(msg("The areas' bands leave out the uncertainty that the state's bands show."))
