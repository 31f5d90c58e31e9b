"""The outbox, and the names of the other models with the label `dispatch`."""

from acquisition.dispatch.models.batch import Attachment, Batch, Line, Step
from acquisition.exports.models import OrderField, OrderSubfield
from acquisition.staff.team import Team

__all__ = ["Attachment", "Batch", "Line", "OrderField", "OrderSubfield", "Step", "Team"]
