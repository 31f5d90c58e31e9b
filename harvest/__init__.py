"""Getting titles: sources, OAI-PMH, file readers, and the mapping from MARC to a title."""
