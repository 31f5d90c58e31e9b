"""A library's whole configuration as files: the one that we ship, and import and export."""
