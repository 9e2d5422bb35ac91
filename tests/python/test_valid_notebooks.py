"""Every notebook that nini writes passes nbformat's own validator, however the lesson was spelt."""

import json

import pytest
from kernels import LANGUAGES, ROOT
from nbconvert import HTMLExporter
from nbformat import reads
from nbformat.validator import iter_validate

KEYS = ["tags", "name", "format", "jupyter", "collapsed", "scrolled", "execution", "id"]
VALUES = [None, True, 7, "", "yes", "a, b", "a\nb", [], ["a", "a", "", 1, None, ["b,c"]], {"a": 1}]
METADATA = [{key: value} for key in KEYS for value in VALUES]


def valid(path):
    """Not `nbformat.validate`, which mends some faults before it looks."""
    notebook = json.loads(path.read_text(encoding="utf-8"))
    assert [error.message for error in iter_validate(notebook)] == [], path
    ids = [cell["id"] for cell in notebook["cells"]]
    assert len(set(ids)) == len(ids)
    metadata = notebook["metadata"]
    assert metadata["language_info"]["name"] == metadata["kernelspec"]["language"]
    return notebook


@pytest.fixture
def convert(nini, tmp_path):
    def converted(markdown):
        (tmp_path / "lesson.md").write_text(markdown)
        nini("convert", "lesson.md", "-o", "lesson.ipynb", cwd=tmp_path)
        return valid(tmp_path / "lesson.ipynb")

    return converted


@pytest.mark.parametrize(
    ("written", "tags"),
    [
        ("exercise", ["exercise"]),
        ("exercise, hide-input", ["exercise", "hide-input"]),
        ("[a, a, 2024]", ["a", "2024"]),
    ],
)
def test_tags_become_a_list(convert, written, tags):
    [cell] = convert(f"```{{code-cell}} nini\n:tags: {written}\n//| error: true\ndrw\n```")["cells"]
    assert cell["metadata"]["tags"] == [*tags, "raises-exception"]


def test_any_metadata_in_markdown(convert):
    parts = []
    for metadata in METADATA:
        [(key, value)] = metadata.items()
        pair = f"{key}={json.dumps(value)}"
        parts.append(f"<!-- #region {pair} -->\nSame\n<!-- #endregion -->")
        if key != "name":
            parts.append(f"```nini {pair}\ncalc(1)\n```")
    assert len(convert("\n\n".join(parts))["cells"]) == len(parts)


def test_any_metadata_and_attachments_in_a_download(nini, tmp_path):
    bundle = {"image/png": 5, "text/plain": ["a", 1], "text/html": ["a"], "application/json": {}}
    cells = [
        {"cell_type": "markdown", "id": "no good!", "source": "Same", "metadata": metadata}
        for metadata in METADATA
    ]
    cells += [
        {"cell_type": "code", "source": "calc(1)", "metadata": metadata, "attachments": {"a": {}}}
        for metadata in METADATA
        if "name" not in metadata
    ]
    # A download keeps only the attachments that its text names.
    last = "See attachment:a.png"
    cells.append({"cell_type": "markdown", "source": last, "attachments": {"a.png": bundle}})
    (tmp_path / "lesson.ipynb").write_text(json.dumps({"cells": cells}))
    nini("build", tmp_path)
    [download] = (tmp_path / "_site").rglob("*.ipynb")
    written = valid(download)["cells"]
    assert len(written) == 1 + len(cells)
    assert written[-1]["attachments"] == {"a.png": {"text/html": ["a"], "application/json": {}}}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_notebook_names_its_language(convert, language):
    info = convert(f"```{language}\n```")["metadata"]["language_info"]
    assert (info["name"], info["codemirror_mode"]) == (language, language)
    assert info["file_extension"] == "." + LANGUAGES[language]["extension"]


def test_nbconvert_does_not_take_a_lesson_for_python(convert):
    lesson = (ROOT / "course/1-first-pictures/1-paper-and-paint.md").read_text(encoding="utf-8")
    page, _ = HTMLExporter().from_notebook_node(reads(json.dumps(convert(lesson)), 4))
    assert "hl-scss" in page and "hl-ipython3" not in page
