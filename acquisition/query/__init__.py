"""One CQL dialect for rules, hints and searches, compiled to a condition on titles."""
