"""Peers without the key, on the ports of a kernel that the test started."""

import json
import socket
import struct
import time
from contextlib import ExitStack, suppress

import psutil
import pytest
import zmq
from jupyter_client import KernelManager
from kernels import ENDLESS, PATIENCE, Kernel, wait_until
from test_kernel_sockets import address, connect

pytestmark = pytest.mark.usefixtures("jupyter_home")

PORTS = ["shell", "control", "iopub", "stdin", "hb"]
MB = 2**20
MORE, LONG, COMMAND = 1, 2, 4
GREETING = (b"\xff" + bytes(8) + b"\x7f\x03\x00NULL").ljust(64, b"\0")


def claim(length, flags=0):
    return struct.pack(">BQ", flags | LONG, length)


def frame(body, flags=0):
    return claim(len(body), flags) + body


def handshake(port):
    kind = b"SUB" if port == "iopub" else b"DEALER"
    return GREETING + frame(
        b"\x05READY\x0bSocket-Type" + struct.pack(">I", len(kind)) + kind, COMMAND
    )


def stranger(kernel, port, sent=b""):
    """A connection that the kernel has greeted. The kernel may close it before all is `sent`."""
    peer = socket.create_connection(address(kernel, port), timeout=PATIENCE)
    with suppress(ConnectionError):
        peer.recv(64, socket.MSG_WAITALL)
        peer.sendall(sent)
    return peer


def wait_for_hang_up(peer):
    with peer, suppress(ConnectionError):
        while peer.recv(MB):
            pass


def megabytes(kernel):
    return psutil.Process(kernel.process.pid).memory_info().rss / MB


def assert_draws(kernel):
    assert kernel.run("paper size 7 5").picture.size == (7, 5)


def assert_a_newcomer_draws(kernel):
    newcomer = Kernel(kernel.manager)
    assert newcomer.client.get_iopub_msg(timeout=PATIENCE)["msg_type"] == "iopub_welcome"
    assert_draws(newcomer)
    assert newcomer.ask("interrupt_request", channel="control") == {"status": "ok"}
    newcomer.client.stop_channels()
    with connect(kernel, zmq.REQ, "hb") as heart:
        heart.send(b"ping")
        assert heart.recv() == b"ping"


@pytest.fixture
def ready(kernel):
    assert_draws(kernel)
    return kernel


def test_a_peer_that_passes_a_limit_is_dropped(ready):
    for port in PORTS:
        hello = handshake(port)
        for sent in [
            GREETING + claim(2**46),
            GREETING + claim(2**46, COMMAND),
            b"GET / HTTP/1.1\r\n" * 4,
            hello + claim(2**64 - 1),
            hello + claim(32 * MB + 1),
            hello + frame(b"a", MORE) + claim(2**64 - 1),
            hello + frame(bytes(MB), MORE) * 33,
            hello + frame(b"", MORE) * 1001,
            hello + claim(4097, COMMAND),
        ]:
            wait_for_hang_up(stranger(ready, port, sent))
    for topics in [[bytes(256)], [b"%d" % number for number in range(65)]]:
        wishes = b"".join(frame(b"\x01" + topic) for topic in topics)
        wait_for_hang_up(stranger(ready, "iopub", handshake("iopub") + wishes))
    assert_draws(ready)


def test_unfinished_messages_share_one_allowance(ready):
    before = megabytes(ready)
    with ExitStack() as stack:
        for port in ["shell", "control", "stdin", "hb"] * 8:
            sent = handshake(port) + claim(12 * MB) + bytes(12 * MB - 1)
            stack.enter_context(stranger(ready, port, sent))
        assert megabytes(ready) - before < 80
        # The first message of a real client, who is a stranger until it ends.
        with connect(ready, zmq.DEALER, "shell") as shell:
            ready.client.session.send(shell, "comm_info_request", {"padding": "x" * 20 * MB})
            assert b"comm_info_reply" in shell.recv_multipart()[2]


def test_a_client_with_the_key_may_send_more(ready):
    message = ready.client.session.msg("comm_info_request", {})
    ready.client.session.send(ready.client.shell_channel.socket, message, buffers=[bytes(100 * MB)])
    assert ready.finish(message["header"]["msg_id"]).reply["status"] == "ok"


@pytest.mark.parametrize("port", PORTS)
def test_a_crowd_keeps_nobody_out(ready, port):
    process = psutil.Process(ready.process.pid)
    before = process.num_fds()
    with ExitStack() as stack:
        for sent in [b"", handshake(port) + frame(b"\x01")] * 200:
            stack.enter_context(stranger(ready, port, sent))
        # Three of its own client's sockets may have been connecting still.
        wait_until(lambda: process.num_fds() <= before + 32 + 64 + 3)
        assert_draws(ready)
        assert_a_newcomer_draws(ready)


