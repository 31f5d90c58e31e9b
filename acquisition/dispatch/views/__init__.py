"""Sending, the outbox, and what each publisher owes."""
