from harvest.models.source import Source
from harvest.models.title import Access, MediaType, StoredRecord, Title

__all__ = ["Access", "MediaType", "Source", "StoredRecord", "Title"]
