"""`nini build` against mdBook, which reads the same files and draws nothing."""

import itertools
import random
import string
from collections.abc import Iterator
from pathlib import Path

from measure import Row, Usage, bests, on_cores, run

LESSONS_IN_A_UNIT = 20
COLORS = ["tomato", "gold", "seagreen", "steelblue", "orchid", "navy", "coral", "teal"]


def drawing(chance: random.Random) -> str:
    def point() -> str:
        return f"[{chance.randint(-150, 150)},{chance.randint(-100, 100)}]"

    first, second, third = chance.sample(COLORS, 3)
    return f"""```nini
paper size 400 300
paper color ivory
brush color {first}
paint circle {point()} {chance.randint(20, 60)}
brush color {second}
paint box {point()} 120 60 {chance.randint(0, 90)}
paint triangle {point()} 90 70
pen color {third}
pen size 3
repeat 12
draw line {point()} 70 calc(# * 30)
```"""


def write_course(folder: Path, lessons: int) -> Path:
    """Writes a book whose `src` is the course: 600 words and 10 drawings to a lesson."""
    chance = random.Random(1)
    words = [
        "".join(chance.choices(string.ascii_lowercase, k=chance.randint(2, 9))) for _ in range(3000)
    ]
    summary = []
    for number in range(lessons):
        name = f"unit-{number // LESSONS_IN_A_UNIT}/lesson-{number}.md"
        steps = (
            f"## Step {step}\n\n{' '.join(chance.choices(words, k=60))}\n\n{drawing(chance)}"
            for step in range(10)
        )
        (folder / "src" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "src" / name).write_text("\n\n".join([f"# Lesson {number}", *steps]) + "\n")
        summary.append(f"- [Lesson {number}]({name})\n")
    (folder / "src/SUMMARY.md").write_text("".join(summary))
    (folder / "book.toml").write_text('[book]\ntitle = "Benchmark"\n')
    return folder


def rows(scratch: Path) -> Iterator[Row]:
    small, large = write_course(scratch / "small", 200), write_course(scratch / "large", 2000)
    # Each cold build has a new folder: just after files are removed, ext4 is slow to make others.
    folders = (scratch / f"site-{number}" for number in itertools.count())
    edits = itertools.count(1)
    peaks = []

    def build(book: Path, site: Path) -> Usage:
        return run("nini", "build", book / "src", "-o", site)

    def cold() -> float:
        return build(small, next(folders)).milliseconds

    def mdbook() -> float:
        return run("mdbook", "build", small, "-d", next(folders)).milliseconds

    def rebuild() -> float:
        with (small / "src/unit-3/lesson-70.md").open("a") as lesson:
            lesson.write(f"\nOne more dot.\n\n```nini\npaint circle [{next(edits)},0] 5\n```\n")
        return build(small, scratch / "kept").milliseconds

    def cold_large() -> float:
        usage = build(large, next(folders))
        peaks.append(usage.peak_megabytes)
        return usage.milliseconds

    build(small, scratch / "kept")
    ours, peer, again = bests(9, cold, mdbook, rebuild)
    yield Row("Cold build of 200 lessons", ours, "mdBook", peer, "ms", 1)
    with on_cores(1):
        alone, peer_alone = bests(3, cold, mdbook)
    yield Row("The same, on one core", alone, "mdBook", peer_alone, "ms", 2)
    yield Row("Rebuild after one edit", again, "mdBook", peer, "ms", 0.12)
    ten_times, once = bests(3, cold_large, cold)
    yield Row("Cold build of 2,000 lessons", ten_times, "our 200", once, "ms", 11)
    yield Row("The same, peak memory", max(peaks), "the budget", 120, "MB", 1)
