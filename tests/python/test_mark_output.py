"""The page and the sheet that `nini mark` writes, and the files that it leaves alone."""

import base64
import io

import pytest
from classes import DOOR, HOUSE, MOON, SUM, SUN, WRONG, Teacher, notebook, work
from conftest import violations
from PIL import Image
from playwright.sync_api import expect

TAG = '</pre><script>throw 1</script><img src=x onerror="throw 2">'


@pytest.fixture
def teacher(nini, tmp_path):
    return Teacher(nini, tmp_path)


@pytest.fixture
def page(teacher, open_page):
    green = MOON.code.replace("white", "green")
    house = "paper size 120 90\nbrush color red\npaint box [0,0] 50 50"
    files = {
        "a": work("Ada", MOON, (SUN, "pant circle [0,0] 30"), SUM, (HOUSE, house)),
        "b": work("Ben", (MOON, green), (SUN, "\npant circle [1,1] 3"), (HOUSE, HOUSE.code)),
        "c": work("Cy", (MOON, f"// mine\n{green}"), (SUN, "paint crcle"), (HOUSE, WRONG)),
        "d": work(
            TAG,
            (MOON, f"// {TAG}\n{green}"),
            (DOOR, TAG),
            (SUM, 'print("<script>throw 3</script>");'),
        ),
        "<img src=x>.png": "?",
    }
    teacher.mark(files)
    return open_page(teacher.page.as_uri())


def middle_of_moon(picture):
    address = picture.evaluate("it => getComputedStyle(it).content")
    png = base64.b64decode(address.split(",")[1].rstrip('")'))
    return Image.open(io.BytesIO(png)).convert("RGB").getpixel((160, 30))


def test_a_mark_leads_to_the_picture_beside_its_target(page):
    page.locator("tr", has_text="Ben").get_by_role("link", name="Not yet").click()
    card = page.locator("article:target")
    expect(card).to_be_in_viewport()
    expect(card.locator(".verdict")).to_contain_text("white")
    expect(card.locator(".code")).to_contain_text("brush color green")
    expect(card.locator(".blamed")).to_have_count(1)
    pictures = card.get_by_role("img").all()
    assert [middle_of_moon(picture) for picture in pictures] == [(0, 128, 0), (255, 255, 255)]


def test_mistakes_are_grouped_with_the_commonest_first(page):
    groups = [one.locator("a").all_inner_texts() for one in page.locator(".mistake").all()]
    assert groups[:3] == [["Ben", "Cy", TAG], ["Ada", "Ben"], ["Cy"]]
    expect(page.locator(".mistake mark").first).to_have_text("pant")


def test_the_wall_can_be_shown_without_a_name_in_sight(page):
    assert sorted(page.locator("#wall figcaption").all_inner_texts()) == ["Ada", "Cy"]
    page.get_by_label("without names").check()
    expect(page.locator("#wall").get_by_role("img")).to_have_count(2)
    assert not any(name in page.inner_text("body") for name in ["Ada", "Ben", "Cy", "script"])


def test_the_page_stands_alone_and_pupils_text_stays_text(page):
    assert page.locator("script, img, [src], link:not([href^='data:'])").count() == 0
    assert TAG in page.locator("pre.code").all_text_contents()
    assert violations(page) == []
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_teacher_chooses_how_much_to_print(page):
    def cards_in_print(choice):
        page.emulate_media(media="screen")
        page.get_by_label(choice).check()
        page.emulate_media(media="print")
        return page.locator(".pupil article:visible").count()

    assert [cards_in_print(choice) for choice in ["Everything", "All but", "No pupil"]] == [
        12,
        10,
        0,
    ]


def test_earlier_replaced_and_unreadable_work_is_shown_for_what_it_is(teacher, open_page):
    files = {
        "Ada/a": work("Ada", (MOON, TAG), earlier=[MOON, SUN]),
        "Ben/photo.jpg": "?",
        "first.txt": work("Sam", DOOR, SUM),
        "second.txt": work("Sam", (DOOR, WRONG), SUM, day=2),
    }
    assert teacher.mark(files) == {"Ada": "11..", "Ben": "....", "Sam": "..01"}
    page = open_page(teacher.page.as_uri())
    ada, ben, sam = page.locator(".pupil").all()
    expect(page.get_by_role("link", name="Solved earlier")).to_have_count(2)
    expect(ada.locator(".verdict")).to_contain_text(["since changed it", "since cleared it"])
    expect(ada.locator(".code")).to_have_text([MOON.code, TAG, SUN.code])
    expect(ben).to_contain_text("Ben/photo.jpg · Left out")
    expect(sam.locator(".replaced .verdict")).to_contain_text("Not counted: this is from first.txt")
    expect(sam.locator(".replaced .code")).to_have_text(DOOR.code)
    assert violations(page) == []


