"""Seeded random drawings, made by nini and by Chromium's own canvas, must look the same."""

import base64
import io
import math
import random

import pytest
from PIL import Image, ImageChops, ImageFilter, ImageStat

SIDE = 300

CANVAS = """([side, shapes]) => {
  const canvas = Object.assign(document.createElement("canvas"), {width: side, height: side});
  const c = canvas.getContext("2d", {willReadFrequently: true});
  c.fillStyle = "white";
  c.fillRect(0, 0, side, side);
  for (const [verb, figure, color, pen, [x, y], [a, b], [start, end], angle] of shapes) {
    c.resetTransform();
    c.translate(side / 2 + x, side / 2 - y);
    c.rotate(angle * Math.PI / 180);
    c.beginPath();
    if (figure == "line") { c.moveTo(0, 0); c.lineTo(a - x, y - b); }
    if (figure == "box") c.rect(-a / 2, -b / 2, a, b);
    if (figure == "circle") c.arc(0, 0, a, 0, 2 * Math.PI);
    if (figure == "arc") c.ellipse(0, 0, a, b, 0, start * Math.PI / 50, end * Math.PI / 50);
    if (figure == "triangle") {
      c.moveTo(0, -b / 2); c.lineTo(a / 2, b / 2); c.lineTo(-a / 2, b / 2); c.closePath();
    }
    if (figure == "polygon") {
      // Its sides cross: `end` corners on an oval, taking every `start`th.
      for (let corner = 0; corner < end; corner++) {
        const turn = 2 * Math.PI * corner * start / end;
        c.lineTo(Math.round(a * Math.cos(turn)) - a, -Math.round(b * Math.sin(turn)));
      }
      c.closePath();
    }
    const css = color.replace(/, [0-9]+/g, "$&%");
    Object.assign(c, {fillStyle: css, strokeStyle: css, lineWidth: pen});
    if (verb == "draw") c.stroke(); else c.fill();
  }
  return canvas.toDataURL();
}"""

SVG = """async ([side, svg]) => {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(svg);
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {width: side, height: side});
  canvas.getContext("2d", {willReadFrequently: true}).drawImage(image, 0, 0);
  return canvas.toDataURL();
}"""


def random_shape(chance):
    figure = chance.choice(["line", "box", "circle", "arc", "triangle"])
    return [
        "draw" if figure == "line" else chance.choice(["draw", "paint"]),
        figure,
        f"#{chance.randrange(1 << 24):06x}{chance.choice(['ff', 'ff', '80', '20'])}",
        chance.choice([0.5, 1, 1, 2, 3.5, 12]),
        [chance.randint(-150, 150), chance.randint(-150, 150)],
        [chance.randint(20, 120), chance.randint(20, 120)],
        chance.choice([[0, 100], [chance.randint(0, 100), chance.randint(-20, 120)]]),
        0 if figure == "circle" else chance.choice([0, 90, chance.randint(-360, 360)]),
    ]


def program(shapes):
    lines = [f"paper size {SIDE} {SIDE}"]
    for verb, figure, color, pen, point, size, ends, angle in shapes:
        values = {
            "line": f"{size} {angle}",
            "circle": f"{size[0]}",
            "arc": f"{size} {ends} {angle}",
        }.get(figure, f"{size[0]} {size[1]} {angle}")
        lines += [f"pen size {pen}", f"pen color {color}", f"brush color {color}"]
        if figure == "polygon":
            values = f"{other_corners(point, size, *ends)} {angle}"
        lines.append(f"{verb} {figure} {point} {values}")
    return "\n".join(lines)


def other_corners(first, radii, step, count):
    (x, y), (across, up) = first, radii
    turns = [math.tau * corner * step / count for corner in range(1, count)]
    return " ".join(
        f"[{x - across + round(across * math.cos(turn))},{y + round(up * math.sin(turn))}]"
        for turn in turns
    )


def one(verb, figure, size, pen=1, ends=(0, 100), angle=0, point=(0, 0), color="#000000"):
    return [verb, figure, color, pen, list(point), list(size), list(ends), angle]


def scatter(seed):
    chance = random.Random(seed)
    return [random_shape(chance) for _ in range(8)]


