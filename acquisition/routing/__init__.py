"""Ordered rules put each title into a workflow, with a library, a region and a person.

`route` leads through these, in order: `plan` (a rule, compiled), `evaluate` with `locate` and
`assign` (what the rules say), `reconcile` (the cases follow). `preview` and `explain` stop before
the last.
"""
