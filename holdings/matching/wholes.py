"""Tells a set or serial from one of its volumes, which may have the same title and ISBN."""

from holdings.matching import fields
from holdings.matching.description import Description
from holdings.matching.parts import SET, VOLUME


def are_whole_and_volume(left: Description, right: Description) -> bool:
    """One record says that it is a set or serial, and the other that it is a volume."""
    return _is_volume_of(left, right) or _is_volume_of(right, left)


def may_be_whole_and_volume(left: Description, right: Description) -> bool:
    """Many a volume does not say that it is one, but it counts its pages."""
    has_a_book = _is_book_beside(left, right) or _is_book_beside(right, left)
    return has_a_book or are_whole_and_volume(left, right)


def _is_volume_of(part: Description, whole: Description) -> bool:
    if part.serial or part.level == SET or whole.level == VOLUME:
        return False
    is_counted = bool(part.part_number) and not (whole.part_number or fields.is_set(part))
    return (fields.is_set(whole) or whole.serial) and (part.level == VOLUME or is_counted)


def _is_book_beside(book: Description, whole: Description) -> bool:
    is_book = fields.has_pages(book) and not (book.serial or book.level == SET)
    return is_book and (whole.serial or whole.level == SET)
