"""Sources, their days and deliveries, and the titles."""

from harvest.models.day import HarvestDay
from harvest.models.delivery import Delivery, SetAside
from harvest.models.source import Source
from harvest.models.title import Access, Level, MediaType, StoredRecord, Title, Tombstone, Unrouted
from harvest.models.upload import Upload, UploadPart

__all__ = [
    "Access",
    "Delivery",
    "HarvestDay",
    "Level",
    "MediaType",
    "SetAside",
    "Source",
    "StoredRecord",
    "Title",
    "Tombstone",
    "Unrouted",
    "Upload",
    "UploadPart",
]
