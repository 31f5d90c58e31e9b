"""Reports for the head of department, and the audit of the rules."""
