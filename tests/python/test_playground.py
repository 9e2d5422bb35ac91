"""The playground's sheet and examples, and the gallery's pictures in it."""

import pytest
from conftest import violations
from editing import BLUE, GREEN, LESSON, RED, SCRIPTS, WHITE, colour, press, says
from playwright.sync_api import expect

SECRET = """# Secret

```nini
//| exercise: Copy it
//| echo: false
//| grid: true
//| fig-cap: Unseen
paper size 100 100
// BEGIN SOLUTION
paint box [0,0] 37 37
// END SOLUTION
```
"""
# Joined as one program, the second block would draw the first one's line too.
APART = """# Apart

```oblivion
n = 50
draw (0,0) -> (n,0)
```

```oblivion
//| fig-cap: Downwards
draw (0,0) -> (0,n)
```
"""
PIXELS = """picture => {
  const [width, height] = [picture.naturalWidth || picture.width, picture.naturalHeight || picture.height];
  const canvas = Object.assign(document.createElement("canvas"), {width, height});
  canvas.getContext("2d").drawImage(picture, 0, 0);
  return canvas.toDataURL();
}"""


@pytest.fixture(scope="module")
def site(publish, hosted):
    publish("play", {"1.md": LESSON, "2.md": SCRIPTS, "3.md": SECRET, "4.md": APART})
    return hosted + "play/"


def play_with(page, site, title):
    page.goto(site + "gallery.html")
    page.get_by_role("link", name=f"Play with it: {title}").last.click()
    expect(page.locator(".live")).to_have_attribute("aria-busy", "false")


def test_the_sheet_is_large_and_an_example_replaces_no_drawing(open_page, on_disk):
    laptop = {"width": 1366, "height": 650}
    page = open_page(on_disk + "art/playground.html", viewport=laptop, has_touch=True)
    area = page.locator("textarea")
    assert colour(page, 0, 0) == WHITE
    assert page.locator("canvas").bounding_box()["width"] >= 700
    area.fill("// mine")
    examples = page.get_by_role("navigation", name="Start from an example").get_by_role("link")
    expect(examples).to_have_count(4)
    pictures = set()
    for index, use in enumerate(["click", "tap", "press", "click"]):
        example = examples.nth(index)
        getattr(example, use)(*["Enter"] * (use == "press"))
        expect(page.locator(".bar input")).to_have_value(example.text_content())
        assert colour(page, 0, 0) != WHITE
        expect(page.locator(".notes:not(.stale)")).to_be_empty()
        pictures.add(page.locator("canvas").evaluate(PIXELS))
    assert len(pictures) == 4

    area.fill("// my pattern")
    examples.first.click()
    expect(area).not_to_have_value("// my pattern")
    examples.last.click()
    expect(area).to_have_value("// my pattern")
    page.goto(on_disk + "art/playground.html")
    expect(area).to_have_value("// my pattern")
    page.get_by_role("navigation", name="My drawings").get_by_text("Drawing 1").click()
    expect(area).to_have_value("// mine")


def test_every_gallery_picture_opens_with_the_same_pixels(open_page, site):
    page = open_page(site + "gallery.html")
    assert violations(page) == []
    cards = page.locator(".wall li").filter(has_not_text="Unseen").all()
    assert len(cards) == 8
    wanted = []
    for card in cards:
        card.locator("img").evaluate("img => (img.loading = 'eager') && img.decode()")
        link = card.get_by_role("link", name="Play with it").evaluate("link => link.href")
        wanted.append((link, card.locator("img").evaluate(PIXELS)))
    for link, pixels in wanted:
        page.goto("about:blank")
        page.goto(link)
        expect(page.locator("textarea")).to_be_visible()
        if page.locator(".withheld").is_visible():
            press(page, "Show a solution")
        expect(page.locator(".live")).to_have_attribute("aria-busy", "false")
        assert page.locator(".live canvas").evaluate(PIXELS) == pixels, link


def test_a_picture_brings_the_blocks_that_it_needs_and_no_unasked_solution(open_page, site):
    page = open_page(site + "playground.html")
    area = page.locator("textarea")
    area.fill("// mine")
    play_with(page, site, "A second circle")
    assert [colour(page, -50, 0), colour(page, 50, 0)] == [RED, BLUE]
    area.fill(area.input_value().replace("red", "green"))
    assert colour(page, -50, 0) == GREEN

    play_with(page, site, "Unseen")
    expect(page.locator(".withheld")).to_contain_text("left for you")
    assert "37" not in area.input_value()
    expect(page.get_by_role("button", name="Show a solution")).to_have_count(0)
    assert violations(page) == []
    editor = page.locator(".editor")
    assert colour(editor, 0, 25) != WHITE
    press(editor, "Grid")
    assert colour(editor, 0, 25) == WHITE

    play_with(page, site, "Downwards")
    area.fill(area.input_value().replace("n = 50", "n = = 50"))
    says(page, "The computer says")
    expect(page.locator("[data-mark=error]")).to_have_text("n = = 50")

    page.goto(site + "playground.html#from=blocks/0.js&block=gone")
    expect(page.locator(".notice")).to_contain_text("cannot open")
    page.locator(".drawings").get_by_role("link", name="Drawing 1").click()
    expect(area).to_have_value("// mine")
