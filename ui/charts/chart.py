"""A chart as plain data, and the one place that draws it.

Traces are Plotly's own dictionaries. Building them without Plotly's validating classes keeps a
slider quick; the page tests validate every chart instead.
"""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..language import number, plain
from .canvas import draw, pack
from .style import PALETTE

Trace = dict[str, Any]
_TEXTS = {"name", "text", "hovertext", "x", "y", "ticktext", "categoryarray", "label", "customdata"}


@dataclass(frozen=True)
class Chart:
    """All texts are plain, and stay so; markup belongs in a `hovertemplate`, users' text never.

    `alt` says what the chart shows to someone who cannot see it. `layout` is laid over the house
    style, and `frames` are Plotly's, for an animation.
    """

    title: str
    alt: str
    traces: list[Trace]
    x_title: str = ""
    y_title: str = ""
    layout: dict[str, Any] = field(default_factory=dict)
    height: int = 380
    frames: list[dict[str, Any]] = field(default_factory=list)


def show_chart(chart: Chart, key: str, on_pick: Callable[[object], None] | None = None) -> None:
    """Draw a chart. Its title stands above it as text, which wraps on a narrow screen."""
    draw(packed(chart), key, on_pick)


def packed(chart: Chart) -> bytes:
    """For `draw`. A page may keep it, for a large chart that its sliders do not change."""
    failure = plain("This chart could not be drawn. Check the connection and try again.")
    return pack(figure_data(chart), chart.title, chart.alt, failure)


def figure_data(chart: Chart) -> dict[str, Any]:
    thousands, decimal = number(1000)[1], number(0.5, ".1f")[1]
    axis = {"automargin": True, "separatethousands": True, "exponentformat": "none"}
    house = {
        "separators": decimal + thousands,
        "colorway": PALETTE,
        "margin": {"l": 4, "r": 12, "t": 8, "b": 4},
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.01,
            "yanchor": "bottom",
            "traceorder": "normal",
            # Lines that were switched off stay so, while the chart has the same ones.
            "uirevision": repr([trace.get("name") for trace in chart.traces if "name" in trace]),
        },
        "hoverlabel": {"namelength": -1},
        "dragmode": False,
        "height": chart.height,
        "xaxis": {"title": {"text": chart.x_title}, **axis},
        "yaxis": {"title": {"text": chart.y_title}, **axis},
    }
    figure = {"data": chart.traces, "layout": _merged(house, chart.layout), "frames": chart.frames}
    return {name: _escaped(part, False) for name, part in figure.items() if part}


def _merged(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    return base | {
        key: _merged(base[key], value) if isinstance(base.get(key), dict) else value
        for key, value in over.items()
    }


def _escaped(value: Any, is_text: bool) -> Any:
    """Plotly reads some HTML in any text; an area named <b>x</b> must keep its name."""
    if isinstance(value, dict):
        return {k: v if k == "meta" else _escaped(v, k in _TEXTS) for k, v in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind in "OUT":
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_escaped(item, is_text) for item in value]
    return html.escape(value, quote=False) if is_text and isinstance(value, str) else value
