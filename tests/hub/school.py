"""A real JupyterHub on loopback, with the settings of install/hub. The benchmark uses it too."""

import base64
import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil  # type: ignore[import-untyped]
import websocket

SETTINGS = Path(__file__).resolve().parents[2] / "install/hub"
PATIENCE = 280


@dataclass
class Account:
    """Somebody's rights at the hub."""

    host: str
    name: str
    token: str

    def call(self, method: str, path: str, body: object = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        headers = {"Authorization": f"token {self.token}"}
        request = urllib.request.Request(f"http://{self.host}{path}", data, headers, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=PATIENCE) as response:
            return json.loads(response.read() or "null")

    def start_server(self) -> None:
        path = f"/hub/api/users/{self.name}"
        self.call("POST", f"{path}/server")
        wait_until(lambda: self.call("GET", path)["server"])

    @contextmanager
    def notebook(self, kernel: str | None = None) -> Iterator[Callable[[str], bytes]]:
        """Starts a kernel, and gives a function that runs a cell and returns its PNG."""
        kernels = f"/user/{self.name}/api/kernels"
        started = self.call("POST", kernels, {"name": kernel} if kernel else {})
        channels = websocket.create_connection(
            f"ws://{self.host}{kernels}/{started['id']}/channels",
            header={"Authorization": f"token {self.token}"},
            timeout=PATIENCE,
            http_no_proxy=["*"],
        )
        with closing(channels):
            yield lambda code: draw(channels, code)


@dataclass
class Hub:
    process: psutil.Process
    office: Account

    def enrol(self, name: str) -> Account:
        self.office.call("POST", f"/hub/api/users/{name}")
        token = self.office.call("POST", f"/hub/api/users/{name}/tokens", {})["token"]
        return Account(self.office.host, name, token)

    def processes(self) -> list[psutil.Process]:
        return [self.process, *self.process.children(recursive=True)]

    def kernels(self) -> list[psutil.Process]:
        return [each for each in self.processes() if "/runtime/kernel-" in " ".join(each.cmdline())]


@contextmanager
def running_hub(nini: str | Path) -> Iterator[Hub]:
    # Not under pytest's own folders, whose names are too long for a socket.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([nini, "install", "--prefix", folder], check=True, capture_output=True)
        ports, token = free_ports(3), secrets.token_hex(16)
        (folder / "trial.py").write_text(settings(folder, ports, token))
        with (folder / "log").open("w") as log:
            command = [sys.executable, "-m", "jupyterhub", "-f", "trial.py"]
            process = psutil.Popen(command, cwd=folder, stdout=log, stderr=log)
        hub = Hub(process, Account(f"127.0.0.1:{ports[0]}", "office", token))
        try:
            wait_until(lambda: process.poll() is not None or answers(hub.office))
            yield hub
        except BaseException:
            print((folder / "log").read_text(), file=sys.stderr)
            raise
        finally:
            stop(hub)


def settings(folder: Path, ports: list[int], token: str) -> str:
    """The shipped settings, on free ports and with no need of the computer's accounts."""
    environment = {"JUPYTER_PATH": f"{folder}/share/jupyter", "JUPYTER_CONFIG_PATH": str(SETTINGS)}
    scopes = ["admin:users", "tokens"]
    changes = {
        "JupyterHub.hub_port": ports[2],
        "JupyterHub.authenticator_class": "null",
        "JupyterHub.spawner_class": "simple",
        "JupyterHub.services": [{"name": "office", "api_token": token}],
        "JupyterHub.load_roles": [{"name": "office", "services": ["office"], "scopes": scopes}],
        "SimpleLocalProcessSpawner.home_dir_template": f"{folder}/{{username}}",
        "Spawner.environment": environment,
        "Spawner.args": ["--allow-root"] if os.geteuid() == 0 else [],
    }
    shipped = (SETTINGS / "jupyterhub_config.py").read_text()
    shipped = shipped.replace(":8000", f":{ports[0]}").replace(":8001", f":{ports[1]}")
    return shipped + "".join(f"c.{key} = {value!r}\n" for key, value in changes.items())


def draw(channels: websocket.WebSocket, code: str) -> bytes:
    request = uuid.uuid4().hex
    header = {"msg_id": request, "msg_type": "execute_request", "session": "", "version": "5.3"}
    content = {"code": code, "silent": False}
    message = {"header": header, "parent_header": {}, "metadata": {}, "content": content}
    channels.send(json.dumps({**message, "channel": "shell"}))
    heard: list[Any] = []
    while heard[-1:] != [{"execution_state": "idle"}]:
        answer = json.loads(channels.recv())
        if answer["parent_header"].get("msg_id") == request:
            heard.append(answer["content"])
    pictures = [part["data"]["image/png"] for part in heard if "image/png" in part.get("data", {})]
    if len(pictures) != 1:
        raise RuntimeError(f"The cell did not draw one picture: {heard}")
    return base64.b64decode(pictures[0])


def stop(hub: Hub) -> None:
    with suppress(psutil.NoSuchProcess):
        processes = hub.processes()
        hub.process.terminate()
        psutil.wait_procs([hub.process], timeout=30)
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        sockets = [
            stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)
        ]
        return [each.getsockname()[1] for each in sockets]


def answers(account: Account) -> bool:
    with suppress(urllib.error.URLError, ConnectionError):
        return "version" in account.call("GET", "/hub/api/")
    return False


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("The hub did not get ready")
        time.sleep(0.2)
