import pytest
from django.http import QueryDict
from django.utils import timezone

from acquisition.filters import kinds, matching
from acquisition.filters.models import Filter
from acquisition.models import Case
from acquisition.reports.figures import backlog
from acquisition.review.desks import SELECTION
from acquisition.review.listing import Listing
from acquisition.routing.route import route_period
from tests.factories import make_title

PROGRAMME = (
    "264  1 $a Kiel $b Bühnen Verlag GmbH",
    "490 0  $a Spielzeit",
    "655  7 $a Programmheft",
    "710 2  $a Theater Kiel",
)


def names(user, query=""):
    listing = Listing(SELECTION, user, QueryDict(query))
    rows = listing.page()
    assert listing.folder_counts()[listing.state] == len(rows)
    return [case.title.title for case in rows]


def make(user, value, effect="hide", kind="search"):
    matching.add(Filter(user=user, effect=effect, kind=kind, value=value))


def test_each_suggested_filter_takes_its_title_and_no_other(anna, offer):
    suggested = kinds.suggested_by(offer("Tosca", *PROGRAMME).title)
    offer("Studie", "650  7 $a Programmheft", "490 0  $a Spielzeit und Raum")
    assert [each.kind for each in suggested] == ["series", "publisher", "body", "genre"]
    for each in suggested:
        make(anna, each.value, kind=each.kind)
        assert (names(anna), names(anna, "state=filtered")) == (["Studie"], ["Tosca"])
        matching.remove(anna.filters.all())
    assert names(anna) == ["Studie", "Tosca"]


def test_the_form_counts_before_and_the_list_of_filters_after(desk, anna, offer):
    url = f"/cases/{offer('Tosca', *PROGRAMME).pk}/filter/"
    offer("Faust", "264  1 $a Kiel $b Bühnen-Verlag")
    offered = desk.get(url).context["offers"]
    assert [number[0] for _filter, number in offered] == ["1", "2", "1", "1"]
    assert desk.get(url, {"part": "number", "words": "faust"}).text == "1 open title"
    data = {"effect": "hide", "choice": "publisher:Bühnen Verlag GmbH"}
    assert "from now on (2 open titles)" in desk.post(url, data, follow=True).text
    [row] = desk.get("/filters/").context["filters"]
    assert row["number"] == 2
    desk.post("/filters/", {"remove": row["filter"].pk})
    assert names(anna) == ["Faust", "Tosca"]


@pytest.mark.parametrize("words", ["", "nosuchindex=1"])
def test_an_empty_or_broken_search_makes_no_filter(desk, offer, words):
    data = {"effect": "hide", "choice": "search:", "words": words}
    assert desk.post(f"/cases/{offer().pk}/filter/", data).status_code == 422
    assert not Filter.objects.exists()


def test_later_titles_are_filtered_and_one_brought_back_stays(desk, anna):
    make(anna, "gemeindebrief")
    for name in ("Gemeindebrief Nord", "Gemeindebrief Süd"):
        title = make_title(f"245 10 $a {name}", "264  1 $a Kiel", "300    $a 9 Seiten")
    route_period(title.day, title.day)
    assert (names(anna, "list=all"), len(names(anna, "list=all&state=filtered"))) == ([], 2)
    case = Case.objects.get(title=title)
    assert "Bring back" in desk.get(f"/cases/{case.pk}/?part=sheet").text
    desk.post("/filters/bring-back/", {"cases": f"{case.pk}:0"})
    route_period(title.day, title.day)
    assert names(anna, "list=all") == ["Gemeindebrief Süd"]


def test_filters_are_personal(signed_in, anna, karl, offer):
    offer("Tosca")
    make(anna, "tosca")
    assert names(karl, f"list={anna.pk}") == ["Tosca"]
    signed_in(karl).post("/filters/", {"remove": anna.filters.get().pk})
    assert names(anna) == []
    assert backlog(timezone.localdate()).rows == []


def test_what_is_passed_on_or_wanted_first_is_not_hidden(anna, karl, offer):
    offer("Oper Tosca"), offer("Oper Aida", passed_by=karl), offer("Oper Norma"), offer("Roman")
    make(anna, "oper")
    make(anna, "tosca", "first")
    assert names(anna) == names(anna, "sort=title") == ["Oper Tosca", "Oper Aida", "Roman"]
    make(anna, "tosca")
    assert names(anna) == ["Oper Aida", "Roman"]
