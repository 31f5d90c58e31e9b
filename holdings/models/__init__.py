from holdings.models.catalogue import Catalogue, Library
from holdings.models.check import Check, Holdings

__all__ = ["Catalogue", "Check", "Holdings", "Library"]
