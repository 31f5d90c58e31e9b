"""Values that a query may ask for, but that no title is likely to have: `hsg=33O`."""

import difflib
import re
from collections.abc import Collection, Iterator

from django.utils.translation import gettext as _

from acquisition.concordances.keys import entry_key
from acquisition.display import SUBJECT_GROUPS
from acquisition.display.former_groups import successor_of
from acquisition.display.words import GERMAN_STATES, language_name, state_name
from acquisition.query import patterns, syntax
from acquisition.query.indexes import BY_NAME

_NO_VALUE = ("", "unknown")
_STATE_CODES = [f"XA-DE-{state}" for state in GERMAN_STATES]
# Where MARC's code differs from the ISO codes that people know.
_MARC_LANGUAGES = {"de": "ger", "deu": "ger", "en": "eng", "fr": "fre", "fra": "fre"}
_MARC_LANGUAGES |= {"nld": "dut", "ces": "cze", "ell": "gre", "zho": "chi", "ron": "rum"}


def warnings_about(query: str) -> list[str]:
    """Nothing for a query that cannot be parsed, as that has an error to show."""
    try:
        return list(dict.fromkeys(_warnings(syntax.parse(query))))
    except syntax.Malformed:
        return []


def _warnings(tree: syntax.Node) -> Iterator[str]:
    checks = {"main_group": _group, "subject_group": _group, "state": _state, "language": _language}
    for clause in syntax.clauses(tree):
        index = BY_NAME.get(clause.index.removeprefix("dnb.").replace("-", "_"))
        check = checks.get(index.name) if index else None
        if check and clause.relation in ("=", "==", "<>", "any", "all"):
            values = clause.value.split() if clause.relation in ("any", "all") else [clause.value]
            yield from filter(None, (check(v[:50]) for v in values if v.lower() not in _NO_VALUE))


def _group(value: str) -> str:
    code = entry_key("subject_group", value)
    if _fits(code, SUBJECT_GROUPS) or successor_of(code) or successor_of(value):
        return ""
    nearest = difflib.get_close_matches(code.replace("O", "0"), SUBJECT_GROUPS, n=1)
    return _worded(_("“%(value)s” is not a subject group of the DNB."), value, *nearest)


def _state(value: str) -> str:
    code = value.upper()
    if code in ("HOME", "ZZ") or _fits(code, _STATE_CODES):
        return ""
    is_abroad = re.fullmatch(r"X[A-Z](?:-(?!DE-)[A-Z]{2}(?:-\w+)?)?|X[A-Z]-[A-Z]{4}", code)
    if is_abroad and (len(code) in (2, 7) or state_name(code) != code):
        return ""
    if patterns.is_masked(code) and code[0] in "XZ*?" and not code.startswith("XA-DE-"):
        return ""
    meant = [c for c in _STATE_CODES if code in (c[3:], c[6:], state_name(c).upper())]
    message = _("“%(value)s” is not a country or state code, such as XA-DE-HE or XA-AT.")
    return _worded(message, value, *meant)


def _language(value: str) -> str:
    code = value.lower()
    is_known = len(code) == 3 and code not in _MARC_LANGUAGES and language_name(code) != code
    if is_known or patterns.is_masked(code):
        return ""
    message = _("“%(value)s” is not a known language code, such as ger or eng.")
    return _worded(message, value, _MARC_LANGUAGES.get(code, ""))


def _fits(code: str, known: Collection[str]) -> bool:
    if code.count("*") > 5:  # More would only keep Python's matcher busy.
        return True
    return any(map(re.compile(patterns.code_pattern(code)).fullmatch, known))


def _worded(message: str, value: str, nearest: str = "") -> str:
    question = _("Did you mean “%(nearest)s”?") % {"nearest": nearest} if nearest else ""
    return f"{message % {'value': value}} {question}".strip()
