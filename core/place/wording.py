"""A place's figures in sentences, for its page and its report."""

from collections.abc import Iterator

from ..age_sex.totals import NEW_AREAS, project_areas
from ..arrays import ratio
from ..messages import Message, msg, number_text
from ..small_areas.inputs import ANCHOR_ESTIMATES
from ..state.ready import parent_source
from ..study.model import Study
from ..uncertainty.bands import chosen_areas
from ..uncertainty.fpm import COEFFICIENTS, Coefficients
from .choice import Place
from .profile import Amount, PlaceProfile

_LEAST_GAP = 0.001
_USUAL_GROUPINGS = {
    "region": msg("Region"),
    "immediate_region": msg("Immediate region"),
    "intermediate_region": msg("Intermediate region"),
    "mesoregion": msg("Mesoregion"),
    "microregion": msg("Microregion"),
}


def grouping_label(column: str) -> Message:
    """An unusual column keeps the name that the user gave it."""
    return _USUAL_GROUPINGS.get(column) or msg("{name}", name=column)


def place_name(place: Place) -> Message:
    """A region says that it is one, since it is often called after a town."""
    if place.grouping not in ("", "parent"):
        return msg("{name} ({kind})", name=place.name, kind=grouping_label(place.grouping))
    return msg("{name}", name=place.name) if place.name else msg("The state")


def written(amount: Amount, value: float) -> Message:
    """One of an amount's numbers, in its own format."""
    return number_text(value, amount.spec)


def band_text(amount: Amount) -> Message | None:
    if amount.band is None or amount.band[0] == amount.band[1]:
        return None
    return msg(
        "{low} to {high}", low=written(amount, amount.band[0]), high=written(amount, amount.band[1])
    )


def gap_text(amount: Amount, baseline: Amount) -> Message:
    """How far it is from the baseline's, as both are written; for a share, in points."""
    if amount.spec.endswith("%"):
        points = 100 * (round(amount.projected, 3) - round(baseline.projected, 3))
        return msg("{points:+.1f} points", points=points)
    ours, theirs = (round(one.projected, int(amount.spec[-2])) for one in (amount, baseline))
    return number_text(ours - theirs, "+" + amount.spec.lstrip("+"))


def the_answer(profile: PlaceProfile, baseline: PlaceProfile | None) -> Iterator[Message]:
    total, name = profile.amounts["total"], place_name(profile.place)
    values = {"name": name, "people": total.projected, "year": profile.year}
    if profile.year > max([profile.years[0], *profile.estimates]):
        yield msg("{name} is projected to have {people:,.0f} people in {year:d}.", **values)
    else:
        yield msg("By this study, {name} had {people:,.0f} people in {year:d}.", **values)
    if baseline:
        gap = total.projected - baseline.amounts["total"].projected
        if gap > 0:
            yield msg("That is {people:,.0f} more than in the baseline.", people=gap)
        elif gap < 0:
            yield msg("That is {people:,.0f} fewer than in the baseline.", people=-gap)
        else:
            yield msg("That is the same as in the baseline.")
    if total.band and total.band[0] < total.band[1]:
        yield msg(
            "With 8 chances in 10, between {low:,.0f} and {high:,.0f}.",
            low=total.band[0],
            high=total.band[1],
        )


def where_it_starts(study: Study, profile: PlaceProfile) -> Iterator[Message]:
    """The count, why the line does not start from it, and the official estimate."""
    launch, projection = int(profile.years[0]), project_areas(study)
    if (count := profile.counts.get(launch)) is not None:
        yield msg("The census of {year:d} counted {people:,.0f} people.", year=launch, people=count)
        gap = float(ratio(profile.population[0], count, 1.0)) - 1
        ceded = projection.adjustments.get(NEW_AREAS)
        created = (
            ceded is not None and ceded[chosen_areas(projection, profile.place.codes), 0].sum()
        )
        if created:
            yield msg("That count is on today's boundaries, and the projection on each year's.")
        elif gap > _LEAST_GAP and parent_source(study) == "table":
            yield msg(
                "The projection starts {gap:.1%} higher because the state's is that much "
                "above the census, as official projections add the people whom a census misses.",
                gap=gap,
            )
        elif abs(gap) > _LEAST_GAP:
            yield msg(
                "The projection starts {gap:+.1%} from it because the state's does.",
                gap=gap,
            )
    if profile.estimates:
        year = max(profile.estimates)
        yield msg(
            "The estimate by {source} for {year:d} is {people:,.0f}.",
            source=study.get(ANCHOR_ESTIMATES),
            year=year,
            people=profile.estimates[year],
        )


def about_vital_events(profile: PlaceProfile) -> Iterator[Message]:
    if not (found := profile.components) or not (year := profile.vital_year):
        return
    yield msg(
        "Births, deaths and migration are those of the twelve months from mid-{year:d}.", year=year
    )
    adjusted = [
        msg("{value} in {year}", value=number_text(people, "+,.0f"), year=when)
        for when, people in zip(found.years.tolist(), found.corrections, strict=True)
        if when in (found.years[0], year) and abs(people) >= 1
    ]
    if adjusted:
        yield msg(
            "Part of the net migration is no one's move, but an adjustment to official "
            "estimates or to new boundaries: {amounts}.",
            amounts=adjusted,
        )


def about_coefficient(fpm: Coefficients) -> Iterator[Message]:
    if fpm.capital:
        yield msg("As a state capital it follows other rules of the FPM, and has no bracket.")
        return
    yield msg(
        "Its {people:,.0f} people of {year:d} give an FPM coefficient of {now:.1f}.",
        people=fpm.people,
        year=fpm.since,
        now=fpm.now,
    )
    low, high = fpm.bracket
    if low and high:
        yield msg("It holds from {low:,} to {high:,} people.", low=low, high=high)
    elif high:
        yield msg("It holds up to {high:,} people.", high=high)
    else:
        yield msg("It holds from {low:,} people up.", low=low)
    if not fpm.has_odds:
        return
    down, same, up = map(chance_text, (fpm.down, fpm.same, fpm.up))
    if fpm.now == COEFFICIENTS[0]:
        yield msg(
            "That is the lowest. In {year:d} the chance of a higher one is {up}.",
            year=fpm.year,
            up=up,
        )
    elif fpm.now == COEFFICIENTS[-1]:
        yield msg(
            "That is the highest. In {year:d} the chance of a lower one is {down}.",
            year=fpm.year,
            down=down,
        )
    else:
        yield msg(
            "In {year:d} the chance of a lower one is {down}, of the same {same}, and of a "
            "higher one {up}.",
            year=fpm.year,
            down=down,
            same=same,
            up=up,
        )


def chance_text(chance: float) -> Message:
    """No forecast is certain, whatever its draws say."""
    if chance < 0.01:
        return msg("under 1%")
    return msg("over 99%") if chance > 0.99 else number_text(chance, ".0%")
