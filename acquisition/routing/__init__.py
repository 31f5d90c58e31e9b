"""Ordered rules put each title into a workflow, with a library, a region and a person."""
