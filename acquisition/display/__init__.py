"""A title as people read it, on a page, in a mail or in a spreadsheet."""

from acquisition.display.fields import FIELDS, DisplayField
from acquisition.display.subject_groups import SUBJECT_GROUPS, subject_group_label

__all__ = ["FIELDS", "SUBJECT_GROUPS", "DisplayField", "subject_group_label"]
