"""Whether two records describe the same publication. Nothing here imports Django."""
