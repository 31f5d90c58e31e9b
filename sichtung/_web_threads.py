"""How many threads a web process has.

Python's threads take turns and slow each other down, so few serve more people in the same time.
More are started only while requests are stuck behind slow ones, such as downloads.
"""

import time
from typing import Any, NoReturn

USUAL = 2
_MOST = 8
_STUCK_SECONDS = 0.3


def relieve_for_ever(dispatcher: Any) -> NoReturn:
    """`dispatcher` is that of a waitress server."""
    count, first = USUAL, None
    while True:
        time.sleep(_STUCK_SECONDS)
        with dispatcher.lock:
            first, earlier = next(iter(dispatcher.queue), None), first
            is_idle = not dispatcher.active_count
        if first is not None and first is earlier:
            count = min(count + 1, _MOST)
        elif is_idle:
            count = USUAL
        dispatcher.set_thread_count(count)
