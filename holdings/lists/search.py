from collections import defaultdict

from holdings.matching.description import Description
from holdings.models import ListedTitle, LocalList
from holdings.question import Hit, Question
from holdings.sru.owners import Owners


def search_lists(questions: list[Question]) -> None:
    askers: dict[str, list[Question]] = defaultdict(list)
    for question in questions:
        for key in question.wanted.search_keys():
            askers[key].append(question)
    lists = {
        each.pk: (each.name, frozenset(library.isil for library in each.libraries.all()))
        for each in LocalList.objects.filter(enabled=True).prefetch_related("libraries")
    }
    for entry in ListedTitle.objects.filter(local_list__in=lists, keys__overlap=list(askers)):
        name, isils = lists[entry.local_list_id]
        hit = Hit(name, Description(**entry.description), Owners(isils), url=entry.url)
        for question in {each for key in entry.keys for each in askers.get(key, [])}:
            if question.library.isil in isils:
                question.consider(hit)
