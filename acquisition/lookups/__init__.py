"""Decides by a publisher's page whether a title is owed.

In order: `documents` (which page), `reading` with `visitor` and `pages` (what it says), `verdict`
(what that means), `judging` (the cases follow).
"""
