"""Follows the links through the whole application, and has axe look at every kind of page."""

from urllib.parse import urljoin, urlsplit

import pytest
from django.contrib.auth.models import User
from django.urls import resolve, reverse
from django.utils import timezone
from lxml import html

from acquisition.models import Case
from acquisition.reports.audit.sample import draw
from acquisition.reports.models import Audit
from acquisition.review.decisions import Action, Decision, decide
from tests.factories import make_marcxml
from tests.fixtures.browser import accessibility_violations
from tests.sichtung.routes import AUDIENCE
from tests.tools import run_now

# They take forms and answer with a redirect, a file or a part of a page.
NO_PAGES = """
    oidc_login oidc_callback
    setup logout set_language health password_reset_confirm review:decide review:decide_many
    review:preview review:undo review:searches review:stand_in checks:check checks:held
    checks:not_held dispatch:decide concordances:notice concordances:add concordances:export
    reports:judge harvest:catch_up harvest:retry harvest:give_up jobs:cancel
    dispatch:answer dispatch:resume dispatch:send_written
    jobs:retry jobs:start start starter:settle
    review:bring_back starter:add_staff starter:fetch_week starter:go_live
    register:merge register:split register:export"""


@pytest.fixture
def admin(transactional_db, demo, tmp_path):
    """Adds to the demo what only appears after some use."""
    user, today = User.objects.get(username="admin"), timezone.localdate()
    decide(Case.objects.filter(workflow__key="purchase").first().pk, user, Decision(Action.BUY))
    draw(Audit(first_day="2000-01-01", last_day=today, per_stratum=2, seed=1, created_by=user))
    path = tmp_path / "faulty.xml"
    path.write_bytes(
        b"<collection>%b%b</collection>" % (make_marcxml(), make_marcxml(without=["001", "245"]))
    )
    run_now("import_records", paths=[str(path)])
    return user


def crawl(client, tries_per_route=3):
    """One address for each route that links lead to."""
    queue, tried, pages = [reverse("review:desk"), reverse("login")], {}, {}
    for address in queue:
        route = resolve(urlsplit(address).path).view_name
        seen = tried.setdefault(route, set())
        if address in seen or len(seen) >= (1 if route.startswith("admin:") else tries_per_route):
            continue
        seen.add(address)
        response = client.get(address)
        assert response.status_code in (200, 302), address
        if response.status_code == 200 and "text/html" in response["Content-Type"]:
            pages.setdefault(route, address)
            links = html.fromstring(response.text).xpath("//a/@href")
            queue += [urljoin(address, link) for link in links if link.startswith(("/", "?"))]
    return pages


@pytest.mark.exhaustive
def test_every_page_is_linked_accessible_and_within_the_content_policy(admin, client, open_page):
    client.force_login(admin)
    pages = crawl(client)
    assert AUDIENCE.keys() - pages.keys() == set(NO_PAGES.split())

    page, complaints = open_page(admin), []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))
    ours = [address for route, address in pages.items() if route in AUDIENCE]
    ours += [pages["admin:index"], pages["admin:holdings_catalogue_try"]]
    for number, address in enumerate(ours):
        page.emulate_media(color_scheme="dark" if number % 2 else "light")
        page.goto(address)
        assert (address, accessibility_violations(page), complaints) == (address, [], [])
