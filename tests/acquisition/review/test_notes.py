import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.review.notes import addressee, rejection

NAMES = [("Team Inland 1", "one"), ("Team Inland 12", "twelve"), ("Mü", "colleague"), ("", "none")]


@pytest.mark.parametrize(
    ("note", "remark"),
    [
        ("NOT", ""),
        ("  NOT zu teuer ", "zu teuer"),
        ("NOT, zu teuer", "zu teuer"),
        ("NOT - zu teuer", "zu teuer"),
        ("NOT.", ""),
        ("Notenband", None),
        ("NOTENBAND", None),
        ("NOT-Ausgabe", None),
        ("Not am Mann", None),
        ("not yet published", None),
        ("eher NOT", None),
    ],
)
def test_only_the_word_not_in_capitals_rejects(note, remark):
    assert rejection(note) == remark


@pytest.mark.parametrize(
    ("note", "found"),
    [
        ("Team Inland 1", ("one", "")),
        ("team  inland 1: eilt", ("one", "eilt")),
        ("Team Inland 12 eilt", ("twelve", "eilt")),
        ("Team Inland 13", None),
        ("mü bitte ansehen", ("colleague", "bitte ansehen")),
        ("München betreffend", None),
        ("für Team Inland 1", None),
    ],
)
def test_a_whole_name_at_the_start_decides(note, found):
    assert addressee(note, NAMES) == found


@given(st.text(min_size=1).filter(str.strip), st.text())
def test_the_remark_is_always_the_end_of_the_note(name, rest):
    note = f"{name} {rest}"
    meaning, remark = addressee(note, [(name, "meant")])
    assert meaning == "meant"
    assert note.strip().endswith(remark)
