"""Translated sites in a real browser, and translated notebooks in a real kernel."""

import gzip
import json
import re
import shutil

import mistune
import nbformat
import pytest
from conftest import ROOT, violations
from editing import block, says
from kernels import gist, plain, started
from playwright.sync_api import expect

pytestmark = pytest.mark.xdist_group("translation")

CASES = ROOT / "tests/cases/locales"
SHIPPED = sorted(path.stem for path in (ROOT / "engine/locales/po").glob("*.po"))
SLIP = "paint cirle [0,0] 9"
GREEK_LESSON = """\
# Ω

## Ψ

> [!TIP]
> Φ[^1]

[^1]: Χ

```nini
//| grid: true
paper size 200 100
paint circle [0,0] 20
```

```nini
//| error: true
paint cirle [0,0] 9
```

```nini
//| exercise: Ξ
//| hint: Θ
paper size 200 100
brush color red
// BEGIN SOLUTION
paint box [0,0] 40 20
// END SOLUTION
```

```nini
//| task: Σ
paper size 90 90
```
"""
# All that a page shows or says aloud, apart from code.
PROSE = """() => {
    const page = document.documentElement.cloneNode(true);
    const code = "script, style, pre, code, textarea, .copy-of-code, .form-text, .option-list";
    page.querySelectorAll(code).forEach((element) => (element.textContent = ""));
    const names = ["alt", "title", "aria-label", "aria-valuetext", "placeholder", "label"];
    const said = [...page.querySelectorAll("*")].flatMap((it) => names.map((name) => it.getAttribute(name)));
    const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) said.push(walker.currentNode.data);
    return said.join(" ").replace(/<\\/?p>/g, ""); // What stands in <noscript> is not parsed.
}"""
# Where a part of an element's text is shown.
MIDDLE = """(element, part) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(part));
    const [range, start] = [new Range(), walker.currentNode.data.indexOf(part)];
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + part.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
}"""
NAMES = {"Nini", "PNG", "SVG"}
KEYWORDS = """paper size color pen brush draw paint line box circle arc triangle polygon text sign
    rotate center order repeat data calc random rgb hsl"""


def in_greek(template):
    """Fills in a PO file with a language that has no Latin letters, but in code and placeholders."""
    lines, english = [], ""
    for line in template.splitlines():
        keyword, _, text = line.partition(" ")
        english = text if keyword.startswith("msgid") else english
        greek = re.sub(r"(`[^`]*`|\{\w+\}|\\.)|[A-Za-z]", lambda found: found[1] or "λ", english)
        lines.append(f"{keyword} {greek}" if keyword.startswith("msgstr") else line)
    return "\n".join(lines)


def english_on(page):
    without_pictures_words = re.sub("“[^”]*”", "", page.evaluate(PROSE))
    return set(re.findall(r"[A-Za-z]+", without_pictures_words)) - NAMES


@pytest.fixture(scope="module")
def greek(nini, tmp_path_factory):
    course = tmp_path_factory.mktemp("greek")
    (course / "1-Α").mkdir()
    (course / "1-Α/1.md").write_text(GREEK_LESSON)
    (course / "2.md").write_text("# Β\n")
    (course / "course.toml").write_text('title = "Γ"\nlanguage = "el"')
    nini("translate", "el", course)
    po = course / "_locales/el.po"
    po.write_text(in_greek(po.read_text()))
    assert "warning" not in nini("build", course).stderr
    return course / "_site"


def test_no_page_has_english_left(open_page, greek):
    pages = sorted(path for path in greek.rglob("*.html") if "_editor" not in path.parts)
    assert len(pages) >= 10
    page = open_page("about:blank")
    for path in pages:
        page.goto(path.as_uri())
        if path.name == "playground.html":
            expect(page.locator(".live")).to_have_attribute("aria-busy", "false")
        if path.name == "my-work.html":
            expect(page.locator(".my-work input").first).to_be_attached()
        allowed = set(KEYWORDS.split()) if path.name == "reference.html" else set()
        assert english_on(page) <= allowed, path
        assert page.locator("[lang=en]").count() == 0


