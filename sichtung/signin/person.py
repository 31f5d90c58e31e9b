"""What a source of accounts says about someone, and how it says that it cannot."""

from dataclasses import dataclass

from jobs.errors import Problem


@dataclass(frozen=True)
class Person:
    subject: str  # Never changes and is never given to anybody else, unlike a name or an address.
    name: str = ""
    roles: frozenset[str] = frozenset()
    first_name: str = ""
    last_name: str = ""
    email: str = ""
    ticket: str = ""  # Lets Sichtung ask about the person again.


class Unavailable(Problem):
    """The source gave no usable answer. That never means that someone has left."""


class Revoked(Exception):
    """The provider no longer answers for this person, who may have left or just signed out."""
