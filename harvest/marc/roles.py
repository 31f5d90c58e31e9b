"""The role of a person or body as relator codes, also where a record gives it only in words."""

import re
from functools import lru_cache

from harvest.marc.record import Field
from harvest.marc.text import fold

# How a term starts, in German, in English and abbreviated. The first that fits counts.
_TERMS = {
    "wpr": r"verfasser\w* eines (?:vor|geleit)|vorr|vorw|writer of (?:pre|fore)",
    "win": r"verfasser\w* einer einl|einl|(?:writer|author) of intro",
    "aft": r"verfasser\w* eines nachw|nachw|(?:writer|author) of after",
    "ctb": r"verfasser\w* (?:von|eine)|autor\w* des|writer of|mitw|mitarb|contrib",
    "aut": r"verf|autor|(?:joint )?author|aut$",
    "cre": r"geistige|creator",
    "isb": r"herausgebendes|issuing",
    "edt": r"herausg|hrsg|hg$|(?:joint )?edit|eds?$|red",
    "trl": r"uebers|transl|trans$|tr$",
    "ill": r"ill",
    "art": r"kuenstler|artist",
    "pht": r"[fp]h?otogra",
    "cmp": r"komp|compos",
    "arr": r"arr",
    "lyr": r"textdichter|lyricist",
    "prf": r"ausfuehrend|interpret|performer",
    "nrt": r"erzaehler|sprecher|narrator",
    "drt": r"regi|filmregi|(?:film )?director",
    "ctg": r"[kc]artogra",
    "com": r"zusammenstell|compiler|comp$",
    "hnr": r"gefeiert|honou?ree",
    "dgs": r"(?:akademische\w* )?betreuer|degree supervisor|thesis advisor",
    "dgg": r"grad verleih|degree grant",
    "orm": r"veranstalter|organi[sz]er",
    "his": r"gastgebend|host inst",
    "pbl": r"verlag|verleger|publisher",
    "pat": r"auftraggeb|patron",
    "spn": r"sponsor|foerder|geldgeb|funder",
    "enj": r"normerlassend|enacting",
}
_TERM = re.compile("|".join(f"(?P<{code}>{start})" for code, start in _TERMS.items()))


def role_codes(field: Field, term_code: str) -> list[str]:
    """From $4, where `oth` says nothing, or else from the terms in the other subfield."""
    codes = [value.rpartition("/relators/")[2] for code, value in field.subfields if code == "4"]
    if any(codes) and codes != ["oth"]:
        return codes
    return [code for term in field.values(term_code) if (code := _code_of(term))] or codes


@lru_cache(maxsize=500)
def _code_of(term: str) -> str | None:
    found = _TERM.match(fold(term))
    return found.lastgroup if found else None
