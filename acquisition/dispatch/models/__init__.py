from acquisition.dispatch.models.batch import Attachment, Batch, Line, Step
from acquisition.dispatch.models.order_field import OrderField, OrderSubfield
from acquisition.dispatch.models.team import Team

__all__ = ["Attachment", "Batch", "Line", "OrderField", "OrderSubfield", "Step", "Team"]
