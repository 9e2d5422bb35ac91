"""A notebook downloaded from the site marks its own exercises."""

import base64
import json
import re

import nbformat
import pytest
from conftest import ROOT
from kernels import gist, started

pytestmark = pytest.mark.xdist_group("kernel-exercises")

LESSON = """\
# Night

```nini
paper size 120 80
paper color navy
```

```nini
//| exercise: Add a moon.
data $secret 20
brush color cyan
paint circle [30,10] $secret
```

```nini
//| task: Add stars.
brush color white
```

```ninkasi
//| exercise: Say hello.
print("hello");
```
"""
MOON = "brush color cyan\npaint circle [30,10] 20"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.fixture(scope="module")
def night(nini, tmp_path_factory):
    folder = tmp_path_factory.mktemp("night")
    (folder / "01-night.md").write_text(LESSON)
    (folder / "course.toml").write_text('[words]\nwell_done = "<Bravo> !"')
    nini("build", folder)
    return nbformat.read(folder / "_site/01-night.ipynb", 4)


def code_cells(notebook):
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return {cell.id: (cell.source, cell.metadata) for cell in cells}


def test_a_cell_has_its_name_and_target_but_not_its_solution(night):
    nbformat.validate(night)
    moon, stars, hello = (cell.metadata.nini for cell in night.cells if "nini" in cell.metadata)
    assert (moon.version, moon.lesson, len(moon.names)) == (1, "01-night", 3)
    assert "target" not in stars and b"hello" in base64.b64decode(hello.target)
    assert not re.search("secret|30 -10 20|paint circle|print\\(", json.dumps(night))


def test_each_try_gets_its_verdict_under_its_picture(kernel, night):
    cells = code_cells(night)
    _, moon, stars = cells
    tries = [
        (cells[moon][0], "Not yet: A cyan circle is missing"),
        ("brush color red\npaint circle [30,10] 20", "It should be `cyan`. It comes from line 2."),
        (MOON, "<Bravo> !"),
        ("paint circle [30,10] 20", "the wrong colour"),
    ]
    for code, words in tries:
        kernel.tell({**cells, moon: (code, cells[moon][1])})
        result = kernel.run(code, moon)
        [(first, _), (second, verdict)] = result.gist
        assert (first, second) == ("picture", "verdict") and words in verdict, verdict
        assert "<Bravo>" not in result.all("display_data")[1]["data"]["text/html"]
        assert gist(kernel.in_background("redraw", moon)["outputs"]) == result.gist
    assert [kind for kind, _ in kernel.run("paint cirle", moon).gist] == ["error"]
    assert [kind for kind, _ in kernel.run(MOON, stars).gist] == ["picture"]


def test_without_the_extension_a_try_replaces_the_last(kernel, night):
    (paper, (code, _)), (moon, (_, metadata)), _ = code_cells(night).items()
    kernel.run(code, paper)

    def verdict(code, metadata):
        sent = kernel.send("execute_request", {"code": code}, metadata={"cellId": moon, **metadata})
        return kernel.finish(sent)

    assert "Not yet" in verdict("paint box [0,0] 30 30", metadata).gist[1][1]
    assert verdict(MOON, metadata).gist[1] == ("verdict", "<Bravo> !")
    damaged = verdict(MOON, {"nini": {**metadata.nini, "target": metadata.nini.target[:-9]}})
    assert damaged.picture and "cannot be marked here" in damaged.text("stderr")


@pytest.mark.parametrize("language", ["nini", "drawson", "oblivion", "ninkasi", "nilang"])
def test_the_courses_solutions_pass_and_its_starters_do_not(course_site, jupyter_home, language):
    marked = 0
    with started(language) as kernel:
        for path in sorted(course_site.rglob("*.ipynb")):
            notebook = nbformat.read(path, 4)
            if notebook.metadata.kernelspec.name != language:
                continue
            lesson = ROOT / "course" / path.relative_to(course_site).with_suffix(".md")
            blocks = [code for name, code in BLOCK.findall(lesson.read_text()) if name == language]
            solutions = [code for code in blocks if "| exercise:" in code]
            cells = code_cells(notebook)
            exercises = [id for id, (_, data) in cells.items() if "target" in data.get("nini", {})]
            for id, solution in zip(exercises, solutions, strict=True):
                starter, _ = cells[id]
                kernel.tell(cells)
                # Some starters never end.
                if language == "nini":
                    assert ("verdict", "Well done!") not in kernel.run(starter, id).gist, path
                assert kernel.run(solution, id).gist[-1] == ("verdict", "Well done!"), solution
                marked += 1
    assert marked > 0


@pytest.fixture(scope="module")
def course_site(nini, tmp_path_factory):
    site = tmp_path_factory.mktemp("course") / "site"
    nini("build", ROOT / "course", "-o", site)
    return site
