"""The starter profiles against what the catalogues say about themselves."""

import re

import pytest
from lxml import etree

from holdings.models import Catalogue

EXPLAINED = {"b3kat": "bvb", "k10plus-pica": "k10plus"}
# What an index is for: its Bib-1 use attribute where the record gives one, or else its title.
MEANINGS = {
    "dnb": (None, "DNB-Nummer|Interner DNB"),
    "isbn": ("7", "ISBN"),
    "issn": ("8", "ISSN|ISNN"),
    "doi": (None, "DOI"),
    "urn": (None, "URN"),
    "title": ("4", "Titel"),
    "creator": ("1003", "Person"),
    "body": ("2", "K(ö|oe)rperschaft"),
}


def indexes_of(explain):
    for index in explain.iter("{*}index"):
        use = index.findtext(".//{*}attr[@type='1']") or index.get("id", "")
        for name in index.iter("{*}name"):
            prefix = name.get("set") or explain.findtext(".//{*}default[@type='indexSet']")
            full_name = name.text if "." in name.text else f"{prefix}.{name.text}"
            yield full_name, (use, index.findtext("{*}title"))


@pytest.mark.parametrize("key", ["b3kat", "k10plus", "k10plus-pica", "hebis", "kobv", "zdb"])
def test_a_profile_follows_its_explain_record(corpus, db, key):
    profile = Catalogue.objects.get(key=key)
    explain = etree.parse(corpus / "catalogues" / "explain" / f"{EXPLAINED.get(key, key)}.xml")
    indexes = dict(indexes_of(explain))
    for kind, (attribute, title) in MEANINGS.items():
        if name := profile.index_for(kind):
            use, label = indexes[name]
            assert use == attribute if key in ("b3kat", "kobv") else re.search(title, label), name
            assert "Phrase" not in label
        elif kind in ("issn", "body"):
            assert not any(re.search(title, label) for _use, label in indexes.values()), kind
    schemas = {schema.get("name") for schema in explain.iter("{*}schema")}
    assert profile.schema in schemas or not schemas
    assert any(profile.url.endswith(each.text) for each in explain.iter("{*}database"))
