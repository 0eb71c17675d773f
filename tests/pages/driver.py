"""Opening the dashboard's pages without a browser."""

import json
from xml.etree import ElementTree

import plotly.graph_objects as go
from streamlit import config
from streamlit.testing.v1 import AppTest

from tests.reference import ROOT
from ui.charts.style import INK
from ui.session import Session


def open_page(name, study=None, language="en", view=None, link=None):
    """Run a page, on the fictional example unless given a study or a link's parameters."""
    config.set_option("client.showErrorDetails", "full")
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    app.query_params.update({"lang": language, **(link or {})})
    app.query_params.update({f"view.{key}": value for key, value in (view or {}).items()})
    if study is not None:
        app.session_state["language"] = language
        app.session_state["session"] = Session(study, None, study.digest, dict(view or {}))
    return go_to(app.run(), name)


def go_to(app, name):
    pages = app._registered_pages
    app._page_hash = next(h for h, p in pages.items() if (p["url_pathname"] or "start") == name)
    return sound(app.run())


def sound(app):
    """Fail on an exception, or on a chart that Plotly's validation refuses."""
    assert not app.exception, app.exception[0].message + "\n".join(app.exception[0].stack_trace)
    for chart in charts(app).values():
        parts = {name: part for name, part in chart.items() if name != "config"}
        go.Figure(json.loads(json.dumps(parts).replace(f'"color": "{INK}"', '"color": "black"')))
    return app


def charts(app):
    """The figures on show, by key."""
    return {key: sent["figure"] for key, sent in canvases(app).items()}


def canvases(app):
    """All that the browser is sent for each chart, by key."""
    found = (element.proto for element in app.get("bidi_component") if element.proto.bytes)
    return {chart.id.partition("chart:")[2]: json.loads(chart.bytes) for chart in found}


def control(app, name):
    """The widget of a setting, as `setting:horizon`, or of a picker, as `view:area`."""
    session = app.session_state["session"]
    return app.get_by_key(f"{name}:{session.opened}:{app.session_state['language']}")


def study_of(app):
    return app.session_state["session"].study


def look_at(app, **view):
    """Change tabs or pickers, by name."""
    app.session_state["session"].view.update(view)
    return sound(app.run())


def block(app, key):
    """The HTML of a block of text and figures, as a tree."""
    found = (
        one.proto for one in app.get("bidi_component") if one.proto.id.endswith(f"block:{key}")
    )
    return ElementTree.fromstring(f"<div>{json.loads(next(found).json)['html']}</div>")
