"""What a case asks the library to have."""

from dataclasses import replace

from acquisition.models import Case
from holdings.matching.description import ONLINE, PRINT, Description, describe, labelled


def wanted_by(case: Case) -> Description:
    title = case.title
    described = describe(title.record.parse())
    if not case.wants_print:
        return described
    found = labelled("isbn", case.print_isbns + title.print_isbns)
    if described.form != ONLINE:
        return replace(described, numbers=list(dict.fromkeys(described.numbers + found)))
    printed = found + labelled("dnb", title.related_ids if title.parallel_print else [])
    linked = [number for number in described.numbers if number not in printed]
    return replace(described, numbers=printed, linked=linked, form=PRINT)
