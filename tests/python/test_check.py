"""`nini check` as a command: its flags, its formats, its report, and blesses that go wrong."""

import base64
import io
import json
import os
import resource
import shlex
import signal
import subprocess
from xml.etree import ElementTree

import pytest
import yaml
from conftest import ROOT
from PIL import Image
from playwright.sync_api import expect

AXE = ROOT / "target/tools/node_modules/axe-core/axe.min.js"
AWKWARD = 'a,b: 100% <&">.md'
RIPPLES = "```nini\npaper size 200 200\nrepeat 30\ndraw circle [0,0] calc(# * 3 + 1)\n```\n"


def sheet(code, size="40 30"):
    return f"```nini\npaper size {size}\n{code}\n```\n"


def files(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@pytest.fixture
def check(nini, tmp_path):
    return lambda *arguments, **options: nini("check", *arguments, cwd=tmp_path, **options)


@pytest.fixture
def faulty(tmp_path):
    (tmp_path / AWKWARD).write_text(sheet("paint cirle [0,0] 9") + "[a](<5%25%0A\x01]]\\>&.md>)\n")
    cells = [{"cell_type": "code", "source": "paper size 9 9\npaint circle [90,0] 1"}]
    metadata = {"kernelspec": {"name": "nini"}}
    (tmp_path / "b.ipynb").write_text(
        json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4})
    )


def test_flags_and_exit_codes(check, tmp_path):
    (tmp_path / "a.md").write_text(sheet("paint circle [90,0] 1 // far"))
    result = check()
    assert result.stdout == ""
    assert result.stderr.startswith("a.md:3:1: warning:")
    assert result.stderr.endswith("Checked 1 block in 1 lesson: passed, with 1 warning.\n")
    assert "--deny-warnings" in check("--deny-warnings", status=1).stderr
    assert "official Nini editor" in check("a.md", "--strict", status=1).stderr
    assert "none.md" in check("none.md", status=2).stderr
    (tmp_path / "a.md").write_text("```drawson\nwhile (1 < 2) {\n}\n```\n")
    assert "after 0.05 seconds" in check("--timeout", "0.05", status=1).stderr


@pytest.mark.usefixtures("faulty")
def test_json(check):
    result = json.loads(check("--format", "json", status=1).stdout)
    first, _, last = result.pop("faults")
    counts = {"lessons": 2, "blocks": 2, "errors": 2, "warnings": 1}
    assert result == dict(version=1, passed=False, report=None, blessed=None, **counts)
    assert "cirle" in first.pop("message")
    assert isinstance(first.pop("hints"), list)
    place = {"file": AWKWARD, "cell": None, "line": 3, "column": 7}
    assert first == dict(severity="error", fix="paint circle [0,0] 9", **place)
    assert (last["severity"], last["cell"], last["line"]) == ("warning", 1, 2)
    blessed = json.loads(check("b.ipynb", "--bless", "--format", "json").stdout)
    assert blessed["passed"]
    assert blessed["blessed"] == {"added": 1, "changed": 0, "removed": 0}


def test_every_format_shows_a_cure_of_several_lines_or_none(check, tmp_path):
    (tmp_path / "a.md").write_text(sheet("paint circle [0,0] 9 red\n}"))
    faults = json.loads(check("--format", "json", status=1).stdout)["faults"]
    assert [fault["fix"] for fault in faults] == ["brush color red\npaint circle [0,0] 9", ""]
    several, none = check("--format", "github", status=1).stdout.splitlines()
    assert several.endswith("%0ATry: brush color red%0A     paint circle [0,0] 9")
    assert none.endswith("%0ADelete this line.%0ATry:")
    for text in (check(status=1).stderr, check("--format", "junit", status=1).stdout):
        assert "  Try: brush color red\n       paint circle [0,0] 9\n" in text
        assert "  Delete this line.\n  Try:\n" in text


@pytest.mark.usefixtures("faulty")
def test_github_annotations(check):
    first, link, last = check("--format", "github", status=1).stdout.splitlines()
    assert first.startswith('::error file=a%2Cb%3A 100%25 <&">.md,line=3,col=7::')
    assert first.endswith("%0ATry: paint circle [0,0] 9")
    assert "5%25%0A" in link
    assert last.startswith("::warning file=b.ipynb::Cell 1, line 2: ")


@pytest.mark.usefixtures("faulty")
@pytest.mark.parametrize(("flags", "failures"), [([], 2), (["--deny-warnings"], 3)])
def test_junit(check, flags, failures):
    top = ElementTree.fromstring(check("--format", "junit", *flags, status=1).stdout)
    assert [suite.get("name") for suite in top] == ["course", AWKWARD, "b.ipynb"]
    for group in [top, *top]:
        assert int(group.get("tests")) == len(group.findall(".//testcase"))
        assert int(group.get("failures")) == len(group.findall(".//failure"))
    assert int(top.get("failures")) == failures
    assert top[1].find("*[@name='block-1']/failure").text.startswith(f"{AWKWARD}:3:7: error")


