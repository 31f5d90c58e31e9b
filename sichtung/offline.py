"""SICHTUNG_OFFLINE=1: refuse every connection that is not to loopback."""

import functools
import ipaddress
import os
import sys
from typing import Any


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _refuse_remote(event: str, args: tuple[Any, ...]) -> None:
    if event == "socket.getaddrinfo":
        host = args[0]
        if host in (None, "0.0.0.0", "::"):  # Asked in order to listen.
            return
    elif event in ("socket.connect", "socket.sendto") and isinstance(args[1], tuple):
        host = args[1][0]
    else:
        return
    if not is_loopback(os.fsdecode(host)):
        raise PermissionError(f"SICHTUNG_OFFLINE is set, and {host} is not this machine")


@functools.cache
def enforce() -> None:
    os.environ["no_proxy"] = "*"  # A proxy on loopback would be a way out.
    sys.addaudithook(_refuse_remote)
