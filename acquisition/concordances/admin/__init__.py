from acquisition.concordances.admin import entries, lists, upkeep

__all__ = ["entries", "lists", "upkeep"]
