from acquisition.review import finding
from harvest.models import Title
from tests.factories import make_title


def test_pages_hold_the_newest_hits_also_when_there_are_too_many(db, monkeypatch):
    monkeypatch.setattr(finding, "MOST_HITS", 5)
    monkeypatch.setattr(finding, "FIRST_SPAN", 1)
    titles = [make_title(pages=number % 2) for number in range(16)]
    hits = [title.pk for title in reversed(titles) if not title.pages]
    pages = [finding.newest(Title.objects.filter(pages=0), number, 2)[1] for number in "123"]
    assert pages == [hits[:2], hits[2:4], hits[4:5]]
