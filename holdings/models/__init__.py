"""Libraries, their catalogues and local lists, and the answers that these gave."""

from holdings.models.catalogue import Catalogue, Library
from holdings.models.check import Check, Finding, Holdings
from holdings.models.local_list import ListedTitle, LocalList

__all__ = ["Catalogue", "Check", "Finding", "Holdings", "Library", "ListedTitle", "LocalList"]