def test_crowds_on_every_port_leave_descriptors_for_a_newcomer(ready):
    psutil.Process(ready.process.pid).rlimit(psutil.RLIMIT_NOFILE, (256, 256))
    with ExitStack() as stack:
        for port in PORTS * 70:
            stack.enter_context(stranger(ready, port, handshake(port)))
        assert_draws(ready)
        assert_a_newcomer_draws(ready)


@pytest.mark.parametrize(
    ("port", "bait"),
    [
        ("hb", frame(bytes(1000))),
        ("iopub", frame(b"\x01" + bytes(200))),
        ("shell", frame(b"\x04PING" + bytes(1000), COMMAND)),
    ],
    ids=["echoes", "welcomes", "pongs"],
)
def test_a_peer_that_never_reads_is_no_longer_read(ready, port, bait):
    before = megabytes(ready)
    with stranger(ready, port, handshake(port)) as peer:
        peer.settimeout(0.5)
        with pytest.raises(TimeoutError):
            for _ in range(200):
                peer.sendall(bait * 1000)
        assert megabytes(ready) - before < 10
        assert_a_newcomer_draws(ready)


def test_subscribers_that_never_read_are_dropped_and_share_one_backlog(ready):
    before = megabytes(ready)
    stuck = [stranger(ready, "iopub", handshake("iopub") + frame(b"\x01")) for _ in range(20)]
    # Each request's header comes back twice, in its busy and its idle.
    ready.client.session.username = "x" * MB
    for _ in range(40):
        assert ready.ask("comm_info_request")["status"] == "ok"
    assert megabytes(ready) - before < 100
    for peer in stuck:
        wait_for_hang_up(peer)


def test_a_stranger_cannot_take_a_clients_replies(ready):
    with connect(ready, zmq.SUB, "iopub", subscribe=b"") as listener:
        signed_by_the_kernel = listener.recv_multipart()[1:]
    request = ready.start(ENDLESS)
    ready.next_output(request, "execute_input")
    identity = ready.client.session.bsession
    hello = b"\x05READY\x0bSocket-Type\0\0\0\x06DEALER\x08Identity"
    sent = GREETING + frame(hello + struct.pack(">I", len(identity)) + identity, COMMAND)
    *parts, last = signed_by_the_kernel
    sent += b"".join(frame(part, MORE) for part in parts) + frame(last)
    # Only a stranger is dropped for this, and only after the message before it has been read.
    wait_for_hang_up(stranger(ready, "shell", sent + claim(33 * MB)))
    ready.send("interrupt_request", channel="control")
    assert ready.client.get_shell_msg(timeout=PATIENCE)["content"]["ename"] == "Interrupted"


def test_the_log_cannot_be_flooded(tmp_path):
    manager = KernelManager(kernel_name="nini")
    with (tmp_path / "log").open("w") as log:
        manager.start_kernel(stderr=log)
    kernel = Kernel(manager)
    assert_draws(kernel)
    wait_for_hang_up(
        stranger(kernel, "shell", handshake("shell") + b"\0\0" * 10_000 + claim(2**46))
    )
    assert_draws(kernel)
    kernel.client.stop_channels()
    manager.shutdown_kernel()
    lines = (tmp_path / "log").read_text().splitlines()
    assert len(lines) == 23 and "10000 so far" in lines[-1]


def test_a_client_with_zmtp_heartbeats_keeps_its_connections_through_a_long_cell(ready):
    beats = {"heartbeat_ivl": 50, "heartbeat_timeout": 1000, "reconnect_ivl": -1}
    with (
        connect(ready, zmq.DEALER, "shell", **beats) as shell,
        connect(ready, zmq.DEALER, "control", **beats) as control,
        connect(ready, zmq.SUB, "iopub", subscribe=b"", **beats) as output,
    ):
        output.recv_multipart()
        request = ready.client.session.send(shell, "execute_request", {"code": ENDLESS})
        ready.next_output(request["header"]["msg_id"], "execute_input")
        time.sleep(1.5)
        ready.client.session.send(control, "interrupt_request", {})
        assert json.loads(shell.recv_multipart()[5])["ename"] == "Interrupted"
        while output.recv_multipart()[0] != b"error":
            pass


@pytest.mark.parametrize("half", [rb"\ud83d", rb"\ude00", b"\x80"])
def test_half_a_character_is_reported_in_a_cell_and_harmless_in_metadata(ready, half):
    session = ready.client.session
    session.pack = lambda part: json.dumps(part, default=str).encode().replace(b"HALF", half)
    request = ready.send("execute_request", {"code": "calc(1)"}, metadata={"cells": ["HALF"]})
    result = ready.finish(request)
    assert (result.text(), result.text("stderr")) == ("1\n", "")
    for code in ["calc(1)\nsign black HALF", "calc(1)\n// HALF", "calc(1)\nHALF"]:
        said = ready.run(code).text("stderr")
        assert "Line 2" in said and "half of a character" in said
