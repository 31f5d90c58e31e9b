"""The calendar, uploads, and what a run has brought."""
