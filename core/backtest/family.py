"""What this family adds to the study format and to a run."""

import pandas as pd

from ..family import Availability, Family, Revision, attempt
from ..messages import msg
from ..notes import Note
from ..results import Output, Results
from ..study.model import Study
from ..study.timeline import census_years
from .backtest import ADVICE, CAVEAT, Backtest, backtest, backtest_years
from .criteria import CRITERIA
from .inputs import BACKTEST_INDICATORS, BACKTEST_LAUNCH, BACKTEST_PARENT, BACKTEST_TARGET
from .verdict import verdict

_TITLE = msg("Back-test")


def _results(study: Study) -> Results:
    test, (launch, target) = backtest(study), backtest_years(study)
    sentence = msg(
        "Back-test: each method projected the areas from {launch:d} to {target:d}, without pins, "
        "with indicators up to {until:d}. Parent total: {parent}.",
        launch=launch,
        target=target,
        until=target if study.get(BACKTEST_INDICATORS) else launch,
        parent=BACKTEST_PARENT.choices[study.get(BACKTEST_PARENT)],
    )
    absent = (
        Note(msg("Not in the back-test: {method}. {reason}", method=label, reason=reason))
        for label, reason in (*test.absent, *test.unranked)
    )
    said = sentence, verdict(test), CAVEAT, ADVICE
    return Results((_ranking(test),), (*test.notes, *absent), said)


def _ranking(test: Backtest) -> Output:
    entries = test.entries.values()
    scores = {key: [c.read(entry.scores) for entry in entries] for key, c in CRITERIA.items()}
    frame = pd.DataFrame(
        {"method": list(test.entries), "name": [e.label for e in entries], **scores}
    )
    labels = {"method": msg("Id"), "name": msg("Method")} | {
        k: c.label for k, c in CRITERIA.items()
    }
    return Output("result_backtest", msg("Back-test of the areas"), frame, labels)


def _availability(study: Study) -> list[Availability]:
    return [attempt(_TITLE, lambda: backtest_years(study))]


def _starts_earlier(study: Study) -> bool:
    if study.get(BACKTEST_LAUNCH) is not None or _availability(study)[0].obstacle:
        return False
    launch, target = backtest_years(study)
    return any(launch < year < target for year in census_years(study))


BACKTEST = Family(
    _TITLE,
    _results,
    _availability,
    settings=(BACKTEST_LAUNCH, BACKTEST_TARGET, BACKTEST_PARENT, BACKTEST_INDICATORS),
    revisions=(
        Revision(
            2,
            _starts_earlier,
            msg(
                "The back-test now starts about ten years before its target, unless told otherwise."
            ),
        ),
    ),
)
