import pytest
from django.contrib.auth.models import User
from lxml import html

from acquisition.models import Case
from acquisition.review.decisions import Action, Decision, decide
from acquisition.routing.route import route_pending
from jobs.roles import Role
from tests.factories import make_title, make_user


@pytest.fixture
def admin(db):
    return make_user(Role.ADMIN)


@pytest.fixture
def save(admin, signed_in):
    """Sends the admin's form for a person. A value of None clears a tick."""

    def send(user, **values):
        url = f"/admin/auth/user/{user.pk}/change/" if user else "/admin/auth/user/add/"
        client, data = signed_in(admin), {}
        for name, value in html.fromstring(client.get(url).text).forms[-1].form_values():
            data.setdefault(name, []).append(value)
        data |= {name.replace("profile_", "profile-0-"): value for name, value in values.items()}
        return client.post(url, {name: value for name, value in data.items() if value is not None})

    return send


def routed(number):
    titles = [make_title() for _ in range(number)]
    route_pending()
    return [title.cases.get() for title in titles]


def assignees():
    return list(Case.objects.order_by("title_id").values_list("assignee__username", flat=True))


def test_the_first_librarian_gets_the_titles_that_wait(save):
    routed(1)
    password = {"password1": "weit-und-breit", "password2": "weit-und-breit"}
    save(None, username="ida", roles=["librarian"], profile_subject_groups=["330"], **password)
    ida = User.objects.get(username="ida")
    assert assignees() == ["ida"]
    assert ida.check_password("weit-und-breit")
    assert (ida.groups.get().name, ida.is_superuser) == ("librarian", False)


def test_only_untouched_titles_follow_a_change_of_subjects(save, anna, karl):
    _untouched, deferred = routed(2)
    decide(deferred.pk, anna, Decision(Action.DEFER))
    save(karl, profile_subject_groups=["330"])
    save(anna, profile_subject_groups=["650"])
    assert assignees() == ["karl", "anna"]


@pytest.mark.parametrize("has_successor", [True, False])
def test_who_leaves_keeps_their_history_and_hands_on_open_titles(save, anna, karl, has_successor):
    _open, deferred, rejected = routed(3)
    decide(deferred.pk, anna, Decision(Action.DEFER))
    decide(rejected.pk, anna, Decision(Action.REJECT))
    save(anna, is_active=None, successor=karl.pk if has_successor else "")
    heir = "karl" if has_successor else None
    assert assignees() == [heir, heir, "anna"]
    assert [event.action for event in deferred.events.all()] == ["deferred", "handed_on"]
    assert rejected.events.get().user == anna


def test_titles_leave_someone_who_is_no_longer_a_librarian(save, anna):
    routed(1)
    save(anna, roles=["claims"])
    routed(1)
    assert assignees() == [None, None]


def test_the_last_admin_stays_and_nobody_is_deleted(save, admin, anna, client):
    assert "make somebody else an admin first" in save(admin, is_active=None).text
    assert client.post(f"/admin/auth/user/{anna.pk}/delete/", {"post": "yes"}).status_code == 403


@pytest.mark.parametrize("name", ["mü", "NOT", "Team Inland 1"])
def test_a_short_name_must_not_mean_something_else(save, anna, karl, name):
    assert "already has a meaning" in save(anna, profile_short_name=name).text
