"""The built site in a real browser: over http under a sub-path, and on file://."""

import functools
import http.server
import threading
from urllib.parse import parse_qs, unquote, urlsplit

import nbformat
import pytest
from conftest import DESKTOP, ROOT, violations
from playwright.sync_api import expect

PHONE = {"width": 360, "height": 700}

PROSE = """# Été & <kbd>co</kbd>

我们来画一个圆形。 Straße[^1], with `<img src=x onerror=alert(1)>` and [a link](../02-patterns.md).

#### A deep heading

| Colour | Code |
|---|---|
| Red | `#f00` |

- [x] Paper
- [ ] Brush

> [!WARNING]
> Wet paint.

<details><summary>More</summary>

```nini
data $long calc(1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 + 10 + 11 + 12 + 13 + 14 + 15 + 16 + 17 + 18)
$long
```

</details>

[^1]: A street.
"""
PROSE_PAGE = "03%20unit/why%3F%20%23%C3%A9.html"
PAGES = ["index.html", "01-first-picture.html", "02-patterns.html", PROSE_PAGE]
PAGES += ["03%20unit/index.html", "gallery.html", "reference.html", "search.html?q=paint"]


@pytest.fixture(scope="module")
def site(nini, tmp_path_factory):
    top = tmp_path_factory.mktemp("site")
    nini("new", top / "course")
    (top / "course/03 unit").mkdir()
    (top / "course/03 unit/why? #é.md").write_text(PROSE, encoding="utf-8")
    said = nini("build", top / "course", "-o", top / "www/school/art").stderr
    assert "with 1 warning." in said and "Windows does not allow the name `why? #é.md`" in said
    return top / "www/school/art"


@pytest.fixture(scope="module")
def hosted(site):
    class Pages(http.server.SimpleHTTPRequestHandler):
        """Answers a wrong address with the site's 404 page, as GitHub Pages does."""

        error_message_format = (site / "404.html").read_text(encoding="utf-8").replace("%", "%%")

        def log_message(self, *_):
            pass

    handler = functools.partial(Pages, directory=site.parents[1])
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/school/art/"
        server.shutdown()


@pytest.fixture(params=["http", "file"])
def base(request, site, hosted):
    return hosted if request.param == "http" else site.as_uri() + "/"


def test_a_pupil_finds_the_way_without_javascript(open_page, base):
    page = open_page(base + "index.html", java_script_enabled=False)
    page.get_by_role("link", name="Start drawing").click()
    expect(page.locator("h1")).to_have_text("Your first picture")
    second_hint = page.get_by_text("A moon is a circle")
    page.get_by_text("Hint 1").click()
    expect(second_hint).to_be_hidden()
    page.get_by_text("Hint 2").click()
    expect(second_hint).to_be_visible()
    page.locator("[rel=next]").click()
    page.locator("[rel=next]").click()
    expect(page.locator(".sidebar [aria-current]")).to_have_text("Été & co")
    page.get_by_role("link", name="Gallery").click()
    page.get_by_role("link", name="A sunny day").click()
    expect(page.locator(":target img")).to_have_js_property("naturalWidth", 320)


def test_every_address_is_relative_and_leads_somewhere(open_page, site):
    page = open_page("about:blank")
    for name in PAGES:
        page.goto(f"{site.as_uri()}/{name}")
        addresses = page.eval_on_selector_all(
            "[href], [src]",
            "all => all.map(e => [e.getAttribute('href') || e.getAttribute('src'), e.href || e.src])",
        )
        assert len(addresses) > 10
        for written, full in addresses:
            assert not written.startswith("/") and not urlsplit(written).scheme
            target = site / unquote(urlsplit(full).path)
            assert target.is_file(), full
            if picture := parse_qs(urlsplit(full).fragment):
                blocks = (site / "_editor" / picture["from"][0]).read_text(encoding="utf-8")
                assert f'"anchor":"{picture["block"][0]}"' in blocks, full
            elif anchor := unquote(urlsplit(full).fragment):
                assert f'id="{anchor}"' in target.read_text(encoding="utf-8"), full


