"""Streamlit's own words, exactly as it writes them, and ours to put in their place."""

import json

from core.messages import msg

from .language import plain

_TEXTS = (
    msg("No results"),
    msg("The list is full: remove one first"),
    msg("Search"),
    msg("Fullscreen"),
    msg("Close fullscreen"),
    msg("Add row"),
    msg("Delete row(s)"),
    msg("Clear selection"),
    msg("Show/hide columns"),
    msg("Sort ascending"),
    msg("Sort descending"),
    msg("Autosize"),
    msg("Hide column"),
    msg("Pin column"),
    msg("Unpin column"),
    msg("Select all"),
    msg("Copy column name"),
    msg("System"),
    msg("Light"),
    msg("Dark"),
    msg("Print"),
    msg("Connecting"),
    msg("Connecting to Streamlit server"),
    msg("Connection error"),
    msg("Connection timed out."),
    msg("Streamlit server is not responding. Are you connected to the internet?"),
    msg(
        "Is Streamlit still running? If you accidentally stopped Streamlit, just restart it in "
        "your terminal:"
    ),
    msg("Skip to main content"),
    msg("Page not found"),
    msg("The page that you have requested does not seem to exist. Running the app's main page."),
)
"""In menus, tooltips, lists and dialogs."""
_LABELS = (
    msg("Help for"),
    msg("Remove"),
    msg("App pages"),
    msg("Sidebar"),
    msg("Collapse sidebar"),
    msg("Expand sidebar"),
    msg("Navigate to home page"),
    msg("Main menu"),
    msg("Theme"),
    msg("Open"),
    msg("Close"),
    msg("Choose an option"),
    msg("Selected values"),
    msg("Clear all"),
    msg("Clear value"),
    msg("Increment"),
    msg("Decrement"),
    msg("Scroll tabs left"),
    msg("Scroll tabs right"),
    msg("file upload"),
    msg("Dataframe column menu"),
)
"""For screen readers, and in empty fields."""


def translations() -> dict[str, dict[str, str]]:
    """For `assets/js/words.js`."""
    return {
        name: {text.template: plain(text) for text in texts}
        for name, texts in (("texts", _TEXTS), ("labels", _LABELS))
    }


def relabelling() -> str:
    """CSS for the texts in the page: shrink them away and write ours after them."""
    texts = {
        "[data-testid=stFileUploaderDropzone] button p": plain("Choose a file"),
        "[data-testid=stFileUploaderDropzoneInstructions] span": plain("or drop it here"),
        ".gdg-search-status label": plain("Type to search"),
    }
    return "".join(
        f"{selector} {{ font-size: 0 !important; }} {selector}::after "
        f"{{ content: {json.dumps(text, ensure_ascii=False)}; font-size: 0.875rem; }}"
        for selector, text in texts.items()
    )
