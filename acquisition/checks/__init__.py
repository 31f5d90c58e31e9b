"""Asks `holdings` about cases, and keeps the answers with them.

In order: `due` or `listed` (which cases), `wanted` (what to ask), `check` (ask), `store` (keep
the answer), `settle` (a person overrules it).
"""
