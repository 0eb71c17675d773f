"""The small-area methods against real counts: `python -m benchmarks.accuracy_small_areas`."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace

import numpy as np
import pandas as pd

from core.arrays import Floats
from core.backtest.hindcast import hindcast, trial
from core.backtest.scores import percent_errors, score
from core.build import edit_tables, make_study
from core.history.indicators import BIRTHS, DEATHS, VOTERS
from core.small_areas.gathering import gather_history, learnt, past_of
from core.small_areas.methods.recommended.coefficients import DEFAULTS, Learnt
from core.small_areas.methods.recommended.learning import learn
from core.small_areas.methods.recommended.model import recommended
from core.small_areas.registry import METHODS
from core.small_areas.sharing import split_parent
from core.study.model import Study
from core.study.tables import AREA_INDICATORS, AREA_TOTALS
from core.study.timeline import census_years

from .real_studies import (
    OTHER_PERIODS,
    brazil_2022,
    brazil_until_2010,
    brazilian_indicator,
    country,
    country_label,
    with_ages,
    with_indicators,
    world_tests,
)
from .report import SHARED, publish
from .small_areas_fitting import using, without_countries, without_states

PAGE = "accuracy/small_areas.md"
Row = list[object]


def mape(study: Study, method: str, launch: int, target: int) -> float:
    return float(np.nanmean(np.abs(hindcast(study, method, launch, target).errors)))


def counted_in(study: Study, *years: int) -> Study:
    rows = study.table(AREA_TOTALS)
    return study.with_frame(AREA_TOTALS, rows[rows["year"].isin(years)])


def simple_methods(study: Study, launch: int, target: int) -> list[float]:
    """The four to beat, on a base of about ten years."""
    earlier = (year for year in census_years(study) if year < launch)
    then = counted_in(study, min(earlier, key=lambda year: abs(launch - 10 - year)), launch, target)
    keys = ("constant_share", "linear_exponential", "variable_share")
    found = [hindcast(then, key, launch, target) for key in keys]
    projected = [*(one.projected for one in found), (found[0].projected + found[2].projected) / 2]
    return [score(one, found[0].trial.observed).mape for one in projected]


def abroad() -> None:
    tests, others, ratios = list[Row](), list[Row](), []
    for name, (launch, target) in world_tests().items():
        study = country(name)
        with using(without_countries(name)):
            simple = simple_methods(study, launch, target)
            ours, fit = mape(study, "recommended", launch, target), learnt(study, launch)
            ratios.append(ours / min(simple))
            figures = (*simple, ours, ratios[-1], fit.usual.persistence, fit.trend.persistence)
            tests.append([country_label(name, launch, target), *(f"{one:.2f}" for one in figures)])
            for span in OTHER_PERIODS.get(name, ()):
                best, ours = min(simple_methods(study, *span)), mape(study, "recommended", *span)
                cells = (f"{one:.2f}" for one in (best, ours, ours / best))
                others.append([country_label(name, *span), *cells])
    tests.append(["Geometric mean", *[""] * 5, f"**{np.exp(np.log(ratios).mean()):.3f}**", "", ""])
    header = ["Test", "Constant shares", "Linear/exponential", "Variable share"]
    header += ["Mean of first and third", "`recommended`", "Over the best"]
    publish(PAGE, "world", [*header, "Default persistence", "Learnt"], tests)
    publish(PAGE, "periods", ["Test", "Best simple", "`recommended`", "Over the best"], others)


def state_left_out(study: Study, alone: bool = False) -> Floats:
    """2022, each state by defaults that never saw it; `alone`, learning from its own past only."""
    ground, past = trial(study, 2010, 2022, True), past_of(study, 2010)
    history = gather_history(study, "recommended", ground.years)[0]
    projected = np.empty(len(ground.areas))
    for totals, (state, members) in zip(ground.totals, past.parents.items(), strict=True):
        seen = replace(past, parents={state: members}) if alone else past
        own = replace(history.of(members), learnt=learn(seen, without_states(state)))
        projected[members] = split_parent(recommended, own, totals).population[:, -1]
    return projected


def brazil() -> None:
    study = brazil_2022()
    vital, observed = (
        with_indicators(study, BIRTHS, DEATHS),
        trial(study, 2010, 2022, True).observed,
    )
    columns = {
        "AiBi": hindcast(study, "aibi", 2010, 2022).projected,
        "IBGE": _official(study),
        "Censuses alone": state_left_out(with_indicators(study)),
        "Births and deaths": state_left_out(vital),
        "Births, deaths and voters": state_left_out(study),
    }
    projections = {
        **{f"**`recommended`**: {name.lower()}": columns[name] for name in list(columns)[2:]},
        "`recommended`: all three, and ages": state_left_out(with_ages(study)),
        "`recommended`: births, deaths and ages": state_left_out(with_ages(vital)),
        "`recommended`: voters": state_left_out(with_indicators(study, VOTERS)),
        "`recommended`: all three, and vehicles and GDP": state_left_out(_with_economy(study)),
        "`recommended`: censuses alone, each state a study": state_left_out(
            with_indicators(study), alone=True
        ),
        "`recommended`: all three, each state a study": state_left_out(study, alone=True),
        "IBGE's 2021 estimate, scaled to the same totals": columns["IBGE"],
        **{
            f"`{key}`": hindcast(vital, key, 2010, 2022, 2022).projected
            for key in METHODS
            if key not in ("recommended", "matrix")
        },
    }
    scores = {name: score(projected, observed) for name, projected in projections.items()}
    rows = [
        [name, f"{s.mape:.2f}", f"{s.median_ape:.2f}", f"{s.mean_error:+.2f}", f"{s.within_10:.0%}"]
        for name, s in sorted(scores.items(), key=lambda pair: pair[1].mape)
    ]
    publish(PAGE, "methods", ["Method", "MAPE", "Median APE", "Mean error", "Within 10%"], rows)
    _by_class(study, columns)
    cut = ((year, with_indicators(study, BIRTHS, DEATHS, VOTERS, until=year)) for year in _LASTS)
    carried = ([year, f"{score(state_left_out(one), observed).mape:.2f}"] for year, one in cut)
    publish(PAGE, "carried", ["Last year of the three indicators", "MAPE in 2022"], carried)


_LASTS = (2010, 2012, 2014, 2018, 2021, 2022)


def _by_class(study: Study, columns: Mapping[str, Floats]) -> None:
    ground = trial(study, 2010, 2022, True)
    errors = pd.DataFrame(
        {k: np.abs(percent_errors(v, ground.observed)) for k, v in columns.items()}
    )
    sizes = ["Under 5,000", "5,000 to 20,000", "20,000 to 100,000", "100,000 and over"]
    for place, heading, names, classes in (
        ("states", "State", ground.areas.parent_names, ground.areas.parent),
        ("sizes", "People in 2010", sizes, np.digitize(ground.launch, [5_000, 20_000, 100_000])),
    ):
        rows = (
            [name, (classes == at).sum(), *(f"{m:.2f}" for m in errors[classes == at].mean())]
            for at, name in enumerate(names)
        )
        publish(PAGE, place, [heading, "Areas", *columns], rows)


def _with_economy(study: Study) -> Study:
    """Two indicators of no known kind."""
    given = study.table(AREA_INDICATORS)
    fleet = brazilian_indicator("vehicles", "vehicles", "vehicles")
    rows = pd.concat([given, fleet, brazilian_indicator("gdp", "gdp_thousand_reais", "gdp")])
    rows = rows[rows["area"].isin(given["area"]) & (rows["year"] <= 2022) & (rows["value"] >= 0)]
    return edit_tables(study, {AREA_INDICATORS: rows.reset_index(drop=True)})


def _official(study: Study) -> Floats:
    """IBGE's last estimate before the census: a figure to beat, and never an input."""
    table = pd.read_csv(SHARED / "data/brazil/ibge_estimates.csv", dtype={"code": str})
    ground = trial(study, 2010, 2022, True)
    latest = table[table["year"] == 2021].set_index("code")["population"]
    people, parent = latest.reindex(ground.areas.codes).to_numpy(np.float64), ground.areas.parent
    return np.asarray(people * (ground.totals[:, -1] / np.bincount(parent, people))[parent])


