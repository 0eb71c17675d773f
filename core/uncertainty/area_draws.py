"""The areas' populations in each draw, one parent and one year at a time to keep memory small."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..age_sex.totals import project_areas, project_by
from ..arrays import Flags, Floats, Ints, ratio
from ..growth_matrix.forecast import matrix_forecast
from ..messages import msg
from ..notes import Note, warning
from ..progress import report_progress
from ..small_areas.projection import AreaProjection
from ..small_areas.registry import SPLIT_METHOD
from ..state.what_ifs import without_what_ifs
from ..study.model import Study
from ..study.settings import DRAWS, SEED
from ..study.stage import stage
from .error_model import error_model
from .inputs import INTERVAL_METHOD
from .parent_draws import parent_draws, parent_shocks
from .paths import Shocks, generator, heavy_tailed, normal_paths
from .shared_errors import GROUP_VARIANCE, finest_groups, sharing, size_loadings

_PARENT_CELLS = limits.Limit(
    60_000_000,
    msg("Simulation size (draws × areas of one parent)"),
    msg("Use fewer draws, or divide the areas among several parents."),
)
_MATRIX_CELLS_AT_ONCE, _BLOCK_CELLS = 40_000_000, 1_000_000
_MOST_KEPT_CELLS = 25_000_000


@dataclass(frozen=True, eq=False)
class DrawBlock:
    """`people` [area, draw] of some areas of one parent, in the `column`-th year asked for.

    `launch_factors` is each draw of the parent at the launch, over its projection. It is 1 unless
    the state's base year is earlier.
    """

    members: Ints
    column: int
    people: Floats
    launch_factors: Floats


UnscaledDraws = Iterator[tuple[int, int, Floats]]
"""A parent, a column, and its areas' populations [area, draw] before they are scaled to it."""


@dataclass(frozen=True)
class DrawSource:
    """One way to draw: the projection that it varies, the draws, and its own notes."""

    projection: Callable[[Study], AreaProjection]
    weights: Callable[[Study, Ints, list[int]], UnscaledDraws]
    notes: Callable[[Study], tuple[Note, ...]]


def central_projection(study: Study) -> AreaProjection:
    """The projection that the draws vary around."""
    return DRAW_SOURCES[study.get(INTERVAL_METHOD)].projection(study)


def forecast_notes(study: Study) -> tuple[Note, ...]:
    """Those of the draws, and then those of the projection."""
    return (
        *DRAW_SOURCES[study.get(INTERVAL_METHOD)].notes(study),
        *central_projection(study).notes,
    )


def area_draws(
    study: Study, years: Ints, parents: Iterable[int] | None = None
) -> Iterator[DrawBlock]:
    """Draws that add up to the parent's, for ascending years, of some parents or of all.

    A draw is the same whichever years and parents are asked for.
    """
    projection, draws = central_projection(study), study.get(DRAWS)
    if not np.isin(years, projection.years).all() or (np.diff(years) <= 0).any():
        raise ValueError("years must ascend, from the launch to the horizon")
    members = [positions for _, positions in projection.areas.by_parent()]
    wanted = list(range(len(members)) if parents is None else parents)
    sizes, ahead = [len(members[parent]) for parent in wanted], years - projection.years[0]
    _PARENT_CELLS.enforce(draws * max(sizes, default=0), "settings")
    limits.DRAW_CELLS.enforce(draws * sum(sizes) * len(years), "settings")
    source, done = DRAW_SOURCES[study.get(INTERVAL_METHOD)], 0
    latest, totals, at_once = -1, np.empty(0), _BLOCK_CELLS // draws
    for parent, column, weights in source.weights(study, ahead, wanted):
        report_progress(done / (sum(sizes) * len(years)), msg("Drawing the areas' futures"))
        if parent != latest:
            latest, totals = parent, parent_draws(study, projection, parent)
        scale = ratio(totals[ahead[column]], weights.sum(axis=0))
        launch_factors = ratio(totals[0], float(projection.parent_totals[parent, 0]))
        for first in range(0, len(weights), at_once):
            rows = slice(first, first + at_once)
            yield DrawBlock(members[parent][rows], column, weights[rows] * scale, launch_factors)
        done += len(weights)
        del weights  # or two years of a large parent would be in memory at once


