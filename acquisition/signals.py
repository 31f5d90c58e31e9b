from django.dispatch import Signal

# Sent once routing has committed new or changed cases, so that look-ups and checks are queued.
cases_routed = Signal()
