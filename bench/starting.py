"""A kernel's start as JupyterLab sees it: through a Jupyter Server with its usual settings."""

import json
import secrets
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import websocket
from jupyter_client.session import Session


@dataclass
class Server:
    port: int
    token: str

    def address(self, scheme: str, path: str) -> str:
        return f"{scheme}://127.0.0.1:{self.port}/api/{path}?token={self.token}"

    def ask(self, method: str, path: str, body: object = None) -> bytes:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address("http", path), data, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=60) as reply:
            return bytes(reply.read())

    def start_milliseconds(self, name: str) -> float:
        """From asking for a kernel until it answers on its WebSocket."""
        start = time.perf_counter()
        kernel = "kernels/" + json.loads(self.ask("POST", "kernels", {"name": name}))["id"]
        address = self.address("ws", f"{kernel}/channels")
        with closing(websocket.create_connection(address, timeout=60)) as channels:
            request = Session().msg("kernel_info_request") | {"channel": "shell"}
            channels.send(json.dumps(request, default=str))
            while json.loads(channels.recv())["msg_type"] != "kernel_info_reply":
                pass
            elapsed = time.perf_counter() - start
        self.ask("DELETE", kernel)
        return elapsed * 1000


@contextmanager
def running_server(folder: Path) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", 0)) as spare:
        server = Server(spare.getsockname()[1], secrets.token_hex())
    command = [sys.executable, "-m", "jupyter_server", "--allow-root", "--ip=127.0.0.1"]
    command += [f"--port={server.port}", f"--IdentityProvider.token={server.token}"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            wait_until_up(server)
            yield server
        finally:
            process.terminate()


def wait_until_up(server: Server) -> None:
    for _ in range(600):
        try:
            server.ask("GET", "status")
            return
        except OSError:
            time.sleep(0.1)
    raise RuntimeError("Jupyter Server did not start")