def test_the_report_shows_before_after_the_changed_pixels_and_the_code(check, tmp_path, browser):
    def write(color, extra, word):
        caption = "//| fig-cap: <script>document.title = 1</script>\n"
        square = sheet(f"paint box [0,0] 10 10\nbrush color {color}\npaint box [9.5,4.5] 1 1")
        poster = sheet(f"paint box [0,0] 10 10{extra}", "2000 100")
        (tmp_path / "a.md").write_text(square.replace("\n", "\n" + caption, 1) + poster)
        (tmp_path / "b.md").write_text(f"```nini\ndata $a {word}\n$a\n```\n")

    write("#ff0000", "", "<b>one")
    check("--bless")
    write("#fe0000", "\npaint box [501.5,0.5] 1 1", "<b>two")
    assert "open _check/report.html\n" in check(status=1).stderr
    alone = (tmp_path / "_check/report.html").rename(tmp_path / "alone.html")

    page = browser.new_page(viewport={"width": 360, "height": 700})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(alone.as_uri())
    expect(page.locator("h1")).to_have_text("3 blocks have changed")
    expect(page.locator("h3").first).to_contain_text("<script>document.title = 1</script>")
    expect(page.locator("del")).to_contain_text(["brush color #ff0000", "<b>one"])
    expect(page.locator("ins")).to_contain_text(["brush color #fe0000", "<b>two"])
    sources = page.evaluate("[...document.images].filter(i => i.naturalWidth).map(i => i.src)")
    before, after, changed, _, _, shrunk = (
        Image.open(io.BytesIO(base64.b64decode(source.split(",")[1]))).convert("RGB")
        for source in sources
    )
    assert (before.getpixel((29, 10)), after.getpixel((29, 10))) == ((255, 0, 0), (254, 0, 0))
    for picture in [changed, shrunk]:
        assert (1, changed.getpixel((29, 10))) in picture.getcolors()
    assert [url for url in requests if not url.startswith("data:")] == [alone.as_uri()]
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.add_script_tag(path=AXE)
    assert page.evaluate("axe.run().then(result => result.violations.map(it => it.id))") == []


def test_the_report_stays_out_of_git_and_the_site_and_goes_when_mended(nini, check, tmp_path):
    (tmp_path / "a.md").write_text(sheet("paint circle [0,0] 9"))
    check("--bless")
    (tmp_path / "a.md").write_text(sheet("paint circle [0,0] 8"))
    assert json.loads(check("--format", "json", status=1).stdout)["report"] == "_check/report.html"
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    status = subprocess.check_output(["git", "status", "--porcelain"], cwd=tmp_path, text=True)
    assert status.splitlines() == ["?? _snapshots/", "?? a.md"]
    nini("build", tmp_path)
    assert not [name for name in files(tmp_path / "_site") if "_check" in name or "_snap" in name]
    check("--bless")
    assert not (tmp_path / "_check").exists()


@pytest.mark.parametrize("obstacle", ["_check", "_check/report.html"])
def test_a_report_that_cannot_go_in_the_course_goes_elsewhere(check, tmp_path, obstacle):
    (tmp_path / "_snapshots").mkdir()
    (tmp_path / "a.md").write_text(sheet("paint circle [0,0] 9"))
    (tmp_path / obstacle).parent.mkdir(exist_ok=True)
    (tmp_path / obstacle).write_text("mine")
    result = check(status=1, env={**os.environ, "TMPDIR": str(tmp_path)})
    (report,) = tmp_path.glob("nini-report-*.html")
    assert str(report) in result.stderr
    assert "1 block is new" in report.read_text()
    assert (tmp_path / obstacle).read_text() == "mine"


@pytest.mark.parametrize("is_killed", [False, True])
def test_a_bless_that_fills_the_disk_or_is_killed_loses_nothing(check, tmp_path, is_killed):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if is_killed else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    def fail_to_bless():
        check("--bless", status=-signal.SIGXFSZ if is_killed else 2, preexec_fn=limit_files)

    (tmp_path / "a.md").write_text(sheet("paint circle [0,0] 9"))
    (tmp_path / "b.md").write_text(RIPPLES)
    fail_to_bless()
    assert not (tmp_path / "_snapshots").exists()
    check("--bless")
    before = files(tmp_path / "_snapshots")
    (tmp_path / "a.md").write_text(sheet("paint circle [0,0] 8"))
    (tmp_path / "b.md").write_text(RIPPLES.replace("30", "31"))
    fail_to_bless()
    assert files(tmp_path / "_snapshots").items() >= before.items()
    assert "2 errors" in check(status=1).stderr
    check("--bless")
    assert files(tmp_path / "_snapshots").keys() == before.keys()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["_snapshots", "a.md", "b.md"]


def test_a_new_course_passes_and_its_workflow_checks_builds_and_publishes(nini, check, tmp_path):
    nini("new", tmp_path)
    check("--bless", "--deny-warnings")
    jobs = yaml.safe_load((tmp_path / ".github/workflows/publish.yml").read_text())["jobs"]
    steps = jobs["build"]["steps"]
    commands = [shlex.split(it["run"]) for it in steps if it.get("run", "").startswith("nini ")]
    assert [command[1] for command in commands] == ["check", "build"]
    for command in commands:
        nini(*command[1:], cwd=tmp_path)
    kept = {it["uses"].split("@")[0]: it["with"].get("path") for it in steps if "with" in it}
    assert (tmp_path / kept["actions/upload-pages-artifact"] / "index.html").is_file()
    assert jobs["publish"]["needs"] == "build"
    assert jobs["publish"]["steps"][-1]["uses"].startswith("actions/deploy-pages@")

    (tmp_path / "03.md").write_text(sheet("paint circle [0,0] 9"))
    assert nini(*commands[0][1:], cwd=tmp_path, status=1).stdout.startswith("::error file=03.md")
    assert (tmp_path / kept["actions/upload-artifact"]).is_file()
