"""The lists in which rules look up places, publishers, bodies and words.

A file goes through `files` (rows), `drafts` (unstored entries) and `changes` (plan and history).
`importing` leads it that way, and `transfer` finds the list and its reader. A title's value goes
through `keys` and `matching`.
"""
