from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from acquisition.dispatch.models import Team
from acquisition.models import Case, Region
from harvest.models import Title
from jobs.roles import Role
from tests.factories import make_case, make_title, make_user


def names(response):
    return [case.title.title for case in response.context["rows"]]


def counts(response, name):
    facet = next(each for each in response.context["facets"] if each["name"] == name)
    return {each.label: each.number for each in facet["first"] + facet["more"]}


def test_a_librarian_sees_their_open_titles_and_passed_ones_first(desk, offer, karl):
    offer("Alt", passed_by=karl, due_on=date(2001, 1, 1))
    offer("Neu")
    offer("Unklar", state="unclear")
    offer("Fremd", assignee=karl)
    offer("Erledigt", state="rejected")
    response = desk.get("/desk/")
    assert names(response) == ["Alt", "Unklar", "Neu"]
    assert "3 remain" in response.text


def test_held_titles_are_hidden_until_asked_for_unless_they_are_bought(desk, offer):
    offer("Vorhanden", holdings="held")
    offer("Gekauft", holdings="held", state="bought")
    assert names(desk.get("/desk/")) == []
    assert names(desk.get("/desk/?held=1")) == ["Vorhanden"]
    assert names(desk.get("/desk/?state=bought")) == ["Gekauft"]


def test_unassigned_titles_are_in_everybodys_sight(desk, offer, signed_in):
    offer("Herrenlos", assignee=None)
    assert desk.get("/desk/").context["unassigned"].number == 1
    assert names(desk.get("/desk/?list=unassigned")) == ["Herrenlos"]
    assert names(signed_in(make_user(Role.ADMIN)).get("/desk/")) == ["Herrenlos"]


def test_counts_narrow_the_list_and_keep_their_alternatives(desk, offer):
    offer("A", "041 __ $a ger $a eng", "264 _1 $a Berlin $b Spree Verlag GmbH")
    offer("B", "082 74 $a 650 $2 23sdnb", "264 _1 $a Berlin $b Spree Verlag")
    offer("C", "082 74 $a 650 $2 23sdnb", "041 __ $a fre", "490 0_ $a Reihe 100 %s")
    assert counts(desk.get("/desk/"), "publisher") == {"Spree Verlag": 2, "Spreebogen Verlag": 1}
    response = desk.get("/desk/?group=650")
    assert names(response) == ["C", "B"]
    assert counts(response, "group") == {"650 Management": 2, "330 Economics": 1}
    assert counts(response, "language") == {"German": 1, "French": 1}
    assert names(desk.get("/desk/?language=eng&language=fre&sort=title")) == ["A", "C"]
    assert names(desk.get("/desk/", {"series": "Reihe 100 %s"})) == ["C"]


def test_every_count_leads_to_that_many_titles(desk, offer):
    offer("A", "015 __ $a 26,A10 $2 dnb", "490 0_ $a Reihe")
    offer("B", "082 74 $a 1 $2 other", "LDR 00000nas a2200000uc 4500", "264 _1 $b Isar")
    Title.objects.filter(title="A").update(day=date(2026, 3, 8))
    choices = [each for facet in desk.get("/desk/").context["facets"] for each in facet["first"]]
    assert len(choices) == 11
    for choice in choices:
        assert len(names(desk.get(choice.url))) == choice.number, choice
    assert names(desk.get("/desk/?since=2026-03-08&until=2026-03-08")) == ["A"]


def test_under_a_filter_a_large_archive_is_counted_only_when_open(desk, offer, monkeypatch):
    offer(), offer(state="deferred"), offer(state="rejected")

    def numbers(query):
        return [each.number for each in desk.get(f"/desk/?{query}").context["folders"]]

    assert numbers("group=330") == [1, 1, 0, 0, 1, 3]
    monkeypatch.setattr("acquisition.review.listing.LARGE", 2)
    assert numbers("group=330") == [1, 1, 0, None, None, None]
    assert numbers("group=330&state=rejected") == [1, 1, 0, None, 1, None]
    assert numbers("group=330&state=all") == [1, 1, 0, None, None, 3]
    assert numbers("") == [1, 1, 0, 0, 1, 3]


