"""All that a study projects for one place in one year."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ..age_sex.totals import project_areas
from ..area_components.projection import AreaComponents, area_components
from ..arrays import Ints
from ..households.projection import project_households
from ..messages import Message, msg
from ..notes import MissingInputError, Note, StudyError, refusal, warning
from ..scenarios.comparison import AreaGroup
from ..scenarios.scenario import departs_from_baseline
from ..services.inputs import SERVICE_RATES, Service, age_band, computable, services
from ..small_areas.anchors import estimates_of
from ..state.what_ifs import without_what_ifs
from ..study.model import Study
from ..study.stage import stage
from ..study.timeline import launch_year
from ..uncertainty.age_bands import service_bands
from ..uncertainty.bands import GroupForecast, chosen_areas, group_forecast
from ..uncertainty.fpm import Coefficients, place_coefficients
from ..uncertainty.urban_bands import urban_bands
from .choice import Place
from .concerns import about_place

T = TypeVar("T")
AGE_GROUPS = {
    "creche": (msg("Crèche age (0–3)"), 0, 3),
    "preschool": (msg("Pre-school age (4–5)"), 4, 5),
    "primary": (msg("Primary school age (6–14)"), 6, 14),
    "secondary": (msg("Secondary school age (15–17)"), 15, 17),
    "school": (msg("School age (4–17)"), 4, 17),
    "adults": (msg("Adults (18–59)"), 18, 59),
    "old": (msg("Older people (60+)"), 60, None),
}


@dataclass(frozen=True)
class Amount:
    """Something at the launch and in the year asked for, with its 80% band if it has one."""

    label: Message
    launch: float
    projected: float
    band: tuple[float, float] | None = None
    spec: str = ",.0f"
    short_label: Message | None = None


@dataclass(frozen=True, eq=False)
class Pyramid:
    """`people` is [year, sex, age], for the launch and the year asked for."""

    years: tuple[int, int]
    ages: Ints
    people: Ints


@dataclass(frozen=True, eq=False)
class PlaceProfile:
    """`population` is by year. `counts` and `estimates` are those that cover the whole place.

    `amounts` has `total`, and where the study can give them the `AGE_GROUPS`, `births`, `deaths`,
    `migration`, `households`, `household_size`, `urban`, and its own services, whose keys begin
    with `service:`; that of the first on one of the `AGE_GROUPS` ends with the group's. The births,
    deaths and migration are those of the twelve months from `vital_year`. A part that the study
    cannot give is None. `notes` are the projection's warnings, as far as they concern the place.
    """

    place: Place
    year: int
    years: Ints
    population: Ints
    counts: dict[int, float]
    estimates: dict[int, float]
    amounts: dict[str, Amount]
    forecast: GroupForecast | None
    pyramid: Pyramid | None
    notes: tuple[Note, ...]
    components: AreaComponents | None = None
    vital_year: int | None = None
    fpm: Coefficients | None = None


def place_pyramid(study: Study, place: Place, year: int) -> Pyramid | None:
    """The part of a profile that is ready first, since it needs no other year."""
    return _if_possible(lambda: _pyramid(study, place, year, []), [])


@stage
def place_population(study: Study, place: Place, year: int) -> PlaceProfile:
    """The part of a profile that its charts need: the total, its band and the pyramid."""
    projection = project_areas(study)
    years, members = projection.years, np.flatnonzero(chosen_areas(projection, place.codes))
    if year not in years:
        what = msg("The areas are not projected for {year}.", year=year)
        remedy = msg("Use a year from {first} to {last}.", first=years[0], last=years[-1])
        raise refusal("year", what, remedy)
    notes, at = list(projection.notes), year - int(years[0])
    people = projection.population[members].sum(axis=0)
    forecast = _if_possible(lambda: group_forecast(study, place.codes), notes)
    pyramid = _if_possible(lambda: _pyramid(study, place, year, notes), notes)
    band = (forecast.bands.lower_80[at], forecast.bands.upper_80[at]) if forecast else None
    counted = zip(
        projection.census_years.tolist(), projection.counts[members].sum(axis=0), strict=True
    )
    return PlaceProfile(
        place,
        year,
        years,
        people,
        {census: float(count) for census, count in counted if np.isfinite(count)},
        estimates_of(study, members),
        {"total": Amount(msg("Population"), people[0], people[at], band)},
        forecast,
        pyramid,
        about_place(notes, projection.areas, members),
    )


@stage
def place_profile(study: Study, place: Place, year: int) -> PlaceProfile:
    """The `place_population`, with the ages, births, households and the rest."""
    found, notes = place_population(study, place, year), list[Note]()
    projection = project_areas(study)
    members, at = np.flatnonzero(chosen_areas(projection, place.codes)), year - int(found.years[0])
    components = _if_possible(lambda: area_components(study).of(members), notes)
    vital_year = None if components is None else int(np.clip(year, *components.years[[0, -1]]))
    amounts = dict(found.amounts)
    if found.pyramid:
        open_age = int(found.pyramid.ages[-1])
        amounts |= _if_possible(lambda: _by_age(study, place, year, open_age, notes), notes) or {}
    if components and vital_year:
        amounts |= _vital(components, vital_year)
    amounts |= _if_possible(lambda: _households(study, members, at), notes) or {}
    amounts |= _if_possible(lambda: _urban(study, place, at), notes) or {}
    is_town = found.forecast and place.is_one_area
    return replace(
        found,
        amounts=amounts,
        notes=tuple(dict.fromkeys((*found.notes, *about_place(notes, projection.areas, members)))),
        components=components,
        vital_year=vital_year,
        fpm=place_coefficients(study, place.codes[0], year) if is_town else None,
    )


def baseline_profile(study: Study, place: Place, year: int) -> PlaceProfile | None:
    """To set beside a study that departs from its baseline."""
    departs = departs_from_baseline(study)
    return place_profile(without_what_ifs(study), place, year) if departs else None


def _if_possible(compute: Callable[[], T], notes: list[Note]) -> T | None:
    try:
        return compute()
    except MissingInputError:
        return None
    except StudyError as error:
        notes.append(warning(error.problems[0].message))
        return None


def _pyramid(study: Study, place: Place, year: int, notes: list[Note]) -> Pyramid:
    years = launch_year(study), year
    ((ages, first), _), ((_, last), said) = (AreaGroup(place.codes).people(study, y) for y in years)
    notes += said
    return Pyramid(years, ages, np.stack([first, last]).astype(np.int64))


def _by_age(
    study: Study, place: Place, year: int, open_age: int, notes: list[Note]
) -> dict[str, Amount]:
    """A service that merely counts everyone in one of the usual groups is not given twice."""
    wanted = {
        key: replace(age_band(first, last), name=label)
        for key, (label, first, last) in AGE_GROUPS.items()
    }
    usual = {(one.bands[0].first, one.bands[0].last): key for key, one in wanted.items()}
    for one in computable(services(study), open_age, notes) if study.has(SERVICE_RATES) else ():
        (band, *more), key = one.bands, f"service:name:{one.name}"
        if not more and (ages := usual.get((band.first, band.last))):
            if one.everyone_aged:
                continue
            key = key if f"service:{ages}" in wanted else f"service:{ages}"
        wanted[key] = one
    wanted = {key: one for key, one in wanted.items() if not one.splits(open_age)}
    plain, each = without_what_ifs(study), tuple(wanted.values())
    # A what-if seldom reaches back to the launch, whose figures are then those already worked out.
    same = (project_areas(study).population == project_areas(plain).population)[:, 0].all()
    start = service_bands(plain if same else study, place.codes, each, launch_year(study))
    found = service_bands(study, place.codes, each, year)
    low, high = found.bands.lower_80[-1], found.bands.upper_80[-1]
    return {
        key: Amount(
            one.label,
            start.projected[0, at],
            found.projected[-1, at],
            (low[at], high[at]),
            short_label=_places(one, year) if one.is_named_after_its_ages else None,
        )
        for at, (key, one) in enumerate(wanted.items())
    }


def _places(service: Service, year: int) -> Message:
    rate = service.bands[0].rate.at(np.array([float(year)]))[0]
    return msg("Places at {percent:g}%", percent=round(100 * rate, 1))


def _vital(found: AreaComponents, year: int) -> dict[str, Amount]:
    at = year - found.years[0]
    return {
        "births": Amount(msg("Births"), found.births[0], found.births[at]),
        "deaths": Amount(msg("Deaths"), found.deaths[0], found.deaths[at]),
        "migration": Amount(
            msg("Net migration"), found.net_migration[0], found.net_migration[at], spec="+,.0f"
        ),
    }


def _households(study: Study, members: Ints, at: int) -> dict[str, Amount]:
    households, size = project_households(study).of(members)
    return {
        "households": Amount(msg("Households"), households[0], households[at]),
        "household_size": Amount(msg("People per household"), size[0], size[at], spec=".2f"),
    }


def _urban(study: Study, place: Place, at: int) -> dict[str, Amount]:
    found = urban_bands(study, place.codes)
    band = found.bands.lower_80[at], found.bands.upper_80[at]
    return {
        "urban": Amount(msg("Urban share"), found.projected[0], found.projected[at], band, ".1%")
    }
