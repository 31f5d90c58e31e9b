from acquisition.query.compile import QueryError, compile_query
from acquisition.routing.models import Hint, Rule
from acquisition.routing.plan import BrokenRule, Plan


def fault_of(each: Rule | Hint) -> str:
    """Why it cannot be used, if so. It was checked when saved, but a list may be gone since."""
    try:
        Plan(each) if isinstance(each, Rule) else compile_query(each.query)
    except BrokenRule as broken:
        return broken.cause
    except QueryError as error:
        return str(error)
    return ""
