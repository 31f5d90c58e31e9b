from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from acquisition.concordances.models import Concordance
from acquisition.models import Criterion, HomeArea
from acquisition.query.indexes import INDEXES
from acquisition.query.syntax import MAX_DEPTH, MAX_LENGTH
from jobs.roles import Role, role_required


@role_required(*Role)
def indexes(request: HttpRequest) -> HttpResponse:
    return render(request, "routing/indexes.html", reference())


def reference() -> dict[str, Any]:
    by_kind = {index.list_kind: index.name for index in reversed(INDEXES) if index.list_kind}
    by_kind |= {"place": "place"}
    lists = [(each, by_kind.get(each.kind, "words")) for each in Concordance.objects.all()]
    limits = {"max_length": MAX_LENGTH, "max_depth": MAX_DEPTH}
    names = {"criteria": Criterion.objects.all(), "home_state": HomeArea.our_state()}
    return {"indexes": INDEXES, "lists": lists, **names, **limits}