def test_the_editor_has_no_english_left(open_page, greek):
    [lesson] = greek.glob("*/1.html")
    page = open_page(lesson.as_uri())
    box = block(page, 2)
    box.locator("button.edit").click()
    start = "paper size 200 100\nbrush color red\n"
    for code, shown in [
        (SLIP, ".mistake"),
        ("paint box [0,0] 60 20", ".verdict:not(.tip)"),
        ("paint box [0,0] 40 20", ".verdict.tip"),
    ]:
        box.locator("textarea").fill(start + code)
        expect(box.locator(f".notes:not(.stale) {shown}")).to_be_visible()
        assert english_on(page) == set()
    # This comes from the module in the page, and the rest from the one in the worker.
    box.locator("textarea").press_sequentially("\npaint circle ")
    expect(box.locator(".form-line .form-text")).to_contain_text("paint circle [x,y] λλλλλλ")


def test_arabic_runs_right_to_left_and_its_code_left_to_right(nini, open_page, tmp_path):
    nini("new", tmp_path, "--locale", "ar")
    nini("build", tmp_path)
    page = open_page((tmp_path / "_site/02-patterns.html").as_uri())
    box = block(page, 0)
    box.locator("button.edit").click()
    box.locator("textarea").fill("paint cirle [-20,5] 9")
    says(box, "paint circle [-20,5] 9")
    direction = "(element) => getComputedStyle(element).direction"
    assert box.locator(".mistake").evaluate(direction) == "rtl"
    for code in box.locator("textarea, .copy-of-code, .mistake code, .mistake pre").all():
        assert code.evaluate(direction) == "ltr"
        assert (code.text_content() or "").isascii()
    assert violations(page) == []
    box.locator(".fix button").click()
    expect(box.locator("textarea")).to_have_value("paint circle [-20,5] 9")


def test_arabic_names_and_digits_stay_in_the_order_of_their_line(open_page, greek):
    page = open_page((greek / "playground.html").as_uri())
    page.locator("textarea").fill("data $س 1\ndata $ص 2\npaint box [$س,$ص] ٣٠ ٩٠ 7 8")
    expect(page.locator(".mistake pre")).to_contain_text("٩٠")
    row = page.locator(".copy-of-code > div").last
    for line in [row, page.locator(".mistake pre")]:
        lefts = [line.evaluate(MIDDLE, part)[0] for part in ["س", "ص", "٣٠", "٩٠"]]
        assert lefts == sorted(lefts)

    def chosen_by_a_click_on(part):
        page.mouse.dblclick(*row.evaluate(MIDDLE, part))
        return page.locator("textarea").evaluate(
            "it => it.value.slice(it.selectionStart, it.selectionEnd)"
        )

    assert chosen_by_a_click_on("٣٠") == "٣٠"
    page.locator("textarea").fill("data $س 40\nsign red أحمد محمود")
    assert chosen_by_a_click_on("أحمد") == "أحمد"


def test_messages_that_did_not_come_are_fetched_again(open_page, greek, tmp_path):
    site = shutil.copytree(greek, tmp_path / "site")
    away = (site / "_editor/messages.js").rename(tmp_path / "away")
    page = open_page(next(site.glob("*/1.html")).as_uri())
    box = block(page, 0)
    box.locator("button.edit").click()
    expect(box.locator(".mistake")).to_be_visible()
    away.rename(site / "_editor/messages.js")
    box.locator("textarea").fill(SLIP)
    says(box, "circle")
    assert english_on(page) == set()


def test_every_module_runs_in_translation_and_search_forgives_spelling(nini, open_page, tmp_path):
    (tmp_path / "course.toml").write_text('language = "fr"')
    blocks = "```nini\nsign red A\n```\n\n```drawson\nfill rect 0 0 9 9;\n```"
    (tmp_path / "a.md").write_text(f"# A\n\nدائرة चाँद काग़ज़ 圆形\n\n{blocks}")
    nini("build", tmp_path)
    page = open_page((tmp_path / "_site/a.html").as_uri())
    for index, said in enumerate(["Signé", "Un dessin"]):
        block(page, index).locator("button.edit").click()
        picture = block(page, index).locator("canvas")
        expect(picture).to_have_attribute("aria-label", re.compile(said))
    page.goto((tmp_path / "_site/search.html").as_uri())
    for question in ["الدائره", "चांद कागज", "怎么画圆形"]:
        page.locator("form.search input").fill(question)
        expect(page.locator(".results a")).to_have_count(1)


