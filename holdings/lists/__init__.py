"""Local lists: what a library has that its catalogues do not know."""
