"""`nini serve`, and builds that go wrong or are cut short."""

import ctypes
import http.client
import json
import os
import re
import resource
import signal
import subprocess
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

DOT = "```nini\npaper size 40 30\npaint circle [0,0] {}\n```\n"


@pytest.fixture
def serve(nini_path, tmp_path):
    """Starts a server on the course in tmp_path, and gives its address and process."""
    started = []

    def start():
        command = [nini_path, "serve", tmp_path, "--port", "0"]
        started.append(subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
        for line in started[-1].stderr:
            if found := re.search(r"http://\S+/", line):
                return found[0], started[-1]
        pytest.fail("The server gave no address.")

    yield start
    for process in started:
        process.kill()
        process.communicate()


def get(url, path, **headers):
    connection = http.client.HTTPConnection(urlsplit(url).netloc)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in found}


def test_the_page_follows_each_save_and_shows_faults(serve, browser, tmp_path):
    expect.set_options(timeout=30_000)
    lesson = tmp_path / "index.md"
    lesson.write_text("# Broken from the start\n```nini\ndrw <b>\n```")
    page = browser.new_page()
    page.goto(serve()[0])
    expect(page.get_by_role("alert")).to_contain_text("index.md:3:1: error")
    expect(page.get_by_role("alert")).to_contain_text("drw <b>")
    lesson.write_text("# Mended\n" + DOT.format(5))
    expect(page.locator("h1")).to_have_text("Mended")
    (tmp_path / "course.toml").write_text("title = ")
    expect(page.get_by_role("alert")).to_contain_text("course.toml:1:")
    expect(page.locator("h1")).to_have_text("Mended")
    (tmp_path / "course.toml").write_text("title = 'Art club'")
    expect(page.locator(".brand")).to_have_text("Art club")
    expect(page.get_by_role("alert")).to_have_count(0)
    page.close()


def test_only_a_real_change_rebuilds(serve, browser, tmp_path):
    (tmp_path / "index.md").write_text(DOT.format(5))
    url, _ = serve()
    first = json.loads(get(url, "/.nini/status")[1])["site"]
    (tmp_path / ".index.md.swp").write_text("an editor's own file")
    (tmp_path / "_site/CNAME").write_text("in the site")
    page = browser.new_page()
    page.goto(url)
    # Each of the page's questions comes two looks at the course after the last.
    for _ in range(5):
        with page.expect_response("**/status") as answer:
            pass
        assert answer.value.json()["site"] == first
    page.close()


def test_only_the_site_is_served_and_only_on_loopback(serve, nini, tmp_path):
    (tmp_path / "unit").mkdir()
    (tmp_path / "unit/a b?.md").write_text("Hello")
    (tmp_path / "_answers.txt").write_text("secret")
    url, process = serve()
    (tmp_path / "_site/link.txt").symlink_to(tmp_path / "_answers.txt")
    listening = psutil.Process(process.pid).net_connections()
    assert {socket.laddr.ip for socket in listening} == {"127.0.0.1"}
    assert "Hello" in get(url, "/unit/a%20b%3F.html?x=1")[1]
    assert [get(url, path)[0] for path in ["/unit", "/unit/"]] == [302, 200]
    for path in ["/../_answers.txt", "/%2e%2e/_answers.txt", "/link.txt", "/.nini/manifest.json"]:
        status, body = get(url, path)
        assert status == 404 and "This page is not here" in body
    assert get(url, "/", Host="elsewhere.example")[0] == 403
    assert "--port" in nini("serve", tmp_path, "--port", urlsplit(url).port, status=2).stderr


def write_lessons(folder, radius, count=60):
    for number in range(count):
        (folder / f"{number}.md").write_text(DOT.format(radius + number / 100))


@pytest.mark.parametrize("moment", ["drawing", "moving"])
def test_a_killed_build_leaves_whole_files_and_the_next_recovers(nini, nini_path, tmp_path, moment):
    course, site = tmp_path / "course", tmp_path / "site"
    course.mkdir()
    write_lessons(course, 5, count=30)
    nini("build", course, "-o", site)
    before, record = files(site), (site / ".nini/manifest.json").stat().st_ino
    write_lessons(course, 7)
    nini("build", course, "-o", tmp_path / "after")

    def is_time():
        if moment == "drawing":
            return (site / ".nini/waiting/files/_pictures/3").exists()
        return (site / ".nini/manifest.json").stat().st_ino != record

    with subprocess.Popen([nini_path, "build", course, "-o", site]) as build:
        while build.poll() is None and not is_time():
            pass
        build.kill()
    after = files(tmp_path / "after")
    for name, contents in files(site).items():
        assert name.startswith(".nini") or contents in (before.get(name), after.get(name)), name

    (course / "59.md").unlink()
    nini("build", course, "-o", site)
    nini("build", course, "-o", tmp_path / "clean")
    assert files(site) == files(tmp_path / "clean")


