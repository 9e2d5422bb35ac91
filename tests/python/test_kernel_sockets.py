"""The kernel among clients that are early, late, stuck, mistaken or gone."""

import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
import zmq
from jupyter_client import KernelManager
from jupyter_client.connect import write_connection_file
from kernels import ENDLESS, PATIENCE, Kernel, started, wait_until

pytestmark = pytest.mark.usefixtures("jupyter_home")


def address(kernel, name):
    return kernel.manager.ip, getattr(kernel.manager, f"{name}_port")


def connect(kernel, kind, name, **options):
    connection = zmq.Context.instance().socket(kind)
    connection.linger, connection.rcvtimeo = 0, PATIENCE * 1000
    for option, value in options.items():
        setattr(connection, option, value)
    connection.connect("tcp://{}:{}".format(*address(kernel, name)))
    return connection


def test_ipc_through_a_crash_and_a_shutdown():
    # pytest's own folders have names too long for a socket.
    with (
        tempfile.TemporaryDirectory() as folder,
        started(transport="ipc", ip=f"{folder}/k") as kernel,
    ):
        assert kernel.run("paper size 7 5").picture.size == (7, 5)
        kernel.client.stop_channels()
        kernel.process.kill()
        kernel.process.wait()
        assert len(os.listdir(folder)) == 5
        with subprocess.Popen(kernel.manager.format_kernel_cmd()) as successor:
            client = Kernel(kernel.manager)
            assert client.run("paper size 6 4").picture.size == (6, 4)
            assert client.ask("shutdown_request", channel="control")["status"] == "ok"
            client.client.stop_channels()
        assert (successor.returncode, os.listdir(folder)) == (0, [])


def test_an_empty_key_and_no_temporary_folder(monkeypatch):
    manager = KernelManager(kernel_name="nini")
    manager.session.key = b""
    manager.start_kernel(env={**os.environ, "TMPDIR": "/no/such/folder"})
    kernel = Kernel(manager)
    assert kernel.run("calc(2 + 2)").text() == "4\n"
    kernel.client.stop_channels()
    manager.shutdown_kernel()


def test_output_waits_for_a_first_subscriber_who_is_late():
    manager = KernelManager(kernel_name="nini")
    manager.start_kernel()
    client = manager.client()
    client.execute("calc(6 * 7)", reply=True, timeout=PATIENCE)
    heard = [client.get_iopub_msg(timeout=PATIENCE)["content"] for _ in range(6)]
    client.stop_channels()
    manager.shutdown_kernel()
    assert heard[:2] == [{"subscription": ""}, {"execution_state": "starting"}]
    assert heard[4:] == [{"name": "stdout", "text": "42\n"}, {"execution_state": "idle"}]


def test_a_subscriber_that_stops_reading_holds_up_nobody(kernel):
    kernel.run("calc(1)")
    with connect(kernel, zmq.SUB, "iopub", rcvhwm=1, rcvbuf=1024, subscribe=b"") as stuck:
        assert b"iopub_welcome" in stuck.recv_multipart()[3]
        # Each is echoed to subscribers; together they are more than the system will buffer.
        for _ in range(40):
            assert kernel.run("calc(5) // " + "x" * 1_000_000).text() == "5\n"
        kernel.send("shutdown_request", channel="control")
        assert kernel.process.wait(PATIENCE) == 0


def test_bad_messages_are_dropped_or_answered_and_never_fatal(kernel):
    session = kernel.client.session

    def frames(code):
        return session.serialize(session.msg("execute_request", {"code": code}))

    def signed(*parts):
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    kernel.run("data $n 0")
    once, forged = frames("data $n calc($n + 1)"), frames("data $n 50")
    forged[1] = forged[1][::-1]
    broken = [
        [b""],
        [b"<IDS|MSG>"],
        once[:4],
        signed(b"\xff", b"{}", b"{}", b"{}"),
        signed(*[b"[]"] * 4),
    ]
    with connect(kernel, zmq.DEALER, "shell") as shell:
        for message in [*broken, forged, once, once, frames(5)]:
            shell.send_multipart(message)
        replies = [json.loads(shell.recv_multipart()[5]) for _ in range(2)]
    assert [reply["status"] for reply in replies] == ["ok", "error"]
    assert replies[1]["execution_count"] == 2
    assert kernel.run("$n", something_new=True).text() == "1\n"

    for channel in ["shell", "control"]:
        assert kernel.outputs(kernel.send("future_request", channel=channel)) == []
        assert kernel.ask("kernel_info_request", channel=channel)["protocol_version"] == "5.5"


def test_there_are_no_comms(kernel):
    assert kernel.ask("comm_info_request") == {"status": "ok", "comms": {}}
    [closed] = kernel.outputs(kernel.send("comm_open", {"comm_id": "c", "target_name": "widget"}))
    assert (closed["msg_type"], closed["content"]["comm_id"]) == ("comm_close", "c")


