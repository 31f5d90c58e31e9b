"""A list's import and export, and the worklist."""
