"""Population pyramids: men on the left, positive labels on both sides, a fixed axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from core.arrays import Floats, Ints
from core.study.ages import age_labels

from ..language import number, plain
from .chart import Chart, Trace
from .style import INK, MEN, WOMEN

_SIDES = (-1, 1)


@dataclass(frozen=True)
class Outline:
    """Another population, [sex, age], drawn as a line over the bars."""

    name: str
    values: Floats | Ints
    colour: str | None = None


def pyramid(
    title: str,
    ages: Ints,
    values: Floats | Ints | None,
    outlines: Sequence[Outline] = (),
    *,
    widest: float = 0,
    shares: bool = False,
) -> Chart:
    """Bars for `values`, [sex, age], if any. Give the largest cell of any year as `widest`, so that
    the axis stays put over time. With `shares`, values are fractions of the population.
    """
    spec = ".1%" if shares else ",.0f"
    drawn = [outline.values for outline in outlines] + ([] if values is None else [values])
    traces = [] if values is None else pyramid_bars(ages, values, spec)
    traces += [_outline(outline, spec) for outline in outlines]
    return Chart(
        title,
        plain(
            "{title}. Men are on the left, women on the right, the youngest at the bottom.",
            title=title,
        ),
        traces,
        plain("Share of the population") if shares else plain("People"),
        plain("Age"),
        pyramid_layout(ages, max(widest, *(float(np.max(part)) for part in drawn)), shares),
    )


def pyramid_bars(ages: Ints, values: Floats | Ints, spec: str = ",.0f") -> list[Trace]:
    """Age groups stand at 0, 1, 2, … on the vertical axis."""
    return [
        {
            "type": "bar",
            "orientation": "h",
            "x": side * counts,
            "y": np.arange(len(ages)),
            "customdata": counts,
            "hovertext": age_labels(ages),
            "name": name,
            "marker": {"color": colour, "opacity": 0.85},
            "hovertemplate": f"%{{hovertext}}: %{{customdata:{spec}}}",
        }
        for side, counts, name, colour in zip(
            _SIDES, values, (plain("Men"), plain("Women")), (MEN, WOMEN), strict=True
        )
    ]


def pyramid_layout(ages: Ints, widest: float, shares: bool = False) -> dict[str, Any]:
    widest = widest or 1.0
    power = 10 ** np.floor(np.log10(widest / 2))
    multiples = (1, 2, 3, 4, 5, 6, 8, *[1.5] * bool(shares or power >= 10))
    step = max(m * power for m in multiples if m * power <= widest / 2)
    ticks = np.arange(-2, 3) * (step if shares else max(step, 1))
    every = 1 if len(ages) < 25 else 10
    return {
        "barmode": "overlay",
        "bargap": 0.08,
        "xaxis": {
            "range": [-1.05 * widest, 1.05 * widest],
            "tickvals": ticks,
            "ticktext": [number(abs(tick), ".1%" if shares else ",.0f") for tick in ticks],
            "showgrid": True,
        },
        "yaxis": {
            "range": [-0.6, len(ages) - 0.4],
            "tickvals": np.arange(0, len(ages), every),
            "ticktext": age_labels(ages)[::every],
            "showgrid": False,
            "zeroline": False,
        },
    }


def _outline(outline: Outline, spec: str) -> Trace:
    men, women = outline.values
    edges = np.repeat(np.arange(len(men) + 1) - 0.5, 2)[1:-1]
    widths = np.concatenate([-np.repeat(men, 2), np.repeat(women, 2)[::-1]])
    return {
        "type": "scatter",
        "mode": "lines",
        "x": widths,
        "y": np.concatenate([edges, edges[::-1]]),
        "customdata": np.abs(widths),
        "name": outline.name,
        "line": {"color": outline.colour or INK, "width": 1.6},
        "hovertemplate": f"%{{customdata:{spec}}}",
    }