def test_a_lesson_is_light_and_fetches_nothing_else(open_page, hosted):
    page = open_page("about:blank")
    responses = []
    page.on("response", lambda response: responses.append(response))
    page.goto(hosted + "01-first-picture.html")
    assert all(response.url.startswith(hosted) and response.ok for response in responses)
    assert not any("index-" in response.url for response in responses)
    weighed = [response for response in responses if response.request.resource_type != "image"]
    assert sum(len(response.body()) for response in weighed) <= 60_000


def test_search_finds_chinese_and_accented_words(open_page, base):
    page = open_page(base + "index.html")
    page.get_by_role("link", name="Search").click()
    box, results = page.get_by_role("searchbox"), page.locator(".results li")
    for query, marked in [("圆形", "圆形"), ("strasse ETE", "Straße"), ("onerror", "onerror")]:
        box.fill(query)
        expect(results.locator("mark")).to_have_text(marked)
    expect(page.locator(".results img")).to_have_count(0)
    box.fill("xyzzy")
    expect(page.get_by_role("status")).to_contain_text("Nothing found")
    box.fill("goes wrong")
    results.first.get_by_role("link").click()
    expect(page.locator(":target")).to_have_text("When it goes wrong")


@pytest.mark.parametrize(
    ("base", "scheme", "viewport"),
    [("http", "light", DESKTOP), ("file", "dark", PHONE)],
    indirect=["base"],
)
def test_pages_are_accessible_and_fit_the_screen(open_page, base, scheme, viewport):
    page = open_page("about:blank", color_scheme=scheme, viewport=viewport)
    for name in [*PAGES, "404.html"]:
        page.goto(base + name)
        if name.startswith("search"):
            expect(page.locator(".results li").first).to_be_visible()
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], name


@pytest.mark.parametrize(("accent", "scheme"), [("yellow", "light"), ("navy", "dark")])
def test_any_accent_can_be_read(open_page, nini, tmp_path, accent, scheme):
    nini("new", tmp_path)
    (tmp_path / "course.toml").write_text(f'accent = "{accent}"\nlanguage = "he"')
    nini("build", tmp_path)
    page = open_page((tmp_path / "_site/01-first-picture.html").as_uri(), color_scheme=scheme)
    assert violations(page) == []


def test_the_phones_menu_and_the_dark_switch_work_by_keyboard(open_page, base):
    page = open_page(base + "02-patterns.html", viewport=PHONE)
    page.get_by_role("button", name="Dark colours").press("Enter")
    expect(page.locator(".sidebar")).to_be_hidden()
    page.get_by_role("link", name="Lessons").press("Enter")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Your first picture")
    expect(page.locator("html")).to_have_css("color-scheme", "dark")


def test_the_copy_button_copies_the_code(open_page, hosted):
    page = open_page(hosted + "02-patterns.html", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy").first.click()
    expect(page.get_by_role("button", name="Copied!")).to_be_visible()
    code = page.evaluate("navigator.clipboard.readText()")
    assert code.startswith("paper size 320 240\n") and code.endswith("calc(10 + # * 16)")


def test_a_printed_lesson_is_a_worksheet(open_page, hosted):
    page = open_page(hosted + "01-first-picture.html", color_scheme="dark")
    page.get_by_text("Show a solution").click()
    page.emulate_media(media="print")
    for hidden in [".solution", ".sidebar", ".top"]:
        expect(page.locator(hidden)).to_be_hidden()
    for shown in [".worksheet", ".starter", ".exercise img"]:
        expect(page.locator(shown)).to_be_visible()
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_the_404_page_leads_home_from_any_depth(open_page, hosted):
    page = open_page(hosted + "no/such/page.html")
    expect(page.get_by_role("link")).to_have_js_property("href", hosted + "index.html")


def test_jupyter_accepts_the_downloads_and_converted_lessons(nini, site, tmp_path):
    nini("convert", ROOT / "tests/cases/lessons/nbconvert.md", "-o", tmp_path / "a.ipynb")
    notebooks = [tmp_path / "a.ipynb", *site.rglob("*.ipynb")]
    assert len(notebooks) == 5
    for path in notebooks:
        nbformat.validate(nbformat.read(path, as_version=nbformat.NO_CONVERT))
