"""Every method that a study allows, and any outside estimate, scored against a later census."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, ratio
from ..messages import Message, msg
from ..notes import Note, StudyError, missing, refusal
from ..progress import report_progress
from ..small_areas.inputs import OUTSIDE_ESTIMATES
from ..small_areas.methods.spans import count_before
from ..small_areas.registry import AVERAGE, METHODS, SPLIT_METHOD
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import AREA_TOTALS
from ..study.timeline import census_years
from .criteria import Criterion
from .hindcast import Hindcast, Trial, hindcast, trial
from .inputs import BACKTEST_INDICATORS, BACKTEST_LAUNCH, BACKTEST_PARENT, BACKTEST_TARGET
from .scores import Scores, score

FEWEST_CENSUSES = 3
CAVEAT = msg("The winner of one back-test may not win the next.")
ADVICE = msg(
    "Small differences are mostly luck, the more so with few areas: prefer a method that does "
    "well in several periods, or an average."
)


@dataclass(frozen=True, eq=False)
class Entry:
    """`key` is a method's id, or `outside:` and the name of a source."""

    key: str
    label: Message
    result: Hindcast
    scores: Scores


@dataclass(frozen=True, eq=False)
class Backtest:
    """`entries` are in order of MAPE. `absent` names the methods that cannot run, and `unranked`
    the outside estimates that cannot be scored, each with the reason.
    """

    trial: Trial
    entries: dict[str, Entry]
    absent: tuple[tuple[Message, Message], ...]
    unranked: tuple[tuple[Message, Message], ...]
    notes: tuple[Note, ...]

    def ranked_by(self, criterion: Criterion) -> list[Entry]:
        entries = list(self.entries.values())
        places = criterion.places([entry.scores for entry in entries])
        return [entries[at] for at in np.argsort(places, kind="stable")]


def backtest_years(study: Study) -> tuple[int, int]:
    """The launch and the target."""
    years = census_years(study)
    if len(years) < FEWEST_CENSUSES:
        what = msg(
            "A back-test needs three censuses: two to project from, and one to score against."
        )
        raise missing(AREA_TOTALS.name, what)
    target, launch = study.get(BACKTEST_TARGET) or years[-1], study.get(BACKTEST_LAUNCH)
    for setting, year, allowed in (
        (BACKTEST_TARGET, target, years[2:]),
        (BACKTEST_LAUNCH, launch, tuple(year for year in years[1:] if year < target)),
    ):
        if year is not None and year not in allowed:
            what = msg("{key} cannot be “{value}”.", key=setting.key, value=str(year))
            raise refusal("settings", what, msg("Use one of: {choices}.", choices=allowed))
    return launch or years[1:][count_before(years[1:], target) or 0], target


def year_options(study: Study) -> tuple[list[int], list[int]]:
    """The launches and the targets that can be chosen, given the other's setting."""
    years = census_years(study)
    launch, target = study.get(BACKTEST_LAUNCH) or 0, study.get(BACKTEST_TARGET) or np.inf
    return [y for y in years[1:-1] if y < target], [y for y in years[2:] if y > launch]


@stage
def backtest(study: Study) -> Backtest:
    launch, target = backtest_years(study)
    true_parent = study.get(BACKTEST_PARENT) == "counted"
    until = target if study.get(BACKTEST_INDICATORS) else None
    ground = trial(study, launch, target, true_parent)
    keys = [*METHODS, AVERAGE] if study.get(SPLIT_METHOD) == AVERAGE else list(METHODS)
    entries, absent, unranked, notes = [], [], [], list(ground.notes)
    for done, key in enumerate(keys):
        label = SPLIT_METHOD.choices[key]
        report_progress(done / len(keys), label)
        try:
            entries.append(
                _entry(key, label, hindcast(study, key, launch, target, until, true_parent))
            )
        except StudyError as error:
            absent.append((label, error.problems[0].what))
    for source, label, found in _outside(study, ground):
        if isinstance(found, Message):
            unranked.append((label, found))
        else:
            entries.append(_entry(f"outside:{source}", label, found))
            notes += found.cautions
    if not entries:
        raise missing(AREA_TOTALS.name, absent[0][1])
    entries.sort(key=lambda entry: round(entry.scores.mape, 9))
    return Backtest(
        ground,
        {entry.key: entry for entry in entries},
        tuple(absent),
        tuple(unranked),
        tuple(notes),
    )


def averaged(test: Backtest, keys: Sequence[str]) -> Entry:
    """How the mean of some of the entries does."""
    mean = np.mean([test.entries[key].result.projected for key in keys], axis=0)
    return _entry(AVERAGE, SPLIT_METHOD.choices[AVERAGE], Hindcast(test.trial, mean))


def _entry(key: str, label: Message, result: Hindcast) -> Entry:
    ground = result.trial
    return Entry(key, label, result, score(result.projected, ground.observed, ground.areas.parent))


def _outside(study: Study, ground: Trial) -> Iterator[tuple[str, Message, Hindcast | Message]]:
    """Each source's last figures up to the target, scaled as the methods are; or why not."""
    table = study.optional(OUTSIDE_ESTIMATES)
    if table is None:
        return
    areas, (launch, target) = ground.areas, ground.years[[0, -1]].tolist()
    for name, rows in table.groupby("source"):
        source = str(name)
        label = msg("{source} (outside)", source=source)
        dated = rows[rows["year"].between(launch + 1, target)]
        if dated.empty:
            reason = msg(
                "It has no figures after {launch:d} and up to {target:d}.",
                launch=launch,
                target=target,
            )
            yield source, label, reason
            continue
        year = int(dated["year"].max())
        latest = dated[dated["year"] == year].set_index("area")["population"]
        people: Floats = latest.reindex(areas.codes).to_numpy(np.float64)
        if lacking := areas.labels_of(np.isnan(people)):
            reason = msg(
                "Methods are compared on the same areas, and for {year:d} it lacks: {areas}.",
                year=year,
                areas=lacking,
            )
            yield source, label, reason
            continue
        scale = ratio(ground.totals[:, -1], np.bincount(areas.parent, people))[areas.parent]
        text = msg(
            "The figures of “{source}” for {year:d} were scaled to the same parent totals as the "
            "methods.",
            source=source,
            year=year,
        )
        yield source, label, Hindcast(ground, people * scale, (Note(text),))
