"""What goes into the learner and what comes out, for modules that must not import it."""

from typing import NamedTuple


class Lesson(NamedTuple):
    row: int  # In the `Examples`.
    bought: bool
    weight: float = 1.0
    is_decision: bool = True  # Otherwise a past order, or an open title to set against those.


class Reason(NamedTuple):
    kind: str
    value: str
    speaks_for: bool
    bought: int
    decided: int
    ordered: int  # Among the past orders.


class Verdict(NamedTuple):
    score: float  # Log odds, as if purchases and rejections were equally common.
    reasons: list[Reason]