def test_a_write_that_fails_damages_nothing(nini, tmp_path):
    def run_out_of_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    write_lessons(tmp_path, 5, count=3)
    nini("build", tmp_path)
    nini("convert", tmp_path / "0.md", "-o", tmp_path / "_copy.ipynb")
    (tmp_path / "0.md").write_text("Many words. " * 500 + "\n" + DOT.format(9))
    before = files(tmp_path)
    for command in [["build"], ["convert", "0.md", "-o", "_copy.ipynb"], ["new", "fresh"]]:
        result = nini(*command, cwd=tmp_path, status=2, preexec_fn=run_out_of_room)
        assert "Cannot write" in result.stderr
        assert files(tmp_path) == before


def obey_permissions():
    """Root may write anywhere, unless it gives that up."""
    if os.geteuid() == 0:
        drop_capability, override_permissions = 24, 1
        assert ctypes.CDLL(None).prctl(drop_capability, override_permissions, 0, 0, 0) == 0


@pytest.mark.parametrize("folder", ["_site", "_site/.nini", "_site/_pictures/2"])
def test_a_read_only_folder_gets_a_message_and_damages_nothing(nini, tmp_path, folder):
    write_lessons(tmp_path, 5, count=3)
    nini("build", tmp_path)
    write_lessons(tmp_path, 9, count=3)
    before = files(tmp_path)
    (tmp_path / folder).chmod(0o555)
    assert "read-only" in nini("build", tmp_path, status=2, preexec_fn=obey_permissions).stderr
    assert files(tmp_path) == before


def test_exit_codes_tell_a_lessons_fault_from_wrong_usage(nini, tmp_path):
    (tmp_path / "a.md").write_text("[gone](b.md)\n" + DOT.format(5))
    assert nini("build", cwd=tmp_path).stderr.startswith("a.md:1:1: warning: ")
    (tmp_path / "a.md").write_text("```nini\nrepeat 999\nrepeat 999\ndraw circle [0,0] 5\n```")
    result = nini("build", "--timeout", "0.001", cwd=tmp_path, status=1)
    assert "ran out of time" in result.stderr and "\x1b" not in result.stderr
    for arguments in [
        ["build", "gone"],
        ["build", "-o", "."],
        ["convert", "gone.md", "-o", "a.ipynb"],
    ]:
        assert nini(*arguments, cwd=tmp_path, status=2).stderr.startswith("error: ")


def test_drafts_are_shown_as_such_and_never_land_in_the_site(serve, browser, tmp_path):
    (tmp_path / "index.md").write_text("Welcome")
    url, _ = serve()
    page = browser.new_page()
    page.goto(url)
    (tmp_path / "next.md").write_text("---\ntitle: Next term\ndraft: true\n---\nUnfinished")
    page.get_by_role("link", name="Next term (Draft)").first.click()
    expect(page.locator("article")).to_contain_text("left out of the site")
    site = [path for path in (tmp_path / "_site").rglob("*") if path.is_file()]
    assert site and not any(b"Next term" in path.read_bytes() for path in site)
    (tmp_path / "next.md").write_text("# Next term\n\nFinished")
    expect(page.locator("article")).to_have_text("Finished")
    page.close()


def test_an_include_is_followed_even_before_it_exists(serve, browser, tmp_path):
    (tmp_path / "index.md").write_text("Hello\n\n{{< include _parts/a.md >}}")
    url, _ = serve()
    page = browser.new_page()
    page.goto(url)
    expect(page.get_by_role("alert")).to_contain_text("no file")
    (tmp_path / "_parts").mkdir()
    for words in ["First", "Second time"]:
        (tmp_path / "_parts/a.md").write_text(words)
        expect(page.locator("article")).to_contain_text(words)
    page.close()
