"""Knows which records are one publication, so that it is bought or claimed once.

In order: `replacements` (a record inherits the cases of one that it replaces), `sets` (which set
and series records only came along), `groups` (which records belong together), `covering` (one case
stands for them all).
"""
