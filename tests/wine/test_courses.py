"""Building, serving, checking and marking give on Windows what they give on Linux."""

import json
import re
import shutil
import time
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import urlopen

import pytest
from computer import assert_same_files, on_linux
from kernels import ROOT, wait_until

DOT = "```nini\n#| label: con\npaper size 40 30\npaint circle [0,0] {}\n```\n"


def write_lesson(folder, radius, name="été 1/à deux.md"):
    lesson = folder / "cours" / name
    lesson.parent.mkdir(parents=True, exist_ok=True)
    lesson.write_text(f"# Size {radius}\n\n{DOT.format(radius)}", newline="\r\n")


def test_the_whole_course_is_the_same_and_passes_its_snapshots(windows, tmp_path):
    for command in [["new", "mon cours", "--full"], ["build", "mon cours"]]:
        windows.nini(*command)
        on_linux(*command, cwd=tmp_path)
    assert_same_files(windows.folder / "mon cours", tmp_path / "mon cours")
    shutil.copytree(ROOT / "course/_snapshots", windows.folder / "mon cours/_snapshots")
    windows.nini("check", windows.spelt("mon cours"), "--deny-warnings")


def test_awkward_names_are_built_blessed_and_converted_alike(windows, tmp_path):
    long_name = "/".join(["a long name for a unit " * 4 + "!"] * 3) + "/deep.md"
    for folder in [windows.folder, tmp_path]:
        for name in ["été 1/à deux.md", "Wait....md", "Space .md", long_name]:
            write_lesson(folder, 9, name)
        (folder / "cours/été 1/_part.md").write_text("Included.")
        (folder / "cours/été 1/whole.md").write_text(
            "{{< include _part.md >}}\n\n[A](../Wait....md)"
        )
    convert = ["convert", "cours/été 1/à deux.md", "-o", "cours/copie.ipynb"]
    for command in [convert, ["check", "cours", "--bless"], ["build", "cours"]]:
        windows.nini(*command)
        on_linux(*command, cwd=tmp_path)
    assert_same_files(windows.folder / "cours", tmp_path / "cours")


def test_a_changed_picture_fails_the_check_of_its_unit(windows):
    write_lesson(windows.folder, 9)
    windows.nini("check", "cours", "--bless")
    write_lesson(windows.folder, 12)
    checking = windows.start("nini.exe", "check", "cours\\été 1", "--format", "json")
    said = windows.finish(checking, status=1)
    assert '"cours/été 1/à deux.md"' in json.dumps(
        json.JSONDecoder().raw_decode(said)[0], ensure_ascii=False
    )
    assert (windows.folder / "cours/_check/report.html").is_file()


def test_a_lesson_may_be_renamed_by_its_case_alone(windows):
    write_lesson(windows.folder, 9, "Sun.md")
    windows.nini("build", "cours")
    windows.nini("check", "cours", "--bless")
    (windows.folder / "cours/Sun.md").rename(windows.folder / "cours/sun.md")
    windows.nini("build", "cours")
    windows.nini("check", "cours", "--bless")
    windows.nini("check", "cours", "--deny-warnings")
    assert [page.name for page in windows.folder.glob("cours/_site/?un.html")] == ["sun.html"]


def test_the_site_may_not_go_over_the_lessons_however_it_is_spelt(windows):
    write_lesson(windows.folder, 9)
    said = windows.nini("build", "cours", "-o", windows.spelt("COURS"), status=2)
    assert "could overwrite the lessons" in said


def test_builds_at_once_take_turns(windows):
    write_lesson(windows.folder, 9)
    for build in [windows.start("nini.exe", "build", "cours") for _ in range(3)]:
        windows.finish(build)


@pytest.mark.parametrize(
    "command, held",
    [(["build"], "_site/été 1/à deux.html"), (["check", "--bless"], "_snapshots/été 1/*/*.png")],
)
def test_a_file_that_a_scanner_holds_is_waited_for(windows, command, held):
    write_lesson(windows.folder, 9)
    windows.nini(*command, "cours")
    [file] = (windows.folder / "cours").glob(held)
    before = file.read_bytes()
    write_lesson(windows.folder, 12)
    scanner = windows.hold(str(file.relative_to(windows.folder)))
    assert "another program has it open" in windows.nini(*command, "cours", status=2)
    assert file.read_bytes() == before

    waiting = windows.start("nini.exe", *command, "cours")
    # Either of these shows that the files are ready to be moved in.
    stages = ["_site/.nini/waiting/manifest", "_snapshots/.nini-bless-*/0.new"]
    wait_until(lambda: any(any((windows.folder / "cours").glob(stage)) for stage in stages))
    time.sleep(0.5)
    windows.finish(scanner)
    windows.finish(waiting)
    assert file.read_bytes() != before


def test_the_preview_opens_and_follows_a_save(windows):
    write_lesson(windows.folder, 9)
    server = windows.start("nini.exe", "serve", "cours", "--port", "0", "--open")
    [address] = windows.notes()
    assert address == next(filter(None, map(re.compile(r"http://\S+").search, server.stderr)))[0]

    def page(path):
        with urlopen(address + quote(path)) as response:
            return response.read().decode()

    assert "Size 9" in page("été 1/à deux.html")
    write_lesson(windows.folder, 12)
    wait_until(lambda: "Size 12" in page("été 1/à deux.html"))
    for path in ["..\\été 1\\à deux.md", windows.spelt("nini.exe"), "nul", ".nini\\manifest.json"]:
        with pytest.raises(HTTPError, match="404"):
            page(path)


def test_a_build_opens_its_front_page(windows):
    write_lesson(windows.folder, 9)
    assert "No browser" not in windows.nini("build", "cours", "--open")
    assert windows.notes() == [windows.spelt("cours\\_site\\index.html")]


def test_a_star_stands_for_many_hand_ins(windows):
    shutil.copytree(ROOT / "tests/cases/marking", windows.folder / "classe")
    windows.nini("mark", "classe\\course", "classe\\hand-ins\\*.ipynb")
    rows = (windows.folder / "_marks/marks.csv").read_text("utf-8-sig").splitlines()
    assert [row.split(",")[0] for row in rows] == ["Name", "Ben", "Cy"]


def test_a_class_gets_the_same_marks(windows, tmp_path):
    command = ["mark", "classe/course", "classe/hand-ins", "rendus é.zip"]
    for folder in [windows.folder, tmp_path]:
        hand_ins = shutil.copytree(ROOT / "tests/cases/marking", folder / "classe") / "hand-ins"
        shutil.make_archive(folder / "rendus é", "zip", hand_ins)
    windows.nini(*command)
    on_linux(*command, cwd=tmp_path)
    # The page names a hand-in as its own system spells the path.
    page = windows.folder / "_marks/index.html"
    page.write_bytes(page.read_bytes().replace(b"classe/hand-ins\\", b"classe/hand-ins/"))
    assert_same_files(windows.folder / "_marks", tmp_path / "_marks")

    windows.hold("_marks\\marks.csv")
    assert re.search("open in a spreadsheet|has it open", windows.nini(*command, status=2))
