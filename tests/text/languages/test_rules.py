import codecs
from dataclasses import fields

import pytest

from bilex_gui.runtime.resources import resource
from bilex_gui.text.languages import code_pages_of, rules_of
from bilex_gui.text.languages.rules import LanguageRules, rules_by_language
from bilex_gui.text.languages.tags import base_language
from bilex_gui.text.tokens import tokenizer_for


@pytest.mark.parametrize("language", rules_by_language())
def test_each_file_is_named_by_its_shortest_tag_and_can_be_used(language):
    rules = rules_of(language)
    assert base_language(language) == language
    assert len(tokenizer_for(language).tokens("two words")) == 2
    for page in filter(None, [rules.code_page, *rules.code_pages_of_varieties.values()]):
        assert codecs.decode(b"text", page) == "text"


def test_each_field_is_documented():
    manual = resource("languages", "README.md").read_text("utf-8")
    assert [one.name for one in fields(LanguageRules) if f"| `{one.name}` |" not in manual] == []


def test_a_variety_has_its_languages_rules_and_an_unknown_language_the_defaults():
    assert rules_of("de-AT").capitalises_nouns
    assert rules_of("deu").capitalises_nouns
    assert rules_of("qqq") == LanguageRules()


@pytest.mark.parametrize(
    ("tag", "pages"),
    [
        ("ru-RU", ["windows-1251"]),
        ("zh-CN", ["gb18030"]),
        ("zh-MO", ["cp950"]),
        ("sr-ME", ["windows-1250"]),
        ("az-Cyrl", ["windows-1251"]),
        ("tg", ["windows-1251"]),
        ("de", []),
    ],
)
def test_code_pages_come_likeliest_first(tag, pages):
    assert code_pages_of(tag) == pages
