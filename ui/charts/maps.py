"""Maps on plain axes: Plotly's own map types fetch their base layers from the network."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.arrays import Floats, Ints
from core.messages import is_written_as_zero
from core.spatial.classes import NO_VALUE, Scale, classify
from core.spatial.geography import Geography

from ..language import number, plain
from .chart import Chart, Trace
from .style import DIVERGING, GREY, INK, SEQUENTIAL, translucent

UNCOLOURED = translucent(GREY, 0.18)
_MANY = 300


@dataclass(frozen=True, eq=False)
class Layer:
    """The areas, by position, that share a colour and an entry in the legend."""

    name: str
    colour: str
    members: Ints


def value_layers(values: Floats, spec: str, scale: Scale) -> list[Layer]:
    diverging = scale == "diverging"
    if diverging:  # what is written as zero has neither sign's colour
        values = np.where([is_written_as_zero(value, spec) for value in values], 0.0, values)
    classes = classify(values, scale)
    layers = []
    for at, ends in classes.ranges.items():
        low, high = (number(end, spec) for end in ends)
        name = low if low == high else plain("{low} to {high}", low=low, high=high)
        colour = _shade(DIVERGING if diverging else SEQUENTIAL, classes.shades[at])
        layers.append(Layer(name, colour, np.flatnonzero(classes.members == at)))
    blank = np.flatnonzero(classes.members == NO_VALUE)
    return [*layers, Layer(plain("No value"), UNCOLOURED, blank)]


def _shade(scale: Sequence[tuple[float, str]], place: float) -> str:
    stops = [stop for stop, _colour in scale]
    channels = zip(*(bytes.fromhex(colour[1:]) for _stop, colour in scale), strict=True)
    return "#" + bytes(round(np.interp(place, stops, channel)) for channel in channels).hex()


def area_map(
    title: str,
    unit: str,
    places: Geography,
    layers: Sequence[Layer],
    hovers: Sequence[str],
    picked: int | None = None,
) -> Chart:
    """Outlines where the areas have them, and points for the others. One may be `picked` out.

    The browser finds the area under the pointer from each trace's `meta`: see assets/js/chart.js.
    """
    located, outlined = places.located, places.outlined
    size = float(np.clip(120 / np.sqrt(located.sum()), 3.5, 16))
    fills, marks = [], []
    for layer in layers:
        members = layer.members[located[layer.members]]
        if not len(members):
            continue
        drawn = outlined[members]
        common = {"name": layer.name, "legendgroup": layer.name}
        if drawn.any():
            meta = {"rings": places.rings_of(members)}
            fills.append(_fill(places, members, layer.colour) | common | {"meta": meta})
        marker = {
            "color": layer.colour,
            "size": size,
            # Over an outline the point is only there to answer the pointer.
            "opacity": (~drawn).astype(float) if drawn.any() else 1,
            "line": {"color": GREY, "width": 0.6 if size > 5 else 0},
        }
        trace = {
            "type": "scatter",
            "mode": "markers",
            "x": places.lon[members],
            "y": places.lat[members],
            "text": [hovers[at] for at in members],
            "marker": marker,
            "meta": {"areas": members.tolist()},
            "hovertemplate": "%{text}<extra></extra>",
            "showlegend": not drawn.any(),
        }
        marks.append(trace | common)
    ranks = {layer.name: rank for rank, layer in enumerate(layers)}
    traces = [trace | {"legendrank": ranks[trace["name"]]} for trace in (*fills, *marks)]
    if picked is not None and located[picked]:
        traces.append(_picked(places, picked, size))
    layout = {
        "xaxis": {"visible": False},
        "yaxis": {"visible": False, "scaleanchor": "x", "scaleratio": places.stretch},
        "showlegend": True,
        "legend": {
            "title": {"text": unit, "side": "top"},
            "itemsizing": "trace" if fills else "constant",
        },
        "hovermode": "closest",
        # The zoom stays while the places do.
        "uirevision": f"{places.lon[located].sum()} {places.lat[located].sum()}",
        "dragmode": "zoom" if len(located) > _MANY else False,
    }
    alt = plain("A map of the areas, coloured by: {title}.", title=title)
    return Chart(title, alt, traces, layout=layout, height=400)


def _picked(places: Geography, at: int, size: float) -> Trace:
    common = {"type": "scatter", "hoverinfo": "skip", "showlegend": False}
    if at in places.outlines:
        x, y = places.path(np.array([at]))
        return common | {"mode": "lines", "x": x, "y": y, "line": {"color": INK, "width": 2}}
    marker = {"symbol": "circle-open", "color": INK, "size": size + 5, "line": {"width": 2}}
    return common | {
        "mode": "markers",
        "x": [places.lon[at]],
        "y": [places.lat[at]],
        "marker": marker,
    }


def _fill(places: Geography, members: Ints, colour: str) -> Trace:
    x, y = places.path(members)
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": y,
        "fill": "toself",
        "fillcolor": colour,
        "line": {"color": translucent(GREY, 0.7), "width": 0.4, "simplify": False},
        "hoverinfo": "skip",
    }