def test_a_notebook_runs_right_to_left_and_its_words_stay_text(nini, tmp_path):
    names = ["exercise", "target", "hint", "tip", "open_task"]
    words = "".join(f'{name} = "<u>*{name}* :] <!--"\n' for name in names)
    (tmp_path / "course.toml").write_text(f'language = "ar"\n[words]\n{words}')
    (tmp_path / "1.md").write_text(GREEK_LESSON + "\n`[-1,2]`")
    nini("build", tmp_path)
    cells = nbformat.read(tmp_path / "_site/1.ipynb", 4).cells
    prose = [cell.source for cell in cells if cell.cell_type == "markdown"]
    pages = [mistune.html(markdown) for markdown in prose]
    assert all(page.startswith('<div dir="rtl">') for page in pages)
    shown = "".join(pages)
    assert "\u2066<code>[-1,2]</code>\u2069" in shown
    assert ' alt="&lt;u&gt;*target*' in shown
    assert "<u>" not in shown
    for name in names:
        assert f"&lt;u&gt;*{name}* :] &lt;!--" in shown


def test_a_translated_site_is_at_most_30_kb_heavier(nini, tmp_path):
    def weight(tag):
        (tmp_path / "course.toml").write_text(f'language = "{tag}"')
        nini("build", tmp_path)
        files = [path for path in (tmp_path / "_site").rglob("[!.]*") if path.is_file()]
        # The modules and the fonts are large, and the same in every language.
        text = [path for path in files if path.stat().st_size < 300_000]
        return sum(len(gzip.compress(path.read_bytes())) for path in text)

    (tmp_path / "1.md").write_text(GREEK_LESSON)
    english = weight("en")
    assert not (tmp_path / "_site/_editor/messages.js").exists()
    extra = {tag: weight(tag) - english for tag in SHIPPED}
    assert len(extra) == 6
    assert all(5_000 < more <= 30_000 for more in extra.values()), extra


def test_a_downloaded_notebook_speaks_its_courses_language(kernel, greek):
    [path] = greek.glob("*/1.ipynb")
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    cells = {it.id: (it.source, it.metadata) for it in notebook.cells if it.cell_type == "code"}
    exercise = next(id for id, (_, data) in cells.items() if "target" in data.get("nini", {}))
    assert "Did you mean" in plain("".join(kernel.run(SLIP).reply["traceback"]))
    kernel.tell({**cells, "added": SLIP})
    [mark] = kernel.in_background("check", "added")["marks"]
    answer = kernel.run("paper size 200 100\npaint box [0,0] 60 20", exercise)
    [_, (_, verdict)] = gist(message["content"] for message in answer.outputs)
    for text in [verdict, mark["message"], mark["place"], mark["offer"], *mark["hints"]]:
        assert "λ" in text
        assert not re.search("[A-Za-z]", re.sub("`[^`]*`", "", text)), text


def test_a_kernel_speaks_the_variable_until_a_stored_cell_names_a_language(
    jupyter_home, monkeypatch
):
    monkeypatch.setenv("NINI_LOCALE", "es")
    stored = json.loads((CASES / "cell-metadata-1.json").read_text())
    with started() as kernel:

        def told(metadata):
            request = kernel.send("execute_request", {"code": SLIP}, metadata=metadata)
            return plain("".join(kernel.finish(request).reply["traceback"]))

        assert "Línea 1" in told({})
        for damaged in [7, {"version": 1}, {"version": 1, "tag": "../x"}]:
            assert "Línea 1" in told({"nini_locale": damaged})
        assert "Oeddet ti'n golygu `circle`?" in told(stored)
        assert "Oeddet" in told({})
        assert "Ligne 1" in told({"nini_locale": {"version": 2, "tag": "fr-CA", "own": "?"}})
