"""Installs a wheel, and the repository, elsewhere. Each must run the demo and serve pages."""

import os
import re
import socket
import subprocess
import sys
import time
import venv
from pathlib import Path
from urllib.request import Request, urlopen

ROOT = Path(__file__).resolve().parents[1]


def check(requirement: str, folder: Path) -> None:
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / "bin"
    pinned = ["--constraint", ROOT / "constraints.txt"]
    subprocess.run([programs / "pip", "install", "--quiet", *pinned, requirement], check=True)
    environment = os.environ | {"SICHTUNG_HOME": str(folder / "home"), "PYTHONPATH": ""}
    demo = [programs / "sichtung", "demo"]
    subprocess.run([*demo, "--no-serve"], cwd=folder, env=environment, check=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with subprocess.Popen([*demo, "--port", str(port)], cwd=folder, env=environment) as server:
        try:
            check_pages(f"http://127.0.0.1:{port}")
        finally:
            server.terminate()
    print(f"{requirement} installs, runs the demo and serves styled German pages.")


def check_pages(address: str) -> None:
    page = fetch(f"{address}/accounts/login/")
    assets = re.findall(r'"(/static/[^"]+)"', page)
    assert "Anmelden" in page, "the translations are missing"
    assert any(asset.endswith(".css") for asset in assets), "the page has no style sheet"
    for asset in [*assets, "/static/admin/css/base.css"]:
        assert fetch(address + asset), f"{asset} is empty"


def fetch(address: str) -> str:
    for _ in range(120):
        try:
            with urlopen(Request(address, headers={"Accept-Language": "de"}), timeout=120) as reply:
                return reply.read().decode()
        except OSError as error:
            if not isinstance(getattr(error, "reason", None), ConnectionRefusedError):
                raise
            time.sleep(1)
    sys.exit(f"Nothing answers at {address}.")


if __name__ == "__main__":
    scratch = Path(sys.argv[1])
    subprocess.run([sys.executable, "-m", "build", "--outdir", scratch / "dist", ROOT], check=True)
    check(str(next((scratch / "dist").glob("*.whl"))), scratch / "from-wheel")
    check(f"git+{ROOT.as_uri()}", scratch / "from-git")
