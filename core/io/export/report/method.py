"""How one place's figures were made, in words for a reader who is no demographer."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ....age_sex import registry as age_methods
from ....age_sex.basis import LEAST_OPEN_AGE
from ....age_sex.totals import project_areas
from ....contents import source_of
from ....family import Method
from ....history.special import SPECIAL_POPULATIONS
from ....messages import Message, msg
from ....place.profile import PlaceProfile
from ....small_areas import registry as area_methods
from ....small_areas.inputs import ANCHOR_ESTIMATES
from ....small_areas.methods.recommended.model import MOVE
from ....small_areas.middle_level import GROUP_PROJECTION
from ....small_areas.projection import AreaProjection
from ....state.base import base_population
from ....state.census_curve import CURVE
from ....state.curves import CURVES
from ....state.description import chosen_methods
from ....state.projection import state_source
from ....state.what_ifs import RATE_METHODS, without_what_ifs
from ....study.model import Study
from ....study.tables import PARENT_PROJECTION
from ....uncertainty import wording
from ....uncertainty.bands import chosen_areas
from ....uncertainty.inputs import PARENT_SPREAD, PARENT_UNCERTAINTY
from ....uncertainty.parent_draws import is_by_components
from ....urban import registry as urban_methods
from .departures import parents_of

Paragraph = tuple[Message, tuple[Message, ...]]
"""A heading and its sentences."""


def method_paragraphs(study: Study, profile: PlaceProfile) -> tuple[Paragraph, ...]:
    """Only of the figures that the place has."""
    has, parent = profile.amounts, parents_of(study, profile.place)[0]
    paragraphs = [(msg("Total of the parent"), tuple(_total(without_what_ifs(study), parent)))]
    if not _is_whole(study, profile):
        paragraphs.append((msg("Each area's part"), tuple(_sharing(study, profile))))
    if profile.pyramid:
        paragraphs.append((msg("Age and sex"), tuple(_ages(study, profile))))
    if "births" in has:
        text = msg(
            "The parent's births and deaths are shared among its areas. Net migration is the rest "
            "of an area's change."
        )
        paragraphs.append((msg("Births, deaths and migration"), (text,)))
    if "households" in has:
        text = msg(
            "They follow the population, by age where that is known, from the last count of "
            "households."
        )
        paragraphs.append((msg("Households"), (text,)))
    if "urban" in has:
        paragraphs.append((msg("Urban share"), (_urban(study),)))
    if profile.forecast:
        paragraphs.append((msg("80% band"), tuple(_bands(study, profile))))
    return tuple(paragraphs)


def method_references(study: Study, profile: PlaceProfile) -> tuple[Message, ...]:
    """The publications behind the methods of `method_paragraphs`."""
    used = chosen_methods(without_what_ifs(study))
    if not _is_whole(study, profile):
        used += _area_methods(study)
    if profile.pyramid:
        used.append(_age_method(study, profile))
    if "urban" in profile.amounts:
        used.append(urban_methods.METHODS[study.get(urban_methods.URBAN_METHOD)])
    return tuple(dict.fromkeys(method.source for method in used if method.source))


def _is_whole(study: Study, profile: PlaceProfile) -> bool:
    """Whether the place is one or more whole parents, whose total no sharing can change."""
    projection = project_areas(study)
    chosen, parent = chosen_areas(projection, profile.place.codes), projection.areas.parent
    return bool(chosen[np.isin(parent, parent[chosen])].all())


def _summary(method: Method[Any]) -> Message:
    return msg("{method}: {note}", method=method.label, note=method.summary)


def _total(study: Study, parent: str) -> Iterator[Message]:
    source = state_source(study)
    if source == "table":
        if cited := source_of(study, PARENT_PROJECTION.name):
            yield msg("It comes from a ready projection: {source}.", source=cited)
        else:
            yield msg("It comes from a ready projection that was given with the study.")
    elif source == "curve":
        curve = CURVES[study.get(CURVE)].label
        yield msg("It follows a curve drawn through the censuses: {curve}.", curve=curve)
    else:
        yield msg(
            "From {year}, each generation is followed as it grows older, has children, migrates "
            "and dies (the cohort-component method).",
            year=base_population(study, parent).year,
        )
        usual = chosen_methods(study.with_settings(dict.fromkeys(RATE_METHODS)))
        yield msg("The rates are those assumed in the study.")
        yield from (m.summary for m in chosen_methods(study) if m not in usual or m.id == "none")


def _area_methods(study: Study) -> list[Method[Any]]:
    keys = area_methods.methods_behind(study, project_areas(study).method)
    return [area_methods.METHODS[key] for key in keys]


def _sharing(study: Study, profile: PlaceProfile) -> Iterator[Message]:
    projection, used = project_areas(study), _area_methods(study)
    yield msg(
        "That total is shared among the areas, starting from the census of {year:d}.",
        year=int(projection.years[0]),
    )
    if len(used) > 1:
        names = [method.label for method in used]
        yield msg("The result is the average of these methods: {methods}.", methods=names)
    elif used[0].id == "recommended":
        yield _recommended(projection)
    else:
        yield _summary(used[0])
    chosen = chosen_areas(projection, profile.place.codes)
    steps = {
        SPECIAL_POPULATIONS.label: msg("Prisons, campuses and the like are projected apart."),
        GROUP_PROJECTION.label: msg("The areas also add up to a given projection of their region."),
    }
    for step, text in steps.items():
        if step in projection.adjustments and projection.adjustments[step][chosen].any():
            yield text
    if projection.anchor_year:
        yield msg(
            "The areas pass through the estimates of {year:d} by {source}, scaled to that total.",
            year=projection.anchor_year,
            source=study.get(ANCHOR_ESTIMATES),
        )


def _recommended(projection: AreaProjection) -> Message:
    """Names only what moved some area: a study may lack neighbours, records or even a past."""
    moved = [
        step.name.removeprefix(MOVE)
        for step in projection.working
        if step.name.startswith(MOVE) and np.abs(step.values).max() >= 0.5
    ]
    signs = {
        "trend": msg("its past growth (which fades with time)"),
        "neighbours": msg("its neighbours' growth"),
        "size": msg("its size"),
        "from_births": msg("recorded births"),
        "from_deaths": msg("recorded deaths"),
    }
    other = msg("other yearly records")
    named = (name for name in moved if name in signs or name.startswith("from_"))
    used = list(dict.fromkeys(signs.get(name, other) for name in named))
    if not used:
        return msg("Every area grows at its parent's rate.")
    return msg("In Coorte's own method, each area's share moves with: {signs}.", signs=used)


def _age_method(study: Study, profile: PlaceProfile) -> Method[Any]:
    key = study.get(age_methods.AGE_METHOD)
    short = profile.pyramid is not None and profile.pyramid.ages[-1] < LEAST_OPEN_AGE
    return age_methods.METHODS["ipf" if key == "recommended" and short else key]


def _ages(study: Study, profile: PlaceProfile) -> Iterator[Message]:
    method = _age_method(study, profile)
    if method.id == "recommended":
        yield msg("Each generation counted in the census is followed as it grows older.")
    else:
        yield _summary(method)
    yield msg("The ages are then fitted to each area's total and to the parent's ages.")


def _urban(study: Study) -> Message:
    method = urban_methods.METHODS[study.get(urban_methods.URBAN_METHOD)]
    if method.id != "recommended":
        return _summary(method)
    return msg(
        "It moves on from the last census at about the pace that was usual among the parent's "
        "areas, a little slowed."
    )


def _bands(study: Study, profile: PlaceProfile) -> Iterator[Message]:
    yield msg("The true figure should fall within it 8 times in 10.")
    if not _is_whole(study, profile):
        yield wording.about_sharing(study)
    if study.get(PARENT_UNCERTAINTY) == "none" or is_by_components(study):
        yield wording.about_parent(study)
    else:
        yield msg(
            "The parent's total is assumed to be uncertain by ±{spread:g}% in ten years.",
            spread=study.get(PARENT_SPREAD),
        )
    yield wording.LEFT_OUT
