"""The mapping of real DNB records that show each known difficulty."""

import unicodedata

import pytest

from harvest.marc.fields import map_record
from harvest.readers import read_file

EXPECTED = {
    "1389924378": {"title": "Die Quer-Comics. Die 1980er und ihre Ideale", "series": ["O"]},
    "1076128696": {"publishers": ["L. Burgard", "CreateSpace"], "isbns": []},
    "1248759435": {
        "series": [],
        "media_type": "issue",
        "publishers": [],
        "year": 2021,
        "host": "Closure, 7-5, Heft 7-5 (2021)",
    },
    "1393285015": {"publishers": ["Philipps-Universität Marburg", "Schüren"], "access": "free"},
    "1346483701": {"states": ["XA-DE"], "media_type": "journal", "places": ["Esslingen"]},
    "1389922022": {"subject_groups": ["370"]},
    "1383250073": {"parallel_print": True, "print_isbns": [], "related_ids": ["1371637911"]},
    "1353369552": {"print_isbns": ["9783111358079"], "subject_groups": ["741.5", "800"]},
    "1364735512": {"isbns": ["9783839460900"], "print_isbns": [], "parallel_print": False},
    "1362658995": {"print_on_demand": True, "codes": ["ro", "rb"]},
    # "Lizenzpflichtig" beside an open-access mark, and "kostenfrei" beside a restriction.
    "1168358310": {"access": "unknown", "isbns": ["9783110538878"]},
    "1169571506": {"access": "unknown"},
    "1254117598": {"file_formats": ["epub"]},
    "1199225789": {"media_type": "audiobook", "online": True, "file_formats": ["mp3"]},
    "1349830127": {"print_isbns": ["9783389092194"], "print_on_demand": True, "pages": 20},
    "1349830143": {"online_isbns": ["9783389092187"], "product_form": "Paperback / softback"},
}


@pytest.fixture(scope="module")
def mapped(dnb_xml_files, corpus):
    records = [item.record for path in dnb_xml_files for item in read_file(path)]
    delivered = (item for path in corpus.glob("dnb/iso2709/*") for item in read_file(path))
    records += [item.record for item in delivered if b"1302203657" in item.raw]
    return {each.record_id: each for each in map(map_record, records)}


@pytest.mark.parametrize("record_id", EXPECTED)
def test_example_record_is_mapped(mapped, record_id):
    expected = EXPECTED[record_id]
    assert {name: getattr(mapped[record_id], name) for name in expected} == expected


def test_all_text_is_composed_and_free_of_non_sorting_marks(mapped):
    text = " ".join(
        f"{each.title} {each.subtitle} {' '.join(each.publishers)}" for each in mapped.values()
    )
    assert unicodedata.is_normalized("NFC", text)
    assert not {"\x98", "\x9c"} & set(text)


def test_a_state_office_is_a_body_although_it_has_no_jurisdiction_heading(mapped):
    title = mapped["1302203657"]
    assert title.series == ["B"]
    assert title.bodies[0] == {
        "name": "Bayerisches Landesamt für Umwelt",
        "role": "isb",
        "gnd": "10119429-8",
        "jurisdiction": "",
    }
