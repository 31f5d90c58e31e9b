import re

from hypothesis import given
from hypothesis import strategies as st

from holdings.matching.description import Description
from holdings.sru.cql import clause, number_query, title_queries


def queries(**fields):
    return title_queries(Description(**fields), "ti", "au")


def test_quotes_masks_and_backslashes_are_escaped():
    assert clause("doi", 'a"b*c?^\\') == r'doi="a\"b\*c\?\^\\"'


def test_only_isbns_that_start_with_978_have_a_short_form():
    query = number_query("i", "isbn", ["9783409311458", "9798864833988"])
    assert query == 'i="9783409311458" or i="3409311459" or i="9798864833988"'


def test_a_short_title_is_searched_with_its_creator():
    assert queries(title="Die Fehde", people=["Groß, Ute"]) == ['ti="Fehde" and au="Groß"']


def test_a_distinctive_title_is_narrowed_step_by_step():
    broad, middle, narrow = queries(
        title="Wald, Wild und Wasser", subtitle="Essays", people=["Alt"]
    )
    assert broad == 'ti="Wasser" and ti="Wald" and ti="Wild"'
    assert (middle, narrow) == (f'{broad} and au="Alt"', f'{broad} and au="Alt" and ti="Essays"')


def test_words_that_catalogues_treat_differently_are_avoided():
    assert queries(title="Baden-Württemberg's Burgen, not ruins") == ['ti="Burgen" and ti="ruins"']
    assert queries(title="O'Folliard-Fehde") == ['ti="Fehde"']
    assert queries(title="1984") == ['ti="1984"']
    assert queries(title="…?") == []


@given(st.text(), st.text(alphabet='ab "\\*?^()=/ornd'), st.text())
def test_any_title_gives_a_well_formed_query(title, subtitle, name):
    for query in queries(title=title + subtitle, subtitle=subtitle, people=[name]):
        assert re.fullmatch(r'ti="\w+"( and (ti|au)="\w+")*', query)
