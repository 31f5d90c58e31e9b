"""The rule editor, the list of rules, and why a title went where it did."""
