"""The placeholders and tags that software's texts carry along, and that are no words."""

import regex

GLUE = "\u2060"
"""Invisible, and no end of a word. It takes the place of what is hidden, so no offset moves."""

PLACEHOLDER = (
    # printf and strftime. After a digit, % is per cent: 50%ig.
    r"(?<!\d)%(?:[A-Z][A-Z_\d]+(?:%|\b)|[A-Za-z_]{2,40}%(?![A-Za-z])"
    r"|(?:\([\w.]{1,40}\)|\d\$)?[-+#]?\d{0,2}(?:\.[\d*])?"
    r"(?:[sd]|(?:ll?|hh?|z)?[A-Za-z@](?![A-Za-z\d])))"
    # {count}, {0:d}, {{name}}, ${name}, $(name), $NAME and &nbsp;
    rf"|[$%]?\{{\{{?[A-Za-z\d_.:,!$#/|\\{GLUE}-]{{1,80}}\}}\}}?"
    r"|\$\(\w{1,40}\)|(?<!\w)\$[A-Za-z_][A-Za-z_\d]*\$?"
    r"|&(?:[a-z]{2,8}|#\d{1,7}|#x[\da-fA-F]{1,6});"
)
"""A regular expression for one placeholder, in a text that has been through `without_markup`."""

_PLACEHOLDER = regex.compile(PLACEHOLDER)
_TAG = regex.compile(
    r"<(?P<closes>/)?(?P<name>[A-Za-z][\w:.-]{0,40}|\d{1,3})"
    r"""(?P<attributes>(?:\s+[\w:.-]+=(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*)\s*(?P<empty>/)?>"""
)
# Formatting may change inside a word. Translation tools number theirs: <f0>, <g1>, <1>.
_FORMATTING = regex.compile(r"[abgius]|em|strong|span|font|tt|code|small|big|[a-gi-z]?\d+", regex.I)
_NEVER_CLOSED = regex.compile(r"[bh]r|p|li|t[dhr]|[ou]l|div|img|h\d|qt|html|su[bp]", regex.I)
# Phrase's {1>bold<1}, and BBCode.
_OTHER_FORMATTING = regex.compile(
    r"\{\w{1,3}>|<\w{1,3}\}|\[/[biu]\]|\[([biu])\](?=.{0,300}?\[/\1\])"
)
_SPACED_PLACEHOLDER = regex.compile(r"\{\{ [\w.|:]{1,60} \}\}")
_TEMPLATE_STATEMENT = regex.compile(r"\{%[^{}]{1,200}%\}")
_CHOICE = regex.compile(r"\{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,")
_BRANCH = regex.compile(r"(?:^|(?<=\}))\s*(?:offset:\d+\s*)?=?\w+\s*\{")


def is_placeholder(spelling: str) -> bool:
    return spelling[:1] in "%{$&" and _PLACEHOLDER.fullmatch(spelling) is not None


def without_markup(text: str) -> str:
    """Return a text of the same length, with its tags hidden and no space in a placeholder."""
    if "<" in text:
        closed = {tag["name"] for tag in _TAG.finditer(text) if tag["closes"]}
        text = _TAG.sub(lambda tag: _hidden_tag(tag, closed), text)
    text = _OTHER_FORMATTING.sub(lambda found: GLUE * len(found[0]), text)
    if "{" in text:
        text = _SPACED_PLACEHOLDER.sub(lambda found: found[0].replace(" ", GLUE), text)
        text = _without_choices(_TEMPLATE_STATEMENT.sub(_blank, text))
    return text


def _hidden_tag(tag: regex.Match[str], closed: set[str]) -> str:
    name = tag["name"]
    if _FORMATTING.fullmatch(name) and not tag["empty"]:
        return GLUE * len(tag[0])
    is_tag = name in closed or tag["attributes"] or tag["empty"] or _NEVER_CLOSED.fullmatch(name)
    # Otherwise it is a word that gets translated, as in "Press <Enter>".
    return _blank(tag) if is_tag else tag[0]


def _blank(found: regex.Match[str]) -> str:
    return " " * len(found[0])


def _without_choices(text: str) -> str:
    """Blank the keywords of an ICU message: {n, plural, one {a file} other {files}}."""
    if (first := _CHOICE.search(text)) is None:
        return text
    branches = (_BRANCH.sub(_blank, part) for part in _CHOICE.split(text[first.end() :]))
    blanks = map(_blank, _CHOICE.finditer(text))
    return text[: first.start()] + "".join(map(str.__add__, blanks, branches))