DRAWINGS = {
    "thin rings": [one("draw", "circle", [r, 0]) for r in range(4, 150, 4)],
    "thick rings": [one("draw", "circle", [r, 0], pen=3) for r in range(10, 150, 10)],
    "spokes": [one("draw", "line", [140, 0], angle=a) for a in range(0, 360, 5)],
    "strings": [one("draw", "line", [n, 140], point=[-140, n]) for n in range(-140, 140, 7)],
    "turned boxes": [one("draw", "box", [180, 180], angle=a) for a in range(0, 90, 10)],
    "turned ovals": [one("draw", "arc", [140, 40], angle=a) for a in range(0, 180, 20)],
    "dots": [
        one("paint", "circle", [5, 0], point=[x, x * 7 % 280 - 140]) for x in range(-140, 140, 3)
    ],
    "many veils": [one("paint", "box", [n, n], color="#20408008") for n in range(2, 280, 2)],
    "flat box": [one("draw", "box", [200, 0], pen=10), one("draw", "box", [0, 200], pen=10)],
    "flat oval": [one("draw", "arc", [100, 0], pen=10), one("draw", "circle", [0, 0], pen=40)],
    "pen wider than box": [one("draw", "box", [20, 60], pen=50)],
    "pen wider than ring": [one("draw", "circle", [20, 0], pen=100)],
    "pen wider than oval": [one("draw", "arc", [100, 12], pen=30)],
    "pen wider than bend": [one("draw", "arc", [100, 30], pen=30, ends=[10, 70])],
    "arc back a whole turn": [one("draw", "arc", [100, 60], pen=4, ends=[100, 0])],
    "stars": [
        one("paint", "polygon", [120, 100], ends=[2, 5], point=[120, 0], color="#ff800080"),
        one("draw", "polygon", [100, 120], pen=5, ends=[3, 7], point=[90, 20], angle=15),
        one("draw", "polygon", [60, 40], ends=[1, 9], point=[0, -90]),
    ],
    "hues": [
        one("paint", "box", [10, 300], point=[n * 10 - 145, 0], color=f"hsl({n * 17}, 80, {n * 3})")
        for n in range(30)
    ],
    **{f"scatter {seed}": scatter(seed) for seed in range(20)},
}


@pytest.fixture(scope="module")
def page(browser):
    return browser.new_page()


def from_data_url(url):
    return Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2]))).convert("RGB")


def worst_channel(image):
    red, green, blue = image.split()
    return ImageChops.lighter(red, ImageChops.lighter(green, blue))


def differences(ours, reference):
    """Pixels off by over 100; those off by over 16 where the reference is flat; and the mean."""
    difference = worst_channel(ImageChops.difference(ours, reference))
    highest, lowest = (
        reference.filter(f(5)) for f in (ImageFilter.MaxFilter, ImageFilter.MinFilter)
    )
    flat = worst_channel(ImageChops.difference(highest, lowest)).point(lambda v: 255 * (v == 0))
    in_flat = ImageChops.darker(difference, flat)
    return (
        sum(difference.histogram()[101:]),
        sum(in_flat.histogram()[17:]),
        ImageStat.Stat(difference).mean[0],
    )


@pytest.mark.parametrize("name", DRAWINGS)
def test_png_matches_the_canvas(name, nini, page, tmp_path):
    nini("run", "-", "-o", tmp_path / "ours.png", input=program(DRAWINGS[name]))
    canvas = from_data_url(page.evaluate(CANVAS, [SIDE, DRAWINGS[name]]))
    canvas.save(tmp_path / "canvas.png")
    far, flat, mean = differences(Image.open(tmp_path / "ours.png").convert("RGB"), canvas)
    assert far <= 4 and flat <= 4 and mean <= 2.5


@pytest.mark.parametrize(
    "name", ["flat box", "arc back a whole turn", "stars", *(f"scatter {n}" for n in range(6))]
)
def test_svg_looks_like_the_png(name, nini, page, tmp_path):
    source = program(DRAWINGS[name]) + "\nsign navy <b>Zoë</b> & שלום"
    source += "\n- rotate 20\npaint text [0,100] 24 <i>Zoë</i> & שלום"
    for kind in ["png", "svg"]:
        nini("run", "-", "-o", tmp_path / f"ours.{kind}", input=source)
    shown = from_data_url(page.evaluate(SVG, [SIDE, (tmp_path / "ours.svg").read_text()]))
    far, flat, mean = differences(Image.open(tmp_path / "ours.png").convert("RGB"), shown)
    assert far <= 4 and flat <= 4 and mean <= 2.5
