"""From a study to each area's households at a census, and to its heads per person in any year."""

from dataclasses import dataclass

import numpy as np

from ..age_sex.baseline import AgeSex
from ..age_sex.gathering import age_years, basis_of, counted
from ..age_sex.totals import project_areas
from ..age_sex.yearly import per_person
from ..arrays import Floats, Ints, ratio
from ..history.matching import left_out, rebuilt, rows_of
from ..history.record import record
from ..history.special import special_populations
from ..messages import msg
from ..notes import MissingInputError, Note, missing, refusal, warning
from ..state.dated import Dated
from ..state.projection import state_projection
from ..state.what_ifs import without_what_ifs
from ..study.model import Study
from ..study.tables import AREA_AGE_SEX
from .headship import LEAST_OPEN_AGE, heads_per_person
from .inputs import AREA_HOUSEHOLDS

_FEWEST_HEADS, _FIRST_YEARS = 0.01, 5
_LARGEST_SIZE, _FEWEST_RESIDENTS, _MOST_RESIDENTS = 8.0, 0.5, 1.05


@dataclass(frozen=True, eq=False)
class HouseholdCensus:
    """By area, on today's boundaries; `households` is NaN where there is no figure. `residents`
    live in households. Unless the table gives them they are the `people`, which leave out any
    special population.
    """

    year: int
    households: Floats
    residents: Floats
    people: Floats


def household_censuses(study: Study, launch: int, notes: list[Note]) -> list[HouseholdCensus]:
    """The last one or two up to the launch, the latest first."""
    frame = study.table(AREA_HOUSEHOLDS)
    years = np.unique(frame.loc[frame["year"] <= launch, "year"])[::-1][:2]
    if not len(years):
        what = msg("This needs the households of {year} or earlier.", year=launch)
        raise missing(AREA_HOUSEHOLDS.name, what)
    last = _census(study, launch, int(years[0]), None, notes)
    return [last, *(_census(study, launch, int(year), last, notes) for year in years[1:])]


def _census(
    study: Study, launch: int, year: int, later: HouseholdCensus | None, notes: list[Note]
) -> HouseholdCensus:
    """Where residents are not given, they have the share that they have at the `later` census."""
    known, frame = record(study, launch), study.table(AREA_HOUSEHOLDS)
    rows, areas = frame[frame["year"] == year], known.areas
    given = rows.reindex(columns=["households", "residents"]).to_numpy(np.float64)
    codes, figures = rebuilt(study, rows["area"].tolist(), np.full(2, year), given)
    if year == launch and (strays := [code for code in codes if code not in areas.position]):
        notes.append(left_out(AREA_HOUSEHOLDS.name, strays))
    households, residents = rows_of(figures, codes, areas.codes).T
    people = Dated(known.years.astype(np.float64), known.counts.T).at(np.array([float(year)]))[0]
    special, ordinary = special_populations(study, areas), people.copy()
    ordinary[special.at] -= special.totals(np.array([year]))[:, 0]
    ordinary = ordinary.clip(min=0)
    share = 1.0 if later is None else ratio(later.residents, later.people, 1.0)
    residents = np.where(residents > 0, residents, share * ordinary)
    if (crowded := (households > np.maximum(residents, ordinary)) & (people > 0)).any():
        code = areas.codes[int(crowded.argmax())]
        what = msg("{area} has more households than people in {year}.", area=code, year=year)
        remedy = msg("Count only occupied households, and check the order of the columns.")
        at = rows.index[rows["area"] == code]
        raise refusal(AREA_HOUSEHOLDS.name, what, remedy, int(at[0]) if len(at) else None)
    odd = (residents > _LARGEST_SIZE * households) | (residents < _FEWEST_RESIDENTS * ordinary)
    if (odd := (odd | (residents > _MOST_RESIDENTS * people)) & (people > 0)).any():
        text = msg(
            "The households or residents of {year} fit ill with the population of: {areas}. Check "
            "their unit and their year.",
            year=year,
            areas=areas.labels_of(odd),
        )
        notes.append(warning(text))
    usable = (households > 0) & (ordinary > 0)
    return HouseholdCensus(year, np.where(usable, households, np.nan), residents, ordinary)


def ordinary_people(study: Study) -> Ints:
    """The final [area, year], without the special populations."""
    projection = project_areas(study)
    special, people = special_populations(study, projection.areas), projection.population.copy()
    people[special.at] -= special.totals(projection.years)
    return people.clip(min=0)


def projected_heads(study: Study, notes: list[Note]) -> Floats | None:
    """Standard heads per ordinary person, [area, year], from the areas' ages or their parents'."""
    projection, plain = project_areas(study), without_what_ifs(study)
    heads = np.empty(projection.population.shape)

    for name, members in projection.areas.by_parent():
        if study.has(AREA_AGE_SEX) and basis_of(plain, name).parent.ages[-1] >= LEAST_OPEN_AGE:
            heads[members] = per_person(study, name, _heads)[1][0]
        elif (shared := _parent_heads(study, name, projection.years)) is not None:
            heads[members] = shared
            notes.append(
                Note(msg("The areas have no ages, so each is taken to age as its parent."))
            )
        else:
            return None
    return np.maximum(np.nan_to_num(heads), _FEWEST_HEADS)


def _heads(study: Study, part: AgeSex) -> Floats:
    special, people = basis_of(study, part.parent).special, part.population.copy()
    people[special.at] -= special.cells(part.year, part.ages)
    each = np.nan_to_num(heads_per_person(people.clip(min=0), part.ages))
    return np.asarray(each * part.population.sum(axis=(1, 2)))[None]


def _parent_heads(study: Study, name: str, years: Ints) -> Floats | None:
    try:
        parent = state_projection(study, name)
    except MissingInputError:
        return None
    if parent.ages is None or parent.by_age_sex is None or parent.ages[-1] < LEAST_OPEN_AGE:
        return None
    return np.asarray(
        np.interp(years, parent.years, heads_per_person(parent.by_age_sex, parent.ages))
    )


def heads_at_census(study: Study, year: int, years: Ints, heads: Floats) -> Floats:
    """In a year up to the launch. The change since then is that between the two censuses by age.
    Failing them, it is the ageing of the first projected years, carried back.
    """
    launch, areas = int(years[0]), project_areas(study).areas
    ahead = min(_FIRST_YEARS, len(years) - 1)
    pace = np.log(heads[:, ahead] / heads[:, 0]) / ahead
    change = np.exp(pace * (year - launch))
    if study.has(AREA_AGE_SEX) and {year, launch} <= set(age_years(study)):
        then, now = (counted(study, date).of(areas) for date in (year, launch))
        if min(then.ages[-1], now.ages[-1]) >= LEAST_OPEN_AGE:
            seen = ratio(
                heads_per_person(then.counts, then.ages), heads_per_person(now.counts, now.ages)
            )
            change = np.where(seen > 0, seen, change)
    return np.asarray(heads[:, 0] * change)
