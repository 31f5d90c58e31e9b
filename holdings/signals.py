from django.dispatch import Signal

# Sent inside the transaction that saves or deletes a local list, with its former `name`.
list_changed = Signal()
