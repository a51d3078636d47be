"""The catalogues: all languages say the same things, and the source asks for nothing that they lack."""

import ast
import re
from functools import cache
from pathlib import Path
from string import Formatter

import pytest

import rigidez
from rigidez.model.units import parse_unit
from rigidez.report.chapters.order import CHAPTERS
from rigidez.text import LANGUAGES, catalogue, input_words
from rigidez.workbook.schema.keywords import FLAG
from rigidez.workbook.schema.sheets import TABLES

PACKAGE = Path(rigidez.__file__).parent
TOPICS = sorted({file.stem for language in LANGUAGES for file in (PACKAGE / "text" / language).glob("*.toml")})
KEY = re.compile(rf"({'|'.join(TOPICS)})\.[\w.\0]+")  # \0 stands for a part that is filled in when the program runs
FILE_NAME = re.compile(r".*\.(json|xlsx|html|pdf|toml|csv|xml|lock|bin|tmp)")
SPEAKERS = {"say", "text", "note", "error", "warning"}
REFERENCES = {f"chapter[{name}]" for name in CHAPTERS}  # the report fills these in


def placeholders(pattern):
    return {name for _, name, _, _ in Formatter().parse(pattern) if name}


@pytest.mark.parametrize("topic", [topic for topic in TOPICS if topic != "input"])  # synonyms differ
def test_every_language_has_the_same_entries_and_placeholders(topic):
    english, *others = ({key: placeholders(text) for key, text in catalogue(l, topic).items()} for l in LANGUAGES)
    assert others and all(other == english for other in others)


@pytest.mark.parametrize("language", LANGUAGES)
def test_texts_refer_to_chapters_by_names_that_exist_and_never_by_typed_numbers(language):
    typed = re.compile(
        r"(\b(chapters?|sections?|cap[ií]tulos?|cap\.|apartados?|secci[oó]n(es)?)|§)\s*\d", re.IGNORECASE
    )
    texts = [text for topic in TOPICS for text in catalogue(language, topic).values()]
    assert not [text for text in texts if typed.search(text)]
    named = {name for text in texts for name in placeholders(text) if name.startswith("chapter")}
    assert named
    assert named <= REFERENCES


@cache
def source_nodes():
    """The strings and calls of the source files that mention a topic."""
    topic = re.compile(rf"\"({'|'.join(TOPICS)})\.")
    texts = {file: text for file in PACKAGE.rglob("*.py") if topic.search(text := file.read_text(encoding="utf-8"))}
    kinds = (ast.Constant, ast.JoinedStr, ast.Call)
    return [
        (file, node) for file, text in texts.items() for node in ast.walk(ast.parse(text)) if isinstance(node, kinds)
    ]


def spelt(node):
    """A string in the source, with \\0 for each field of an f-string."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "\0" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


@cache
def entries_matching(key):
    topic, _, entry = key.partition(".")
    if entry in catalogue("en", topic):
        return [catalogue("en", topic)[entry]]
    pattern = re.compile(".*".join(map(re.escape, entry.split("\0"))))
    return [text for name, text in catalogue("en", topic).items() if pattern.fullmatch(name)]


def is_key(text):
    if not KEY.fullmatch(text) or text.endswith(".") or FILE_NAME.fullmatch(text):
        return False
    module = PACKAGE / text.replace(".", "/")
    return "\0" in text or not (module.is_dir() or module.with_suffix(".py").exists())


def test_every_key_in_the_source_is_in_the_catalogue():
    parts = {id(part) for _, node in source_nodes() if isinstance(node, ast.JoinedStr) for part in node.values}
    keys = {(file.name, spelt(node)) for file, node in source_nodes() if id(node) not in parts and is_key(spelt(node))}
    assert len(keys) > 100
    assert not [(file, key) for file, key in keys if not entries_matching(key) and not entries_matching(f"{key}.\0")]


def test_every_placeholder_is_given_a_value():
    wanting = []
    for file, call in source_nodes():
        if isinstance(call, ast.Call) and getattr(call.func, "attr", getattr(call.func, "id", "")) in SPEAKERS:
            given = {keyword.arg for keyword in call.keywords} | REFERENCES
            for key in (text for text in map(spelt, call.args[:2]) if is_key(text) and "\0" not in text):
                needed = {name for text in entries_matching(key) for name in placeholders(text)}
                if None not in given and needed - given:
                    wanting.append((file.name, key, needed - given))
    assert not wanting


def words_in(texts):
    return {word for text in texts for word in re.findall(r"[^\W\d_]{3,}", text.lower())}


def test_no_spanish_word_is_left_in_the_source():
    english = words_in(text for topic in TOPICS for text in catalogue("en", topic).values())
    spanish = words_in(text for topic in ("input", "schema") for text in catalogue("es", topic).values()) - english
    assert {"nudo", "todas", "tonelada"} <= spanish
    for file in PACKAGE.rglob("*.py"):
        code = re.sub(r'(?s)""".*?"""', "", file.read_text(encoding="utf-8"))
        strings = re.findall(r'"([^"\n]*)"', code)
        assert not words_in(strings) & spanish, file
        assert not [text for text in strings if text == "es" or re.search("[áéíóúñ]", text)], file


def test_every_input_word_belongs_to_something():
    """A misspelt key or list would be left out without a word."""
    entries = {(key, text) for language in LANGUAGES for key, text in catalogue(language, "input").items()}
    lists = {f"list.{name}" for _, text in entries for name in placeholders(text) - {"axis"}}
    assert lists == {key for key, _ in entries if key.startswith("list.")}
    of_the_schema = ("sheet", "column", "keyword.", "blank.")
    known = lists | {key for key in catalogue("en", "input") if not key.startswith(of_the_schema)} | {"decimal_mark"}
    for table in TABLES:
        known |= {f"sheet.{table.key}", f"sheet_lookalike.{table.key}"}
        for column in table.own:
            known |= {f"column.{column.key}", f"column_lookalike.{column.key}"}
            if words := FLAG if column.kind == "flag" else column.keywords:
                known |= {f"blank.{words.key}", *(f"keyword.{words.key}.{v.replace(' ', '_')}" for v in words.values)}
    assert not {key for key, _ in entries if not key.startswith("unit.")} - known
    units = {word for key, _ in entries if key.startswith("unit.") for word in input_words(key)}
    assert all(map(parse_unit, units - set(input_words("unit.force"))))


SHARED_TERMS = [
    ("schema.column.end", "report.end", "results_workbook.word.end"),
    ("schema.column.author", "first.fields.author", "results_workbook.opening.author"),
    ("schema.column.checker", "first.fields.checker", "results_workbook.opening.checker"),
    ("schema.word.load_type.misfit", "data.load_types.misfit", "model.load.misfit"),
    ("buildings.storeys.drift.ratio", "results_workbook.column.drift_ratio"),
    ("checks.verdict.header", "results_workbook.column.verdict"),
    ("checks.joint.title", "results_workbook.check.joint"),
    ("first.governing.where", "results_workbook.column.where"),
    ("report.structures.axial", "results_workbook.structure.axial"),
]


@pytest.mark.parametrize("keys", SHARED_TERMS, ids=lambda keys: keys[0])
def test_template_report_and_results_use_one_spanish_term(keys):
    texts = {catalogue("es", key.partition(".")[0])[key.partition(".")[2]] for key in keys}
    assert len({text.removesuffix(" {along}").lower() for text in texts}) == 1
