"""Jupyter's own test suite for kernels, and its console."""

from typing import ClassVar

import jupyter_kernel_test
import pexpect
import pytest
from kernels import PATIENCE

pytestmark = pytest.mark.usefixtures("jupyter_home")


class TestNini(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "nini"
    file_extension = ".nini"
    code_hello_world = "data $greeting hello, world\n$greeting"
    code_stderr = "paper size 40 40\npaint circle [900,900] 5"
    code_generate_error = "draw cirlce [0,0] 5"
    code_inspect_sample = "draw circle"
    code_display_data: ClassVar = [{"code": "paper size 40 40", "mime": "image/png"}]
    completion_samples: ClassVar = [
        {"text": "pai", "matches": {"paint"}},
        {"text": "draw ci", "matches": {"circle"}},
        {"text": "pen color darkor", "matches": {"darkorange", "darkorchid"}},
    ]
    complete_code_samples: ClassVar = ["paper size 40 40", "repeat 2\ndraw circle [0,0] #"]
    incomplete_code_samples: ClassVar = ["repeat 3", "//| grid: true"]
    invalid_code_samples: ClassVar = ["drow circle"]
    code_execute_result: ClassVar = [{"code": "calc(6 * 7)"}, {"code": "calc(1 + 2)"}]
    code_history_pattern = "calc(6 ?*"
    supported_history_operations = ("tail", "range", "search")

    # Values are printed, help is not paged, and no instruction clears the output. The samples in
    # `code_execute_result` are for the test of history.
    test_execute_result = test_pager = test_clear_output = None


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "nini"
    support_iopub_welcome = True


def test_jupyter_console(monkeypatch):
    monkeypatch.setenv("PROMPT_TOOLKIT_NO_CPR", "1")
    monkeypatch.setenv("TERM", "xterm")
    arguments = [
        "--kernel=nini",
        "--no-confirm-exit",
        "--ZMQTerminalInteractiveShell.image_handler=None",
    ]
    with pexpect.spawn("jupyter-console", arguments, encoding="utf-8", timeout=PATIENCE) as console:
        console.expect("Type help")
        for number, typed, shown in [
            (1, "calc(1234 * 2)\r", "2468"),
            (2, "repeat 3\rpaint circle [0,0] 20\r", "circles"),
            (3, "drow circle [0,0] 5\r", "Try: "),
        ]:
            console.expect(rf"In \[\S*{number}\S*\]:")
            console.send(typed)
            console.expect(shown)
        console.expect(r"In \[\S*4\S*\]:")
        console.sendeof()
        console.expect(pexpect.EOF)
    assert console.exitstatus == 0