def test_the_search_box_takes_words_and_cql_and_explains_an_error(desk, offer):
    offer("Bäume")
    offer("Recht", "082 74 $a 340 $2 23sdnb")
    assert names(desk.get("/desk/", {"q": "bäume"})) == ["Bäume"]
    assert names(desk.get("/desk/", {"q": "hsg=34* NOT vfo=XA-DE-BY"})) == ["Recht"]
    assert names(desk.get("/desk/", {"q": "???"})) == []
    broken = desk.get("/desk/", {"q": "nonsense=1"})
    assert "nonsense" in broken.context["listing"].error
    assert names(broken) == []


def test_a_garbled_address_still_shows_a_list(desk, offer):
    offer("Da")
    query = "state=x&sort=x&start=-1&case=99999999999999999999&list=²&since=x&done=x&group=%00"
    assert names(desk.get(f"/desk/?{query}")) == ["Da"]
    assert names(desk.get("/desk/?week=9999-12-31&week=x&start=99")) == []


def test_a_saved_search_is_personal_and_brings_its_view_back(desk, offer, signed_in, anna, karl):
    desk.post("/searches/", {"name": "Bäume", "view": "q=baum&sort=title&case=7"})
    search = anna.searches.get()
    assert search.params == "q=baum&sort=title"
    assert 'href="?q=baum&amp;sort=title"' in desk.get("/desk/").text
    signed_in(karl).post("/searches/", {"forget": search.pk})
    assert anna.searches.exists()
    signed_in(anna).post("/searches/", {"forget": search.pk})
    assert not anna.searches.exists()


def test_a_stand_in_takes_over_a_list_and_hands_it_back(desk, offer, karl):
    offer("Seins", assignee=karl)
    assert names(desk.get(f"/desk/?list={karl.pk}")) == ["Seins"]
    assert names(desk.post("/stand-in/", {"begin": karl.pk}, follow=True)) == ["Seins"]
    assert names(desk.post("/stand-in/", {"end": karl.pk}, follow=True)) == []


def test_a_download_has_the_titles_of_the_view(desk, offer):
    offer("Bäume")
    offer("Recht")
    for url in ("/desk/", "/titles/"):
        lines = desk.get(url, {"q": "recht", "download": "jsonl"}).getvalue().splitlines()
        assert [b"Recht" in line for line in lines] == [True]


def test_all_titles_can_be_searched_also_those_without_a_case(desk):
    make_title("245 10 $a Von keiner Regel genommen")
    make_title()
    assert [t.title for t in desk.get("/titles/?q=regel").context["titles"]] == [
        "Von keiner Regel genommen"
    ]


def test_claims_staff_see_their_regions_by_state(db, signed_in):
    def claim(name, region, **columns):
        make_case(make_title(f"245 10 $a {name}"), "deposit", region, **columns)

    claim("Wartet", "Schwaben")
    claim("Fällig", "Schwaben", due_on=timezone.localdate())
    claim("Gemahnt", "Oberpfalz", state="sent")
    claim("Unklar", None, state="unclear")
    claim("Anderswo", "Hessen", due_on=timezone.localdate() - timedelta(1))
    staff = make_user(Role.CLAIMS)
    staff.profile.regions.add(Region.objects.get(name="Bayern"))
    client = signed_in(staff)
    expected = {"waiting": "Wartet", "due": "Fällig", "sent": "Gemahnt", "unclear": "Unklar"}
    for state, name in expected.items():
        assert names(client.get("/claims/", {"state": state})) == [name]
    assert names(client.get("/claims/?state=due&list=all")) == ["Fällig", "Anderswo"]


@pytest.mark.parametrize(
    "url", ["/desk/?state=all", "/claims/?state=all", "/titles/", "/cases/%s/"]
)
def test_queries_do_not_grow_with_the_titles(db, signed_in, url):
    admin = make_user(Role.ADMIN)
    client, team = signed_in(admin), Team.objects.first()

    def queries_after(number):
        for _ in range(number):
            case = make_case(assignee=admin, passed_by=make_user(), team=team, state="bought")
            make_case(case.title, "deposit", "Schwaben", decided_by=admin)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url.replace("%s", str(Case.objects.first().pk))).status_code == 200
        return len(queries)

    assert queries_after(2) >= queries_after(10)  # The first page also compiles the hints.
