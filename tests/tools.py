import os
import shutil
import socket
import time

import pytest

from jobs import runner


def need_tool(*names):
    """The path of the first program found. Without one the test is skipped, but fails in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return None


def exhaustive(*values):
    """A row of `parametrize` that only the exhaustive run takes."""
    return pytest.param(*values, marks=pytest.mark.exhaustive)


def run_now(kind, **params):
    """Executes a job in this process and returns the finished run."""
    return runner.execute(runner.create_inline(kind, params))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return result
