"""Readers for every form of MARC file, without Django."""

from harvest.readers.files import MarcFile, read_file
from harvest.readers.item import BadInput, Item, Unreadable

__all__ = ["BadInput", "Item", "MarcFile", "Unreadable", "read_file"]