def test_clients_that_come_and_go_leave_nothing_behind(kernel):
    kernel.run("calc(1)")
    process = psutil.Process(kernel.process.pid)
    # Its own stdin and control sockets may still be connecting.
    limit = process.num_fds() + 2
    for _ in range(10):
        for name in ["shell", "control", "iopub", "stdin", "hb"]:
            # As VS Code probes a port; closing with the greeting unread resets the connection.
            with socket.create_connection(address(kernel, name)) as probe:
                probe.recv(1)
        visitor = Kernel(kernel.manager)
        assert visitor.client.get_iopub_msg(timeout=PATIENCE)["msg_type"] == "iopub_welcome"
        assert visitor.run("calc(2)").text() == "2\n"
        visitor.start("paper size 500 500")
        visitor.client.stop_channels()
    wait_until(lambda: process.num_fds() <= limit)
    assert kernel.run("calc(3)").text() == "3\n"
    with connect(kernel, zmq.REQ, "hb") as heart:
        heart.send(b"ping")
        assert heart.recv() == b"ping"


def test_a_client_may_come_back_under_the_same_identity(kernel):
    session = kernel.client.session
    for _ in range(20):
        with connect(kernel, zmq.DEALER, "shell", identity=b"a browser tab") as shell:
            session.send(shell, "comm_info_request", {})
            assert b"comm_info_reply" in shell.recv_multipart()[2]


@pytest.mark.parametrize("how", ["message", "signal"])
def test_an_interrupt_stops_the_drawing_and_keeps_the_session(kernel, how):
    def interrupt():
        if how == "signal":
            kernel.process.send_signal(signal.SIGINT)
        else:
            kernel.send("interrupt_request", channel="control")
            assert kernel.client.get_control_msg(timeout=PATIENCE)["content"] == {"status": "ok"}

    kernel.run("paper size 30 20\ndata $n 7")
    request = kernel.start(ENDLESS)
    kernel.next_output(request, "execute_input")
    with connect(kernel, zmq.REQ, "hb") as heart:
        heart.send(b"ping")
        assert heart.recv() == b"ping"
    interrupt()
    assert kernel.client.get_shell_msg(timeout=PATIENCE)["content"]["ename"] == "Interrupted"
    assert kernel.run("draw circle [0,0] $n").picture.size == (30, 20)


def test_an_interrupt_when_idle_is_harmless(kernel):
    assert kernel.ask("interrupt_request", channel="control") == {"status": "ok"}
    assert kernel.run("paper size 30 20").picture.size == (30, 20)


@pytest.mark.parametrize(("channel", "restart"), [("control", True), ("shell", False)])
def test_a_shutdown_is_answered_even_during_a_drawing(kernel, channel, restart):
    kernel.next_output(kernel.start(ENDLESS), "execute_input")
    result = kernel.finish(kernel.send("shutdown_request", {"restart": restart}, channel), channel)
    assert result.reply == {"status": "ok", "restart": restart}
    assert kernel.process.wait(PATIENCE) == 0


@pytest.mark.parametrize("parent", ["os.getpid()", "'a handle, as on Windows'"])
def test_it_ends_when_jupyter_dies(nini_path, tmp_path, parent):
    file, _ = write_connection_file(str(tmp_path / "kernel.json"))
    # The shell stands for a launcher that stays between Jupyter and the kernel.
    command = ["sh", "-c", '"$@"; echo ended $?', "sh", str(nini_path), "kernel", "-f", file]
    script = f"import os, subprocess; os.putenv('JPY_PARENT_PID', str({parent})); subprocess.run({command})"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as jupyter:
        manager = KernelManager(connection_file=file)
        manager.load_connection_file()
        client = manager.client()
        client.kernel_info(reply=True, timeout=PATIENCE)
        client.stop_channels()
        jupyter.kill()
        assert jupyter.stdout.read() == b"ended 0\n"


def test_a_kernel_that_cannot_start_says_why(nini, tmp_path):
    file = tmp_path / "kernel.json"
    assert "kernel.json" in nini("kernel", "-f", file, status=2).stderr
    write_connection_file(str(file), key=b"k", signature_scheme="hmac-md5")
    assert "hmac-sha256" in nini("kernel", "-f", file, status=2).stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        write_connection_file(str(file), shell_port=port)
        assert f"127.0.0.1:{port}" in nini("kernel", "-f", file, status=2).stderr
    Path(file).write_text("{}")
    assert "missing field" in nini("kernel", "-f", file, status=2).stderr


def test_a_classroom_loses_no_output():
    def pupil(number):
        # A folder of sockets, since two kernels started at once can be promised the same port.
        with started(transport="ipc", ip=f"{folder}/{number}") as kernel:
            codes = [f"paper size {number + 1} {cell + 1}\ncalc({cell})" for cell in range(200)]
            results = map(kernel.finish, [kernel.start(code) for code in codes])
            return [(result.text(), result.picture.size) for result in results]

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(30) as pool:
        for number, seen in enumerate(pool.map(pupil, range(30))):
            assert seen == [(f"{cell}\n", (number + 1, cell + 1)) for cell in range(200)]
