"""A place's few main figures, and the table of them all, as its page and its report show them."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..messages import Message, msg, number_text
from ..uncertainty.fpm import Coefficients
from .profile import PlaceProfile
from .wording import band_text, chance_text, gap_text, written

_ORDER = ("total", "old", "creche", "school", "fpm", "births", "households", "urban")


@dataclass(frozen=True)
class Card:
    """`key` is an amount's, or `fpm`. `departure` sets it against the baseline, if they differ."""

    key: str
    label: Message
    value: Message
    details: tuple[Message, ...]
    departure: Message | None = None


def cards(profile: PlaceProfile, baseline: PlaceProfile | None) -> Iterator[Card]:
    for key in _ORDER:
        if key in profile.amounts:
            yield _amount(key, profile, baseline or profile)
        elif key == "fpm" and profile.fpm:
            yield _coefficient(profile.fpm, baseline.fpm if baseline else None)


def amounts_table(
    profile: PlaceProfile, baseline: PlaceProfile | None
) -> tuple[list[Message | str], dict[str, list[Message | str]]]:
    """The headings, and each amount's cells by its key."""
    headings: list[Message | str] = ["", msg("Start, {year}", year=profile.years[0])]
    headings += [str(profile.year), msg("80% band")]
    headings += [msg("Baseline"), msg("Difference")] * bool(baseline)
    rows: dict[str, list[Message | str]] = {}
    for key, one in profile.amounts.items():
        rows[key] = [one.label, written(one, one.launch), written(one, one.projected)]
        rows[key].append(band_text(one) or "–")
        if baseline and (before := baseline.amounts.get(key)):
            rows[key] += [written(one, before.projected), gap_text(one, before)]
    return headings, rows


def _amount(key: str, profile: PlaceProfile, baseline: PlaceProfile) -> Card:
    one, details, departure = profile.amounts[key], [], None
    label, value, before = one.label, written(one, one.projected), baseline.amounts.get(key, one)
    if str(value) != str(was := written(one, before.projected)):
        departure = _against(gap_text(one, before), was)
    if band := band_text(one):
        details.append(msg("80%: {band}", band=band))
    if key == "births" and (year := profile.vital_year):
        label = msg("Births, {first:d}–{last:02d}", first=year, last=(year + 1) % 100)
        dead, moved = (profile.amounts[other] for other in ("deaths", "migration"))
        details.append(msg("Deaths: {people}", people=written(dead, dead.projected)))
        details.append(msg("Net migration: {people}", people=written(moved, moved.projected)))
    elif key != "old" and (served := profile.amounts.get(f"service:{key}")):
        places = written(served, served.projected)
        if departure:
            before = baseline.amounts.get(f"service:{key}", served)
            places = _against(places, written(served, before.projected))
        details.append(
            msg("{method}: {note}", method=served.short_label or served.label, note=places)
        )
    elif not departure and profile.year > (launch := profile.years[0]):
        details.append(msg("{value} in {year}", value=written(one, one.launch), year=launch))
    return Card(key, label, value, tuple(details), departure)


def _coefficient(fpm: Coefficients, before: Coefficients | None) -> Card:
    if fpm.capital:
        return Card("fpm", msg("FPM coefficient"), msg("Capital"), (msg("Other rules apply"),))
    label, value = msg("FPM coefficient now"), number_text(fpm.now, ".1f")
    if not fpm.has_odds:
        return Card("fpm", label, value, (msg("By the population of {year:d}", year=fpm.since),))
    odds, was = _odds(fpm), _odds(before or fpm)
    details = [msg("Chances in {year:d}", year=fpm.year)]
    for way in sorted((way for way in odds if odds[way] >= 0.01), key=lambda way: -odds[way]):
        chance, base = chance_text(odds[way]), chance_text(was[way])
        if str(chance) != str(base):
            chance = _against(chance, base)
        details.append(msg("{method}: {note}", method=way, note=chance))
    return Card("fpm", label, value, tuple(details))


def _against(figure: Message, baseline: Message) -> Message:
    return msg("{gap} (base: {value})", gap=figure, value=baseline)


def _odds(fpm: Coefficients) -> dict[Message, float]:
    return {msg("Stays"): fpm.same, msg("Rises"): fpm.up, msg("Falls"): fpm.down}
