"""What the answers decide in the starter's rows."""

from collections.abc import Iterator
from typing import Any

from acquisition.starter._offers import Values
from acquisition.starter.answers import Answers
from acquisition.starter.rows import Row

_DEADLINE_DAYS = 28  # A request, not a term of any law.


def decided_rows(answers: Answers, rows: list[Row]) -> dict[str, list[Values]]:
    def offered(label: str, identity: str = "key") -> dict[str, Values]:
        found: dict[str, Any] = {}
        for row in rows:
            if row.model._meta.label_lower == label:
                found[row.values[identity]] = found.get(row.values[identity], {}) | row.values
        return found

    series = [key for key, source in offered("harvest.source").items() if "url" in source]
    has_own_terms = bool(offered("dispatch.letterterms", "name"))
    return {
        "harvest.source": [{"key": key, "enabled": key in answers.series} for key in series],
        "holdings.library": [
            {"isil": answers.isil, "name": answers.name, "catalogues": [answers.catalogue]}
        ],
        "routing.rule": list(_rules(answers, offered("routing.rule"))),
        "dispatch.team": [
            {"name": workflow["fallback_team"], "addresses": answers.addresses[key]}
            for key, workflow in offered("acquisition.workflow").items()
            if "fallback_team" in workflow and answers.addresses.get(key)
        ],
        "dispatch.letterterms": []
        if has_own_terms
        else list(_terms(answers, offered("acquisition.workflow"))),
    }


def _rules(answers: Answers, offered: dict[str, Values]) -> Iterator[Values]:
    in_part = bool(answers.districts)
    yield {"key": "deposit", "enabled": answers.print_deposit, "only_home": in_part}
    yield {"key": "online-deposit", "enabled": answers.online_deposit, "only_home": in_part}
    official = {"key": "official", "enabled": answers.official != "none", "only_home": False}
    if answers.official == "own":
        query = offered["official"]["query"] + "\nNOT criterion=federal_body"
        official |= {"only_home": True, "query": query}
    yield official
    for key, rule in offered.items():
        if rule.get("wants_print"):
            yield {"key": key, "enabled": answers.print_deposit}


def _terms(answers: Answers, workflows: dict[str, Values]) -> Iterator[Values]:
    """The legal basis holds only in our state. Other states' bodies get a plain request."""
    letterhead = f"{answers.name}\n{answers.address}".strip()
    for key in answers.claims:
        name, ours = workflows[key]["name"], {"workflow": key, "library": answers.isil}
        yield {
            "name": name,
            **ours,
            "letterhead": letterhead,
            "delivery_address": letterhead if answers.address else "",
            "deadline_days": _DEADLINE_DAYS,
        }
        yield {
            "name": f"{name} aus {answers.state}",
            **ours,
            "region": answers.state,
            "legal_basis": answers.legal_basis.get(key, ""),
            "needs_legal_basis": True,
            "copies": answers.copies.get(key),
        }
