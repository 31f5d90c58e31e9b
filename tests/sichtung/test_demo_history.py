from django.contrib.auth.models import User

from acquisition.models import Case
from acquisition.ranking.figures import figures_of
from sichtung.demo.history import make_up_history
from tests.acquisition.ranking.support import rows


def test_the_demos_librarian_gets_likely_purchases_first(demo, client):
    open_before = set(Case.objects.filter(state="open"))
    make_up_history()
    count = Case.objects.count()
    make_up_history()
    assert Case.objects.count() == count
    assert set(Case.objects.filter(state="open")) == open_before

    user = User.objects.get(username="librarian")
    assert figures_of(user).is_better
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    assert "bought" in next(iter(rows(client).values()))
