"""The keys under which a place of publication is looked up; `names` explains the chains.

A list can hold four sorts of entry: a full name ("Monheim am Rhein"), a bare name ("Monheim"),
an area ("in Westfalen"), which settles any place that is qualified by it, and a city's small
namesakes ("Münster (kleinere Orte)"), which count only where something else points away from it.
"""

import re

from harvest.marc.names import DOUBT, Chains, chain
from harvest.marc.text import fold

SMALLER = "kleinere Orte"

_NOISE = re.compile(
    r"\[?\bu\. ?a\.\]?|\betc\b\.?|\bi\. ?e\.|\b(?:D-)?\d+\b|\b(?:germany|deutschland|allemagne)\b",
    re.IGNORECASE,
)
_LIST_BREAK = re.compile(r"[,;/()\[\]|·•&]| [-–] | und | and |\bOT\b")
_LINKS = "a|am|an|auf|b|bei|d|dem|den|der|i|im|in|ob|u|unter|v|vor|vorm"
_LINK = re.compile(rf"(?: (?:{_LINKS}))+ ")
_NEAR = re.compile(r" (?:b|bei) ")
_SAINT = re.compile(r"\b(?:st|saint)\b")


def place_key(name: str) -> str:
    """The same for "Neustadt a.d. Aisch", "[Neustadt/Aisch]" and "Neustadt an der Aisch"."""
    return _LINK.sub(" ", _words(name)) or fold(name)


def place_chains(imprint: str) -> Chains:
    """A chain for each place that is named: "Berlin/München" names two, "Halle/Saale" one."""
    whole = place_key(imprint)
    parts = [part for part in _LIST_BREAK.split(_NOISE.sub(" ", imprint)) if fold(part)]
    keys = [place_key(part) for part in parts]
    chains = []
    for number, part in enumerate(parts):
        before = [f"{keys[number - 1]} {keys[number]}"] if number else []
        after = keys[number + 1 : number + 2]
        qualified = [form for key in after for form in (f"{keys[number]} {key}", f"in {key}")]
        chains += [chain(whole, *before, *qualified, *rest) for rest in _readings(part)]
    return chains or [chain(whole)]


def _readings(part: str) -> Chains:
    words, key = _words(part), place_key(part)
    name, *area = _LINK.split(words, maxsplit=1)
    # "Freising-Weihenstephan" lies in Freising, and "Berlin-Buch" is not the Bavarian Buch.
    pieces = [place_key(piece) for piece in part.split("-")]
    town = [pieces[0], DOUBT + pieces[-1]] if len(pieces) > 1 else []
    if not area:
        first_word = name.removeprefix("bad ").removeprefix("markt ").split()[0]
        return [[key, _smaller(key), *town, DOUBT + first_word if " " in name else ""]]
    # With an area that the list does not know, it may be a namesake: "Hof bei Salzburg".
    own = [[key, f"in {area[0]}", *town, DOUBT + each] for each in (name, _smaller(name))]
    return [*own, [key, area[0]]] if _NEAR.search(words) else own


def _smaller(key: str) -> str:
    return f"{key} {SMALLER.lower()}"


def _words(name: str) -> str:
    return _SAINT.sub("sankt", fold(_NOISE.sub(" ", name)))
