"""Bands and chances, for every area or for any group of areas."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..history.record import record
from ..limits import RESULT_CELLS
from ..messages import msg
from ..notes import Note, refusal, warning
from ..small_areas.anchors import official_estimates
from ..small_areas.projection import AreaProjection
from ..study.model import Study
from ..study.settings import DRAWS
from ..study.stage import stage
from ..study.tables import AREA_TOTALS
from ..study.timeline import launch_year
from .area_draws import area_draws, central_projection, group_draws
from .inputs import bracket_limits
from .quantiles import LEVELS, Bands, bands_of, quantiles
from .questions import bracket_chances, bracket_of, chance_of_shrinking, likeliest_bracket


@dataclass(frozen=True, eq=False)
class GroupForecast:
    """One area, or the sum of several, for every year from the launch to the horizon.

    `draws` is [draw, year]. `projected` is the projection without uncertainty. `counts` are by
    `census_years`, and NaN where a census misses any of the areas.
    """

    years: Ints
    draws: Floats
    bands: Bands[Ints]
    shrinking: Floats
    projected: Ints
    census_years: Ints
    counts: Floats


@dataclass(frozen=True, eq=False)
class AreaForecast:
    """`bands`, and the chance of `shrinking` since the launch, as [area, year]."""

    years: Ints
    bands: Bands[Ints]
    shrinking: Floats


@dataclass(frozen=True, eq=False)
class BracketMoves:
    """By area: its official figure of the year `since` with that figure's bracket, its chances of
    moving from that bracket, and the likeliest end.
    """

    since: int
    counted: Floats
    start: Ints
    down: Floats
    same: Floats
    up: Floats
    likeliest: Ints
    notes: tuple[Note, ...]


@stage
def group_forecast(study: Study, codes: tuple[str, ...]) -> GroupForecast:
    """The areas are added up in each draw, and the quantiles are taken afterwards."""
    projection = central_projection(study)
    areas, years = projection.areas, projection.years
    chosen = chosen_areas(projection, codes)
    totals = np.zeros((len(years), study.get(DRAWS)))
    for parent in np.unique(areas.parent[chosen]).tolist():
        totals += group_draws(study, parent, chosen)
    return GroupForecast(
        years,
        totals.T,
        bands_of(totals.T).whole(),
        chance_of_shrinking(totals[0], totals),
        projection.population[chosen].sum(axis=0),
        projection.census_years,
        projection.counts[chosen].sum(axis=0),
    )


@stage
def area_forecast(study: Study, years: tuple[int, ...]) -> AreaForecast:
    """Every area in some ascending years, from the launch to the horizon."""
    projection = central_projection(study)
    shape = (len(projection.areas), len(years))
    RESULT_CELLS.enforce(len(LEVELS) * shape[0] * shape[1], "settings")
    levels, shrinking = np.empty((len(LEVELS), *shape)), np.empty(shape)
    for block in area_draws(study, np.array(years)):
        levels[:, block.members, block.column] = quantiles(block.people, axis=1)
        launch = np.outer(projection.unrounded[block.members, 0], block.launch_factors)
        shrinking[block.members, block.column] = chance_of_shrinking(launch, block.people)
    return AreaForecast(np.array(years), Bands(*levels).whole(), shrinking)


@stage
def area_brackets(study: Study, year: int) -> Floats:
    """The chance of each of the study's brackets, as [area, bracket]."""
    limits = bracket_limits(study)
    chances = np.empty((len(central_projection(study).areas), len(limits) + 1))
    for block in area_draws(study, np.array([year])):
        chances[block.members] = bracket_chances(block.people, limits)
    return chances


def latest_figures(study: Study, year: int) -> tuple[int, Floats]:
    """What a transfer goes by: the areas' last official estimates up to a year if the study is
    anchored on them, or else their census, with its year. Neither is scaled to the parent.
    """
    years, estimates = official_estimates(study)
    if len(whole := np.flatnonzero((years <= year) & np.isfinite(estimates).all(axis=0))):
        return int(years[whole[-1]]), estimates[:, whole[-1]]
    return launch_year(study), record(study, launch_year(study)).counts[:, -1]


def bracket_moves(study: Study, year: int) -> BracketMoves:
    """From the bracket of the `latest_figures`."""
    chances, projection = area_brackets(study, year), central_projection(study)
    (since, counted), limits = latest_figures(study, year), bracket_limits(study)
    start, notes = bracket_of(counted, limits), []
    scaled = bracket_of(projection.population[:, 0], limits) != start
    if since == projection.years[0] and scaled.any():
        text = msg(
            "Scaling the census to the parent's total, before any growth, already puts these areas "
            "in another bracket ({count:,}): {areas}.",
            count=int(scaled.sum()),
            areas=projection.areas.labels_of(scaled),
        )
        notes.append(warning(text))
    side = np.sign(np.arange(chances.shape[1]) - start[:, None])
    down, same, up = ((chances * (side == way)).sum(axis=1) for way in (-1, 0, 1))
    return BracketMoves(
        since, counted, start, down, same, up, likeliest_bracket(chances, start), tuple(notes)
    )


def chosen_areas(projection: AreaProjection, codes: tuple[str, ...]) -> Flags:
    position = projection.areas.position
    if unknown := [code for code in codes if code not in position]:
        what = msg("These areas are not among those projected: {areas}.", areas=unknown)
        raise refusal(AREA_TOTALS.name, what, msg("Use the codes of the launch census."))
    chosen = np.zeros(len(position), dtype=np.bool_)
    chosen[[position[code] for code in codes]] = True
    return chosen
