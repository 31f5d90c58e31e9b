"""Lists, their entries and their history in the admin."""

from acquisition.concordances.admin import entries, lists, upkeep

__all__ = ["entries", "lists", "upkeep"]
