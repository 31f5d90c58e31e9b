"""A JSON object a line, for scripts. Keys and values are codes and never translated."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from acquisition.exports.item import Item, Layout
from acquisition.funds.charging import is_purchase, price_of
from acquisition.models import Case

TITLE_KEYS = (
    *("title", "subtitle", "part", "people", "bodies", "places", "publishers", "year"),
    *("isbns", "print_isbns", "issns", "dois", "urns", "series", "issues", "subject_groups"),
    *("states", "languages", "media_type", "online", "access", "file_formats"),
    *("parallel_print", "print_on_demand", "withdrawn", "day"),
    *("further_titles", "original_script", "pages", "ismns", "own_isbn", "binding", "prices"),
    *("level", "parent_ids", "volume", "replaced_ids", "announced", "announced_for"),
    *("out_of_print", "ceased", "run", "frequency", "zdb_id"),
)
# Valid inside a JSON string, but some readers take them for the end of a line.
_LINE_ENDS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def write(items: Iterable[Item], layout: Layout) -> Iterator[bytes]:
    for title, cases, *_rest in items:
        line = {"id": title.record_id} | {key: getattr(title, key) for key in TITLE_KEYS}
        line["cases"] = [_case(case) for case in cases]
        text = json.dumps(line, ensure_ascii=False, default=lambda moment: moment.isoformat())
        yield text.translate(_LINE_ENDS).encode() + b"\n"


def _case(case: Case) -> dict[str, Any]:
    return {
        "workflow": case.workflow.key,
        "rule": case.rule.key if case.rule else None,
        "state": case.state,
        "reason": case.reason,
        "library": case.library.isil,
        "region": case.region.name if case.region else None,
        "holdings": case.holdings,
        "team": case.team.name if case.team else None,
        "due_on": case.due_on,
        "sent_at": case.sent_at,
    } | (_charge(case) if is_purchase(case) else {})


def _charge(case: Case) -> dict[str, Any]:
    price = price_of(case)
    return {
        "fund": case.fund.name if case.fund else None,
        "copies": case.copies,
        "price": price and {"amount": str(price.amount), "currency": price.currency},
    }
