"""Firefox and WebKitGTK behind one small interface. Playwright drives only its own builds of them."""

import contextlib
import json
import os
import socket
import subprocess
import time
from pathlib import Path

from marionette_driver.marionette import Marionette
from selenium import webdriver
from selenium.webdriver.remote.file_detector import UselessFileDetector

PATIENCE = 30
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
FIREFOX_SETTINGS = {
    # The settings that are recommended for tests would let all files share one storage.
    "remote.prefs.recommended": False,
    "focusmanager.testmode": True,
    # Marionette needs this one of them to choose a file.
    "dom.file.createInChild": True,
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "app.update.enabled": False,
    "toolkit.telemetry.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "termsofuse.bypassNotification": True,
    "browser.preonboarding.enabled": False,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
}


def until(look, wanted=True):
    deadline = time.monotonic() + PATIENCE
    while (seen := look()) != wanted and time.monotonic() < deadline:
        time.sleep(0.1)
    assert seen == wanted, f"{seen!r} is not {wanted!r}"


class Browser:
    def find(self, selector):
        until(lambda: self.run("return !!document.querySelector(arguments[0])", selector))
        return self.driver.find_element("css selector", selector)

    def press(self, inside, label):
        """Clicks the button with this label."""
        find = """return [...document.querySelectorAll(arguments[0] + " button")]
            .find((button) => button.offsetParent && button.textContent === arguments[1])"""
        until(lambda: bool(self.run(find, inside, label)))
        button = self.run(find, inside, label)
        self.run("arguments[0].scrollIntoView({block: 'center'})", button)
        button.click()

    def type(self, selector, keys):
        # WebKit's driver drops a line break, but knows the Enter key.
        self.find(selector).send_keys(keys.replace("\n", "\ue007"))

    def middle(self, part):
        box = self.run("return arguments[0].getBoundingClientRect().toJSON()", part)
        return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)

    def expect(self, selector, *texts):
        """Waits until the elements that match hold these texts or values."""
        read = """return [...document.querySelectorAll(arguments[0])]
            .map((found) => found.type === "textarea" ? found.value : found.textContent)"""
        until(lambda: self.run(read, selector), list(texts))


class Firefox(Browser):
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads
        self.go = driver.navigate

    def run(self, script, *arguments):
        return self.driver.execute_script(script, arguments, sandbox=None)

    def drag(self, part, across):
        x, y = self.middle(part)
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(x, y).pointer_down().pointer_move(x + across, y).pointer_up().perform()

    @contextlib.contextmanager
    def another_tab(self):
        first = self.driver.current_window_handle
        self.driver.switch_to_window(self.driver.open("tab")["handle"])
        yield
        self.driver.close()
        self.driver.switch_to_window(first)

    def save_work(self):
        self.press("main", "Save my work")
        until(lambda: any(file.stat().st_size for file in self.downloads.glob("*.txt")))
        [file] = self.downloads.glob("*.txt")
        text = file.read_text(encoding="utf-8")
        file.unlink()
        return text


class WebKit(Browser):
    def __init__(self, driver):
        self.driver = driver
        self.go, self.run = driver.get, driver.execute_script

    def drag(self, part, across):
        x, y = self.middle(part)
        actions = webdriver.ActionChains(self.driver).w3c_actions
        mouse = actions.pointer_action
        mouse.move_to_location(x, y).pointer_down().move_to_location(x + across, y).pointer_up()
        actions.perform()

    @contextlib.contextmanager
    def another_tab(self):
        first = self.driver.current_window_handle
        self.driver.switch_to.new_window("tab")
        yield
        self.driver.close()
        self.driver.switch_to.window(first)

    def save_work(self):
        """MiniBrowser asks where to put a download, so the file is taken on its way there."""
        self.run(
            """window.saved = null;
            URL.createObjectURL = ((make) => (blob) => {
              if (blob.type.startsWith("text/plain")) blob.text().then((text) => (saved = text));
              return make(blob);
            })(URL.createObjectURL);
            HTMLAnchorElement.prototype.click = () => {};"""
        )
        self.press("main", "Save my work")
        until(lambda: self.run("return !!saved"))
        return self.run("return saved")


@contextlib.contextmanager
def firefox(folder):
    port, profile, downloads = free_port(), folder / "profile", folder / "downloads"
    profile.mkdir(exist_ok=True)
    downloads.mkdir(exist_ok=True)
    settings = FIREFOX_SETTINGS | {"marionette.port": port, "browser.download.dir": str(downloads)}
    lines = [f'user_pref("{key}", {json.dumps(value)});' for key, value in settings.items()]
    (profile / "user.js").write_text("\n".join(lines))
    command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile]
    with running(command) as process:
        driver = Marionette("127.0.0.1", port=port)
        driver.raise_for_port(4 * PATIENCE)
        driver.start_session()
        yield Firefox(driver, downloads)
        # Firefox writes its storage to disk only if it closes in good order.
        driver._send_message("Marionette:Quit", {"flags": ["eForceQuit"]})
        driver.delete_session(send_request=False)
        process.wait(PATIENCE)


@contextlib.contextmanager
def webkit(folder):
    port = free_port()
    homes = {f"XDG_{kind}_HOME": str(folder) for kind in ("DATA", "CACHE", "CONFIG")}
    environment = os.environ | homes | {"WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    with running(["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"], env=environment):
        until(lambda: is_listening(port))
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(max(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
        options.add_argument("--automation")
        driver = webdriver.Remote(f"http://127.0.0.1:{port}", options=options)
        # The browser is on this machine, so a chosen file needs no uploading.
        driver.file_detector = UselessFileDetector()
        yield WebKit(driver)
        driver.quit()


@contextlib.contextmanager
def running(command, **options):
    with subprocess.Popen(command, **QUIET, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
