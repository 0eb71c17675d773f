import ast
import re
from string import Formatter

from core.messages import catalogue, match_language, msg
from scripts.messages import marked_calls, source_files, templates

SHOWN_FIRST = {
    *("markdown", "caption", "title", "header", "subheader", "write", "badge", "metric", "spinner"),
    *("info", "warning", "error", "success", "toast", "expander", "popover", "dialog", "button"),
    *("download_button", "form_submit_button", "toggle", "checkbox", "radio", "selectbox"),
    *("multiselect", "slider", "select_slider", "segmented_control", "pills", "file_uploader"),
    *("text_input", "text_area", "number_input", "Field", "Figure", "Chart", "over_time"),
    *("ranking", "histogram", "pyramid", "Outline", "observed_against_projected"),
}
SHOWN_KEYWORDS = {"label", "help", "alt", "placeholder", "title", "x_title", "y_title", "unit"}


def fields(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}


def test_every_text_has_a_portuguese_translation_with_the_same_fields():
    portuguese = catalogue("pt_BR")
    assert [text for text in templates() if text not in portuguese] == []
    assert [text for text in templates() if fields(text) != fields(portuguese[text])] == []


def test_no_sentence_is_merely_copied_into_the_catalogue():
    copied = [text for text, translated in catalogue("pt_BR").items() if text == translated]
    assert [text for text in copied if re.search(r"\b(the|and|of|is|with|to)\b", text)] == []


def test_marked_texts_are_literals_and_get_exactly_their_fields():
    faults = []
    for path in source_files():
        for call in marked_calls(path):
            text, given = call.args[0], {keyword.arg for keyword in call.keywords}
            built = isinstance(text, ast.JoinedStr | ast.BinOp | ast.IfExp) and any(
                isinstance(part, ast.Constant) for part in ast.iter_child_nodes(text)
            )
            checkable = isinstance(text, ast.Constant) and None not in given
            if built or (checkable and {name for name, _ in fields(text.value)} != given):
                faults.append(f"{path.name}:{call.lineno}")
    assert faults == []


def bare_words(node):
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    texts = [p.value for p in parts if isinstance(p, ast.Constant) and isinstance(p.value, str)]
    return re.search(r"[A-Za-z]{3}", re.sub(r":material/\w+:|:\w+\[", "", " ".join(texts)))


def test_no_words_reach_the_screen_without_being_marked():
    faults = []
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                name = getattr(node.func, "attr", getattr(node.func, "id", ""))
                shown = [k.value for k in node.keywords if k.arg in SHOWN_KEYWORDS]
                shown += node.args[:1] if name in SHOWN_FIRST and "core" not in path.parts else []
                faults += [f"{path.name}:{text.lineno}" for text in shown if bare_words(text)]
    assert faults == []


def test_a_long_list_is_cut_short_in_the_readers_language():
    text = msg("For {place}, these ages are missing: {ages}.", place="x", ages=list(range(10)))
    assert text.render("pt_BR") == "Para x, faltam estas idades: 0, 1, 2, 3, 4, 5, 6, 7 e mais 2."


def test_any_portuguese_locale_gets_portuguese():
    locales = ("pt-BR", "pt_PT.UTF-8", "Portuguese_Brazil", "en-GB", None)
    assert [match_language(name) for name in locales] == ["pt_BR"] * 3 + ["en"] * 2
