"""The desks at which librarians decide on titles and clerks settle claims.

Showing, in order: `desks` (folders), `listing` and `facets` (rows), `sidebar`, `sheet` (one title).
Deciding: `forms` and `notes` (what was typed), `selection` (for which cases), `actions` (whether
it is allowed), `decisions` (what it means), `moving` (to another workflow), `remembering` (for all
claims on a publisher), `changes` (the write), `undo`.
"""
