"""Streamlit can call a component back after a change of page has dropped its value."""

import streamlit as st

from ui.charts import canvas
from ui.saving import browser


def test_a_report_without_a_value_is_passed_over(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    monkeypatch.setattr(browser, "_mount", lambda on_report_change, **_: on_report_change())
    browser.listen()
    assert browser.browser().heard == ""


def test_a_click_without_a_value_picks_nothing(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    monkeypatch.setattr(canvas, "_mount", lambda on_picked_change, **_: on_picked_change())
    picked = []
    canvas.draw(b"", "map", picked.append)
    assert picked == [None]
