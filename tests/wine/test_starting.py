"""Starting the program on Windows: by a double click, and from Jupyter."""

import json
import shutil

import pexpect
import pytest
from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager
from kernels import ENDLESS, PATIENCE, Kernel, wait_until


@pytest.mark.parametrize("parent, waits", [("explorer.exe", True), ("a shell.exe", False)])
def test_only_after_a_double_click_does_it_wait(windows, parent, waits):
    shutil.copy(windows.folder / "stand-in.exe", windows.folder / parent)
    command = [windows.spelt(parent), "start", "nini.exe"]
    options = {"cwd": windows.folder, "timeout": PATIENCE, "dimensions": (40, 200)}
    with pexpect.spawn("wine", command, **options) as window:
        window.expect("--full")
        assert window.expect([pexpect.EOF, "Enter"]) == waits
        if waits:
            assert window.expect([pexpect.TIMEOUT, pexpect.EOF], timeout=1) == 0
            window.send("\r")
            window.expect(pexpect.EOF)
        assert window.wait() == 2


def test_a_folder_that_swallows_its_closing_quote_is_explained(windows):
    advice = windows.nini("new", "mon cours\\").splitlines()[-1].partition("run: nini ")[2]
    assert advice == 'serve "mon cours\\." --open'
    windows.nini("build", "mon cours\\.")
    # What Windows PowerShell makes of `nini build '.\mon cours\' --open`.
    shell = windows.start("stand-in.exe", "start", 'nini.exe build ".\\mon cours\\" --open')
    assert "Leave off the \\" in windows.finish(shell, status=2)


def test_deep_nesting_has_stack_enough(windows):
    (windows.folder / "a.nini").write_text(f"paint circle [0,0] calc({'(' * 250}9{')' * 250})")
    windows.nini("run", "a.nini")
    assert (windows.folder / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_installed_kernel_draws_is_interrupted_and_ends(windows):
    windows.nini("install")
    file = windows.folder / "jupyter/kernels/nini/kernel.json"
    spec = json.loads(file.read_bytes())
    assert spec["argv"][0] == windows.spelt("nini.exe")
    file.write_text(json.dumps({**spec, "argv": ["wine", *spec["argv"]]}))

    specs = KernelSpecManager(kernel_dirs=[str(file.parents[1])])
    manager = KernelManager(kernel_name="nini", kernel_spec_manager=specs)
    manager.start_kernel()
    kernel = Kernel(manager)
    try:
        picture = kernel.run("paper size 30 20\npaper color #ff0000\nsign black Zoé", "a").picture
        assert (picture.size, picture.getpixel((0, 0))) == ((30, 20), (255, 0, 0, 255))
        request = kernel.start(ENDLESS, "b")
        kernel.next_output(request, "execute_input")
        manager.interrupt_kernel()
        assert kernel.reply_to(request)["status"] == "error"
        kernel.ask("shutdown_request", {"restart": False}, "control")
        assert kernel.process.wait(PATIENCE) == 0
    finally:
        kernel.client.stop_channels()
        manager.shutdown_kernel(now=True)
    windows.nini("uninstall")
    assert not file.parent.exists()


def test_the_kernel_ends_with_jupyter_though_a_launcher_stands_between(windows):
    manager = KernelManager(connection_file=str(windows.folder / "kernel.json"))
    manager.write_connection_file()
    # The outer stand-in is Jupyter, and the inner one is the wheel's launch.py.
    launcher = 'stand-in.exe launch "nini.exe kernel -f kernel.json"'
    jupyter = windows.start("stand-in.exe", "start", launcher)
    client = manager.client()
    client.kernel_info(reply=True, timeout=PATIENCE)
    client.stop_channels()
    jupyter.kill()
    wait_until(lambda: "nini.exe" not in windows.finish(windows.start("tasklist")))


def test_lab_writes_the_course_and_starts_jupyterlab_in_it(windows):
    shutil.copy(windows.folder / "stand-in.exe", windows.folder / "jupyter-lab.exe")
    windows.nini("lab")
    root, page = windows.notes()
    assert root == "--ServerApp.root_dir=" + windows.spelt("nini-course")
    assert (windows.folder / "nini-course" / page.split("/lab/tree/")[1]).is_file()
