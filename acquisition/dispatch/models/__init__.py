"""The outbox, letter data, and the names of the other models with the label `dispatch`."""

from acquisition.dispatch.models.batch import Attachment, Batch, Line, Step
from acquisition.dispatch.models.promise import Promise
from acquisition.dispatch.models.terms import LetterTerms
from acquisition.exports.models import OrderField, OrderSubfield
from acquisition.staff.team import Team

__all__ = [
    "Attachment",
    "Batch",
    "LetterTerms",
    "Line",
    "OrderField",
    "OrderSubfield",
    "Promise",
    "Step",
    "Team",
]
