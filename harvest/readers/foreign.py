"""Bibliographic files of other kinds. Read as MARC or as a table, they would give wrong titles."""

import re

from harvest.readers.item import BadInput
from jobs.translation import gettext as _

PICA_XML = re.compile(rb"""<(?:[\w.-]+:)?(?:datafield[^<>]* tag|tag id)=["']\d{3}[A-Z@]["']""")
_KINDS = {
    "PICA XML": PICA_XML.pattern,
    "PICA+": rb"""(?:^|\x1e)[ \t]*(?:00[123][A@]|021A)(?:/\d\d)? (?:\x1f|\$|\xc6\x92|\x83)\w""",
    "PICA JSON": rb"""\A\s*\[[\s\[]*"\d{3}[A-Z@]"\s*,""",
    "PICA3": rb"^SET: S\d+ .*PPN|^0500 [A-Z][a-zA-Z]{1,3}\s*$(?s:.*?)^4000 ",
    "MARC mnemonic": rb"^=(?:LDR|00[0-8])  |^=245  ",
    "MARC line format": rb"^(?:LDR +|LEADER +)?[\dx]{5}[acdnp][a-z]{2}.{12}4500\s*$",
    "MARC JSON": rb"""\A[\s\[]*\{(?s:.*?)"(?:leader|controlfields?|datafields?|subfields)"\s*:""",
    "ONIX": rb"<(?:\w+:)?ONIX[Mm]essage\b",
    "MAB2": rb"^(?:### )?\d{5}[a-z]M2\.0|<(?:\w+:)?datensatz\b",
    "MODS": rb"<(?:mods:)?mods(?:Collection)?\s",
    "RIS": rb"^TY  - \w+\s*$",
    "BibTeX": rb"\A\s*(?:%.*\s*)*@\w+\s*\{",
}
_HEAD = 20_000
_MARCXML = re.compile(rb"<(?:[\w.-]+:)?(?:leader|controlfield)\b")


class ForeignFormat(BadInput):
    pass


def refuse_foreign(head: bytes) -> None:
    """Takes the start of a file, in UTF-8 or a code page."""
    head = head[:_HEAD].removeprefix(b"\xef\xbb\xbf").replace(b"\r", b"\n")
    if _MARCXML.search(head):
        return
    for kind, pattern in _KINDS.items():
        if re.search(pattern, head, re.MULTILINE):
            message = _("it is %(kind)s, which Sichtung does not read; export MARCXML instead")
            raise ForeignFormat(message % {"kind": kind})
