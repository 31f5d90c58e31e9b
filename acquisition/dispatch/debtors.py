"""Moved to `acquisition.register.debtors`."""

from acquisition.register.debtors import Debtor, debtor_of, usual_names

__all__ = ["Debtor", "debtor_of", "usual_names"]
