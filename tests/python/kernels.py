"""Fixtures and helpers for the tests that talk to a real kernel."""

import base64
import io
import json
import re
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from uuid import uuid4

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
        self.fresh_ids = []

    def run(self, code, cell=None, deleted=(), **options):
        return self.finish(self.start(code, cell, deleted, **options))

    def start(self, code, cell=None, deleted=(), **options):
        metadata = {"cellId": cell, "deletedCells": list(deleted)} if cell else {}
        return self.send("execute_request", {"code": code, **options}, metadata=metadata)

    def tell(self, cells, active=None):
        """Lists a notebook's cells as the extension does: `{id: code}` or `{id: (code, metadata)}`."""
        texts = {id: (cell, {}) if isinstance(cell, str) else cell for id, cell in cells.items()}
        listed = [{"id": id, "code": code, "metadata": data} for id, (code, data) in texts.items()]
        self.send("nini_cells", {"version": 1, "cells": listed, "active": active})

    def in_background(self, what, cell):
        return self.reply_to(self.send(f"nini_{what}_request", {"cell": cell}))

    def reply_to(self, request, channel="shell"):
        reply = getattr(self.client, f"get_{channel}_msg")(timeout=PATIENCE)
        assert reply["parent_header"]["msg_id"] == request
        return reply["content"]

    def run_afresh(self, codes):
        """What each cell shows when they run from the top, with no trace of any earlier cell."""
        deleted = self.fresh_ids
        self.fresh_ids = [uuid4().hex for _ in codes]
        cells = zip(codes, self.fresh_ids, strict=True)
        requests = [self.start(code, id, deleted, stop_on_error=False) for code, id in cells]
        return [self.finish(request).gist for request in requests]

    def ask(self, kind, content=None, channel="shell"):
        return self.finish(self.send(kind, content, channel), channel).reply

    def send(self, kind, content=None, channel="shell", metadata=None):
        message = self.client.session.msg(kind, content or {}, metadata=metadata)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def finish(self, request, channel="shell"):
        return Result(self.reply_to(request, channel), self.outputs(request))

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

    @property
    def gist(self):
        return gist(message["content"] for message in self.outputs)


def gist(outputs):
    """The pictures, verdicts, printed text and errors among a cell's outputs, without their advice."""
    shown = []
    for output in outputs:
        if "image/png" in output.get("data", {}):
            shown.append(("picture", output["data"]["image/png"]))
        elif "data" in output:
            shown.append(("verdict", "".join(output["data"]["text/plain"])))
        elif "evalue" in output:
            shown.append(("error", output["evalue"]))
        elif output.get("name") == "stdout":
            shown.append(("text", output["text"]))
    return shown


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
