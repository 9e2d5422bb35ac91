"""Fixtures and helpers for the tests that talk to a real kernel."""

import base64
import io
import json
import re
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest
from jupyter_client import KernelManager
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
WHEEL_DATA = ROOT / "install/wheel/data/share/jupyter"
[_languages] = WHEEL_DATA.glob("labextensions/*/static/languages.json")
LANGUAGES = {language["name"]: language for language in json.loads(_languages.read_text())}
# Only ever waited out by a test that is failing.
PATIENCE = 90
# Minutes of rendering from a moment of running.
ENDLESS = "paper size 9999 9999\nbrush color #ff000003\nrepeat 9999\npaint circle [#,0] 9000"


@pytest.fixture(scope="session")
def jupyter_home(nini, tmp_path_factory):
    """Points Jupyter at fresh folders in which every kernel is installed."""
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ["JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]:
            patch.setenv(name, str(home / name.lower()))
        patch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
        nini("install", "--all-languages")
        yield home


@pytest.fixture
def kernel(jupyter_home):
    with started() as running:
        yield running


@contextmanager
def started(name="nini", **settings):
    """A kernel that has only just been launched: nothing waits for it to be ready."""
    manager = KernelManager(kernel_name=name, **settings)
    manager.start_kernel()
    kernel = Kernel(manager)
    try:
        yield kernel
    finally:
        kernel.client.stop_channels()
        manager.shutdown_kernel()


class Kernel:
    """One client of a kernel."""

    def __init__(self, manager):
        self.manager = manager
        self.process = manager.provisioner.process
        self.client = manager.client(session=type(manager.session)(key=manager.session.key))
        self.client.start_channels(hb=False)

    def run(self, code, cell=None, deleted=(), **options):
        return self.finish(self.start(code, cell, deleted, **options))

    def start(self, code, cell=None, deleted=(), **options):
        metadata = {"cellId": cell, "deletedCells": list(deleted)} if cell else {}
        return self.send("execute_request", {"code": code, **options}, metadata=metadata)

    def ask(self, kind, content=None, channel="shell"):
        return self.finish(self.send(kind, content, channel), channel).reply

    def send(self, kind, content=None, channel="shell", metadata=None):
        message = self.client.session.msg(kind, content or {}, metadata=metadata)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def finish(self, request, channel="shell"):
        reply = getattr(self.client, f"get_{channel}_msg")(timeout=PATIENCE)
        assert reply["parent_header"]["msg_id"] == request
        return Result(reply["content"], self.outputs(request))

    def outputs(self, request):
        """What is published for a request, between its busy and its idle."""
        assert self.next_output(request)["content"] == {"execution_state": "busy"}
        outputs = []
        while (message := self.next_output(request))["msg_type"] != "status":
            outputs.append(message)
        assert message["content"] == {"execution_state": "idle"}
        return outputs

    def next_output(self, request, kind=None):
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            is_ours = message["parent_header"].get("msg_id") == request
            if is_ours and kind in (None, message["msg_type"]):
                return message


@dataclass
class Result:
    reply: dict
    outputs: list

    def all(self, kind):
        return [message["content"] for message in self.outputs if message["msg_type"] == kind]

    def text(self, stream="stdout"):
        return plain("".join(part["text"] for part in self.all("stream") if part["name"] == stream))

    @property
    def picture(self):
        assert self.reply["status"] == "ok", self.reply
        [display] = self.all("display_data")
        return decode(display["data"]["image/png"])


def decode(text):
    return Image.open(io.BytesIO(base64.b64decode(text))).convert("RGBA")


def plain(text):
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value
