from contextlib import suppress

from acquisition.concordances.models import Concordance
from acquisition.models import Criterion
from acquisition.query.compile import QueryError, parse_query
from acquisition.query.membership import list_key
from acquisition.query.syntax import Malformed, clauses, parse
from acquisition.routing.models import Hint, Rule
from harvest.marc.text import fold


def users_of(concordance: Concordance) -> list[Rule | Hint]:
    """The rules and hints that name the list, switched on or not."""
    everything: list[Rule | Hint] = [*Rule.objects.all(), *Hint.objects.all()]
    spellings = {fold(concordance.key), fold(concordance.name)}
    return [each for each in everything if spellings & _lists_named(each)]


def criteria_in(query: str) -> list[Criterion]:
    """Those that the query names, and then those that they name."""
    unseen = {each.key.lower(): each for each in Criterion.objects.all()}
    found, queries = [], [query]
    while queries:
        with suppress(Malformed):
            for clause in clauses(parse(queries.pop(0))):
                if clause.index == "criterion" and clause.value.lower() in unseen:
                    found.append(unseen.pop(clause.value.lower()))
                    queries.append(found[-1].query)
    return found


def users_naming(criterion: Criterion) -> list[Rule | Hint | Criterion]:
    pattern = rf'criterion\s*=+\s*"?{criterion.key}([^\w-]|$)'
    models = (Rule, Hint, Criterion)
    return [each for model in models for each in model.objects.filter(query__iregex=pattern)]


def _lists_named(user: Rule | Hint) -> set[str]:
    queries = [user.query]
    if isinstance(user, Rule):
        queries += user.region_sources.splitlines()
        queries += [line.partition(": ")[2] for line in user.library_exceptions.splitlines()]
    keys: set[str] = set()
    for query in queries:
        with suppress(QueryError):
            asked = clauses(parse_query(query))
            keys.update(
                fold(list_key(each)) for each in asked if each.relation in ("within", "only")
            )
    return keys