def boundary_changes() -> Iterator[Row]:
    """What it costs to leave boundary changes to the rule for new areas."""
    rows = pd.read_csv(SHARED / "data/brazil/census_totals_as_enumerated.csv", dtype={"code": str})
    rows = rows.query("year in (1991, 2000, 2010)")
    rows = rows.rename(columns={"code": "area", "total": "population"})
    areas = pd.read_csv(SHARED / "studies/brazil/areas.csv")
    enumerated = make_study({"area_totals": rows[["area", "year", "population"]], "areas": areas})
    rebuilt = with_indicators(brazil_until_2010())
    for name, study in (("On 2010 boundaries", rebuilt), ("As enumerated", enumerated)):
        errors = (mape(study, method, 2000, 2010) for method in ("aibi", "recommended"))
        yield [name, len(trial(study, 2000, 2010, True).areas), *(f"{one:.2f}" for one in errors)]


def coefficients() -> Iterator[Row]:
    def flat(fit: Learnt, series: bool) -> dict[str, float]:
        trend = {
            f"{'Series' if series else 'Censuses'}: `{k}`": v for k, v in asdict(fit.usual).items()
        }
        kinds = {
            f"{name.capitalize()}: `{key}`": value
            for name, kind in fit.defaults.kinds.items()
            for key, value in asdict(kind).items()
        }
        rest = {"`most_weight`": fit.defaults.most_weight, "`asymmetry`": fit.defaults.asymmetry}
        return trend if series else trend | kinds | rest

    states = trial(brazil_2022(), 2010, 2022, True).areas.parent_names
    for series, without, places in (
        (True, without_countries, tuple(world_tests())),
        (False, without_states, states),
    ):
        fits = [DEFAULTS, without(), *(without(place) for place in places)]
        table = pd.DataFrame(flat(Learnt.nothing(series, one), series) for one in fits)
        for name, (used, fitted, *rest) in table.items():
            if used and "fading" not in str(name):
                yield [name, f"{used:g}", f"{fitted:.2g}", f"{min(rest):.2g} to {max(rest):.2g}"]


def main() -> None:
    abroad()
    brazil()
    publish(PAGE, "boundaries", ["Counts", "Areas", "`aibi`", "`recommended`"], boundary_changes())
    header = ["Coefficient", "In use", "Fitted on all", "With one country or state left out"]
    publish(PAGE, "coefficients", header, coefficients())


if __name__ == "__main__":
    main()
