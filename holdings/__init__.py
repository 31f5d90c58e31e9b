"""Does a library have a title: catalogues, SRU, local lists and matching."""
