from django.dispatch import Signal

# Sent once routing has committed new or changed cases, so that look-ups and checks are queued.
cases_routed = Signal()

# Sent with `title_ids` inside the transaction that routes them, once their cases are written.
routing_batch = Signal()

# Sent by the nightly clean-up with `before`: for each kind of retention, the oldest moment to keep.
cleaning_up = Signal()