def group_draws(study: Study, parent: int, chosen: Flags) -> Floats:
    """The sum of the `chosen` areas of one parent in its `area_draws`, as [year, draw]."""
    projection = central_projection(study)
    members, years = np.flatnonzero(projection.areas.parent == parent), projection.years
    if chosen[members].all():
        return parent_draws(study, projection, parent)
    totals = np.zeros((len(years), study.get(DRAWS)))
    if study.get(INTERVAL_METHOD) != "calibrated" or totals.size * len(members) > _MOST_KEPT_CELLS:
        for block in area_draws(study, years, [parent]):
            totals[block.column] += block.people[chosen[block.members]].sum(axis=0)
        return totals
    plain, people, inside = without_what_ifs(study), projection.unrounded[members], chosen[members]
    factors, baseline = _kept_factors(plain, parent)
    own, everyone = np.einsum("ay,yad->yd", people[inside], factors[:, inside]), baseline.copy()
    # Single precision is twice as quick, and is enough for the little that a what-if adds.
    gains = (people - project_areas(plain).unrounded[members]).T.astype(np.float32, order="C")
    for at in np.flatnonzero(gains.any(axis=1)):
        everyone[at] += gains[at] @ factors[at]
    return np.asarray(own * ratio(parent_draws(study, projection, parent), everyone))


def _calibrated(study: Study, ahead: Ints, parents: list[int]) -> UnscaledDraws:
    projection = project_areas(study)
    for parent in parents:
        expected = projection.unrounded[projection.areas.parent == parent]
        for column, factors in enumerate(_factors(without_what_ifs(study), parent, ahead)):
            yield parent, column, expected[:, ahead[column], None] * factors


@stage
def _kept_factors(plain: Study, parent: int) -> tuple[Shocks, Floats]:
    """[year, area, draw], with the baseline's sum in each [year, draw]. They serve every what-if,
    and every place of the parent.
    """
    projection = project_areas(plain)
    factors = np.stack(list(_factors(plain, parent, projection.years - projection.years[0])))
    people = projection.unrounded[projection.areas.parent == parent]
    return factors, np.einsum("ay,yad->yd", people, factors)


def _factors(plain: Study, parent: int, ahead: Ints) -> Iterator[Shocks]:
    """What multiplies the projection of a parent's areas in some years, each [area, draw]."""
    projection, model = project_areas(plain), error_model(plain)
    name, members = projection.areas.by_parent()[parent]
    paths = normal_paths(_shocks(plain, projection, name, members), ahead)
    for years, normal in zip(ahead, paths, strict=True):
        errors = heavy_tailed(normal, model.tail)
        errors *= model.widths[members, years, None].astype(np.float32)
        yield np.exp(errors, out=errors)


def _shocks(
    study: Study, projection: AreaProjection, name: str, members: Ints
) -> Callable[[], Shocks]:
    rng, shape = generator(study.get(SEED), "areas", name), (len(members), study.get(DRAWS))
    share = sharing(projection.areas.lat[members], projection.areas.lon[members])
    groups, by_size = finest_groups(projection.areas, members), parent_shocks(study, name, "sizes")
    loadings = size_loadings(projection.unpinned[members, 0])[:, None].astype(np.float32)

    def shock() -> Shocks:
        shocks = share(rng.standard_normal(shape, dtype=np.float32))
        if groups is not None:
            shared = rng.standard_normal((groups.max() + 1, shape[1]), dtype=np.float32)
            shocks = (1 - GROUP_VARIANCE) ** 0.5 * shocks + GROUP_VARIANCE**0.5 * shared[groups]
        shocks *= np.sqrt(1 - loadings**2)
        shocks += loadings * by_size()
        return shocks

    return shock


def _matrix(study: Study, ahead: Ints, parents: list[int]) -> UnscaledDraws:
    projection = project_by(study, "matrix")
    areas, by_parent = projection.areas, projection.areas.by_parent()
    at_once = max(_MATRIX_CELLS_AT_ONCE // (study.get(DRAWS) * len(areas)), 1)
    for first in range(0, len(ahead) if parents else 0, at_once):
        years = projection.years[ahead[first : first + at_once]]
        forecast = matrix_forecast(study, tuple(years.tolist()))
        for parent in parents:
            rows = [forecast.areas.position[areas.codes[at]] for at in by_parent[parent][1]]
            for column in range(len(years)):
                yield parent, first + column, forecast.draws[:, rows, column].T


def _matrix_notes(study: Study) -> tuple[Note, ...]:
    projection = project_by(study, "matrix")
    text = msg("The growth matrix's bands were not calibrated on past errors.")
    notes = [Note(text), *matrix_forecast(study).notes]
    if study.get(SPLIT_METHOD) != "matrix":
        text = msg(
            "These bands lie around the growth matrix's projection, but the areas are projected by "
            "another method, so an area's figure can lie outside its own band. Choose the growth "
            "matrix as the method for the areas, or take the bands from past errors."
        )
        notes.insert(0, warning(text))
    if projection.adjustments:
        notes.append(
            warning(msg("The growth matrix's draws do not follow anchors, events or pins."))
        )
    return tuple(notes)


DRAW_SOURCES = {
    "calibrated": DrawSource(project_areas, _calibrated, lambda study: error_model(study).notes),
    "matrix": DrawSource(lambda study: project_by(study, "matrix"), _matrix, _matrix_notes),
}
