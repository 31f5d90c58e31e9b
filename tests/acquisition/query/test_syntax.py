import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.query.compile import QueryError, compile_query, parse_query
from acquisition.query.indexes import INDEXES
from acquisition.query.search import search_filter
from acquisition.query.syntax import MAX_DEPTH, MAX_LENGTH, Clause
from harvest.models import Title


def shape(node):
    if isinstance(node, Clause):
        return node.value
    return (node.operator, *map(shape, node.operands))


def test_operators_have_equal_rank_and_group_from_the_left():
    assert shape(parse_query("a OR b and c NOT d")) == ("and", ("or", "a", "b"), "c", ("not", "d"))
    assert shape(parse_query("a AND (b OR NOT c)")) == ("and", "a", ("or", "b", ("not", "c")))


def test_a_keyword_can_be_a_value_and_typographic_quotes_count():
    assert shape(parse_query("tit=not or tit = „all in“")) == ("or", "not", "all in")


@pytest.mark.parametrize(
    ("query", "position", "words"),
    [
        ("", 1, "ends where a search term"),
        ("hsg=330 AND", 12, "ends where a search term"),
        ("hsg=330 AND OR hsg=1", 13, "missing before “OR”"),
        ("(hsg=330", 9, "closing bracket"),
        ("hsg=330)", 8, "not opened"),
        ("hsg=)", 5, "value is missing"),
        ('tit="abc', 5, "quotation mark is not closed"),
        ("tit=goldene bulle", 13, "AND, OR or NOT is missing before “bulle”"),
        ("hsg=330 AND publsher=Beck", 13, "did you mean “publisher”"),
        ("hgs=330", 1, "did you mean “hsg”"),
        ("media_type=monograf", 12, "did you mean “monograph”"),
        ("pages<viele", 7, "not a whole number"),
        ("day>31.3.2026", 5, "not a day"),
        ("title>x", 1, "cannot be used with “>”"),
        ("marc.26=x", 1, "marc.264.b"),
        ("place within plases", 14, "did you mean “places”"),
        ('place within "places:Schwabn"', 14, "did you mean “Schwaben”"),
        ("place within publishers", 1, "does not fit"),
        ("a OR " * MAX_LENGTH, MAX_LENGTH + 1, "at most 10000 characters"),
        ("NOT " * (MAX_DEPTH + 1) + "a", 4 * (MAX_DEPTH + 1) + 1, "at most 30 levels"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_error_names_position_and_cause(db, query, position, words):
    with pytest.raises(QueryError, match=words) as error:
        compile_query(query)
    assert error.value.position == position


def test_queries_at_the_limits_run(db):
    for query in (
        "(" * 4000 + "a" + ")" * 4000,
        "NOT " * MAX_DEPTH + "pod=yes",
        "hsg=1 OR " * 1000 + "a",
    ):
        assert not Title.objects.filter(compile_query(query)).exists()


def test_every_example_runs(db):
    for index in INDEXES:
        assert not Title.objects.filter(compile_query(index.example)).exists()


_values = st.text("aäß€Ωİ09 *?\\'%{}[]|&:!.-_\0\n", max_size=8)
_clauses = st.builds(
    '{} {} "{}"'.format,
    st.sampled_from([*(index.name for index in INDEXES), "marc.245.a", "marc.008/7", "marc.001"]),
    st.sampled_from(["=", "==", "<>", "<", "any", "all", "within"]),
    _values,
)


@given(st.lists(_clauses, min_size=4, max_size=4), st.text(max_size=30))
def test_any_text_runs_or_is_refused_with_a_position(db, clauses, noise):
    for query in (*clauses, noise):
        for compiler in (compile_query, search_filter):
            try:
                assert not Title.objects.filter(compiler(query)).exists()
            except QueryError as error:
                assert 1 <= error.position <= len(query) + 1