def test_the_sheet_opens_in_excel_and_runs_no_formula(teacher):
    names = ["=1+1", "@a", "-2", "+3", 'Zoë "Z", Jr', "a;=b"]
    teacher.mark({str(number): work(name, MOON) for number, name in enumerate(names)})
    sheet = (teacher.folder / "out/marks.csv").read_bytes()
    assert sheet.startswith(b'\xef\xbb\xbfName,Solved,"Circles, exercise 1: moon",')
    assert sheet.endswith(b",1,1,,,\r\n")
    assert set(teacher.marks()) == {"'=1+1", "'@a", "'-2", "'+3", 'Zoë "Z", Jr', "a;'=b"}


@pytest.mark.parametrize("output", ["in", "in/marks"])
def test_the_marks_may_lie_among_the_hand_ins(teacher, output):
    teacher.collect({"a": work("Ada", MOON, (HOUSE, WRONG))})
    teacher.run("course", "in", "-o", output)
    first = (teacher.folder / output / "index.html").read_bytes()
    teacher.run("course", ".", "-o", output)
    assert "warning" not in teacher.told
    teacher.collect({"b": work("Ben", SUN)})
    teacher.run("course", "in", "-o", output)
    assert teacher.marks(output) == {"Ada": "1...", "Ben": ".1.."}
    assert "warning" not in teacher.told
    (teacher.folder / "in/b").unlink()
    teacher.run("course", "in", "-o", output)
    assert (teacher.folder / output / "index.html").read_bytes() == first


@pytest.mark.parametrize("is_edited", [False, True])
@pytest.mark.parametrize("name", ["index.html", "marks.csv"])
def test_a_file_that_is_not_ours_is_never_replaced(teacher, name, is_edited):
    teacher.collect({"a": work("Ada", MOON)})
    path = teacher.folder / "out" / name
    path.parent.mkdir()
    if is_edited:
        teacher.run()
    mine = (path.read_bytes() if is_edited and name == "marks.csv" else b"") + b"Well done"
    path.write_bytes(mine)
    teacher.run(status=2)
    assert f"out/{name} was not written by" in teacher.told
    assert path.read_bytes() == mine


def test_marks_that_a_build_would_publish_get_a_warning(teacher):
    (teacher.course / "in").mkdir()
    (teacher.course / "in/Ada.ipynb").write_text(notebook(MOON))
    teacher.run("course", "course/in", "-o", "course/marks")
    assert teacher.marks("course/marks") == {"Ada": "1..."}
    assert teacher.told.count("would publish pupils' notebooks") == 1
    (teacher.course / "in/ben.txt").write_text(work("Ben", MOON), encoding="utf-16")
    said = teacher.nini("build", teacher.course).stderr
    assert said.count("it holds pupils' work or marks") == 3
    assert said.count("may be a pupil's work") == 1
    published = {path.name for path in (teacher.course / "_site").rglob("*")}
    assert not published & {"marks", "marks.csv", "ben.txt"}
    (teacher.course / "in").rename(teacher.course / "_in")
    teacher.run("course", "course/_in", "-o", "course/_marks")
    assert "warning" not in teacher.told


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("course nowhere -o out", "Cannot read nowhere"),
        ("in course -o out", "Name the course's folder first"),
        ("course in/photo -o out", "no work to mark"),
        ("course in -o in/a", "in/a is a file"),
    ],
)
def test_wrong_usage_says_so_and_writes_nothing(teacher, arguments, words):
    teacher.collect({"a": work("Ada", MOON), "photo": "?"})
    teacher.run(*arguments.split(), status=2)
    assert words in teacher.told
    assert not (teacher.folder / "out").exists()


@pytest.mark.parametrize("each, widths", [(9, [40, 36]), (1, [12]), (75, [70] * 8 + [44])])
def test_a_long_course_is_cut_into_even_tables_between_lessons(teacher, open_page, each, widths):
    block = "```nini\n//| exercise: Dot {0}\npaper size 9 9\npaint circle [0,0] 3\n```\n"
    for lesson in range(8):
        text = "".join(block.format(f"{lesson}.{number}") for number in range(each))
        (teacher.course / f"0{lesson}.md").write_text(f"# Dots {lesson}\n{text}")
    teacher.mark({"a": work("Ada", MOON)})
    tables = open_page(teacher.page.as_uri()).locator("table:has([scope=colgroup])")
    columns = "all => all.map(table => table.rows[1].cells.length)"
    assert tables.evaluate_all(columns) == widths
