"""A notebook and the site show the same pixels for the same cells."""

import re
import subprocess
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup
from kernels import ROOT, decode, started
from nbclient import NotebookClient
from PIL import Image

pytestmark = [pytest.mark.usefixtures("jupyter_home"), pytest.mark.xdist_group("pixels")]

COURSE = ROOT / "course"
LESSONS = [str(path.relative_to(COURSE)) for path in sorted(COURSE.glob("[!_]*/*.md"))]
# An open task has no picture on the page until the pupil edits it.
HIDDEN = re.compile(r"^(//|#)\| *((output|include): *false|task:)", re.MULTILINE)
CELLS = [
    "data $ink #20408080",
    (ROOT / "tests/cases/nini/bench/lesson.nini").read_text(),
    "//| grid: true\npen color $ink\nrepeat 9\ndraw circle [0,0] calc(# * 20 + 5)",
    "//| error: true\npaint box [0,0] 99 99\ndrow box",
    "//| eval: false\npaint box [0,0] 99 99",
    "sign black Zoë",
    "brush color hsl(# * 40, random(50, 90), 60)\nrepeat 9\npaint text [random(-99, 99),0] 20 #",
    "//| seed: 7\npaint polygon [0,0] [random(9, 99),0] [50,random(9, 99)] [0,20]",
    "paper size 2001 1201\npaper color transparent\nbrush color $ink\npaint circle [0,0] 500",
]


def pictures_on(page):
    images = BeautifulSoup(page.read_text(), "html.parser").select(".block .result img")
    return [Image.open(page.parent / unquote(image["src"])).convert("RGBA") for image in images]


def pictures_among(outputs):
    return [decode(output["data"]["image/png"]) for output in outputs if "data" in output]


def save_notebook(path, codes):
    kernel = {"kernelspec": {"name": "nini", "display_name": "Nini", "language": "nini"}}
    cells = [nbformat.v4.new_code_cell(code) for code in codes]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)
    return nbformat.read(path, 4)


def test_nbclient_and_the_site_agree(nini, tmp_path):
    notebook = NotebookClient(save_notebook(tmp_path / "sun.ipynb", CELLS)).execute()
    shown = pictures_among(output for cell in notebook.cells for output in cell.outputs)
    nini("build", tmp_path)
    assert len(shown) == 6 and shown == pictures_on(tmp_path / "_site/sun.html")


def test_nbconvert_fills_in_pictures_and_errors(tmp_path):
    save_notebook(tmp_path / "sun.ipynb", ["paper size 30 20\npaint box [0,0] 9 9", "drow box"])
    command = ["jupyter-nbconvert", "--execute", "--allow-errors", "--to=html", "sun.ipynb"]
    subprocess.run(command, cwd=tmp_path, check=True)
    page = BeautifulSoup((tmp_path / "sun.html").read_text(), "html.parser")
    [image] = page.select(".jp-OutputArea img")
    assert decode(image["src"].partition(",")[2]).size == (30, 20)
    assert "Line 1: error" in page.select(".jp-OutputArea")[1].text


@pytest.fixture(scope="module")
def site(nini, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course") / "site"
    nini("build", COURSE, "-o", folder)
    return folder


@pytest.mark.parametrize("lesson", [name for name in LESSONS if not name.endswith("index.md")])
def test_run_all_gives_the_pictures_of_the_course(nini, site, tmp_path, lesson):
    nini("convert", COURSE / lesson, "-o", tmp_path / "lesson.ipynb")
    notebook = nbformat.read(tmp_path / "lesson.ipynb", 4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    shown = []
    with started(notebook.metadata.kernelspec.name) as kernel:
        for cell in cells:
            result = kernel.run(cell.source, cell.id)
            assert result.reply["status"] == "ok", cell.source
            if not HIDDEN.search(cell.source):
                shown += pictures_among(result.all("display_data"))
    assert shown and shown == pictures_on((site / lesson).with_suffix(".html"))
