"""Workflows, regions, and the cases that every stage works on."""

from acquisition.models.case import Case, Event
from acquisition.models.home import Criterion, HomeArea
from acquisition.models.retention import Retention
from acquisition.models.workflow import Region, Workflow

__all__ = ["Case", "Criterion", "Event", "HomeArea", "Region", "Retention", "Workflow"]
