"""Puts a Plotly figure on the page, where `assets/js/chart.js` redraws it in place.

`st.plotly_chart` builds a changed chart anew, which blinks, takes twice as long, and forgets a
map's zoom and the lines that were switched off.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import plotly
import streamlit as st
from plotly.io.json import to_json_plotly
from streamlit.components.v1 import declare_component

from core.paths import ASSETS

_CONFIG = {"displayModeBar": False, "scrollZoom": False, "showTips": False}
_SCRIPT = (ASSETS / "js" / "chart.js").read_text(encoding="utf-8")
_mount = st.components.v2.component("coorte_chart", js=_SCRIPT, isolate_styles=False)


def pack(figure: dict[str, Any], title: str, alt: str, failure: str) -> bytes:
    """The figure states its height. `failure` is shown in its place if it cannot be drawn."""
    content = {
        "figure": figure | {"config": _CONFIG},
        "title": title,
        "alt": alt,
        "source": _library(),
        "failure": failure,
    }
    return str(to_json_plotly(content)).encode()


def draw(data: bytes, key: str, on_pick: Callable[[object], None] | None = None) -> None:
    """A click on a map calls `on_pick` with what the browser says is the area's position."""
    name, clicks = f"chart:{key}", dict[str, Any]()
    if on_pick:
        clicks["on_picked_change"] = lambda: on_pick(st.session_state.get(name, {}).get("picked"))
    _mount(key=name, data=data, **clicks)


def _library() -> str:
    """Serve the plotly.js that comes with the Python package; gives its address from any page."""
    folder = declare_component("plotly", Path(plotly.__file__).parent / "package_data")
    return f"component/{folder.name}/plotly.min.js?v={plotly.__version__}"
