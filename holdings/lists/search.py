from collections import defaultdict

from django.db.models import Q, QuerySet
from django.utils import timezone

from holdings.lists import access
from holdings.lists.cells import numbers_in
from holdings.models import ListedTitle, LocalList
from holdings.question import Hit, Question
from holdings.sru.owners import Owners

_SEARCHED = ("title", "subtitle", "people", "bodies", "publishers", "years")


def search_lists(questions: list[Question]) -> None:
    askers: dict[str, list[Question]] = defaultdict(list)
    for question in questions:
        for key in question.wanted.search_keys():
            askers[key].append(question)
    lists = {
        each.pk: (each.name, frozenset(library.isil for library in each.libraries.all()))
        for each in LocalList.objects.filter(enabled=True).prefetch_related("libraries")
    }
    today = timezone.localdate()
    for entry in ListedTitle.objects.filter(local_list__in=lists, keys__overlap=list(askers)):
        name, isils = lists[entry.local_list_id]
        hit = Hit(name, entry.described(), Owners(isils), url=entry.url)
        for question in {each for key in entry.keys for each in askers.get(key, [])}:
            if question.library.isil in isils and access.gives_text(entry.terms):
                limit = access.limit_on(entry.terms, question.wanted, today)
                question.consider(hit._replace(limit=limit))


def titles_like(local_list: LocalList, text: str) -> QuerySet[ListedTitle]:
    """Those with this number in any spelling, or else those with all of these words."""
    titles = local_list.titles.order_by("pk")
    if numbers := numbers_in([text]):
        return titles.filter(keys__overlap=numbers)
    for word in text.split():
        anywhere = {f"description__{name}__icontains": word for name in _SEARCHED}
        titles = titles.filter(Q(**anywhere, _connector=Q.OR))
    return titles
