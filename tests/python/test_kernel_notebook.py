"""What the kernel does for a client that lists its notebook's cells, as our extension does."""

import base64
import itertools
import random
from collections import Counter

import nbformat
import pytest
from kernels import ENDLESS, Kernel, gist, plain, started

PAPER = "paper size 40 20"
DOT = "paint circle [0,0] $r"


def random_code(chance):
    x, color = chance.randint(-15, 15), chance.choice(["red", "blue", "gold"])
    lines = [
        f"paper size {chance.randint(30, 40)} 20",
        f"data $r {chance.randint(1, 9)}",
        "data $r calc($r + 1)",
        f"data $ink {color}",
        f"brush color {color}",
        "brush color $ink",
        f"- order {chance.randint(0, 2)}",
        f"- rotate {x}",
        "$r",
        "drow",
    ]
    shapes = [f"paint box [{x},0] 6 6", f"draw box [{x},2] 9 7", f"paint circle [{x},3] $r"]
    option = chance.choice([[]] * 18 + [["//| eval: false"], ["//| error: true"], ["//| echo: ?"]])
    return "\n".join(option + chance.sample(lines, 1) + chance.sample(shapes, chance.randint(0, 1)))


def edit(cells, bin, chance, ids):
    """Makes one random edit to a list of `[id, code]`."""
    place = chance.randrange(len(cells))
    kinds = ["write"] * 4 + ["move", "move", "empty"]
    kinds += ["insert", "insert", "paste", "split", "undo"] * (len(cells) < 9)
    kinds += ["delete", "merge"] * (len(cells) > 2)
    match chance.choice(kinds):
        case "write":
            cells[place][1] = random_code(chance)
        case "empty":
            cells[place][1] = ""
        case "insert":
            cells.insert(place, [next(ids), random_code(chance)])
        case "paste":
            cells.insert(place, [next(ids), chance.choice(cells)[1]])
        case "move":
            cells.insert(chance.randrange(len(cells)), cells.pop(place))
        case "split":
            above, _, cells[place][1] = cells[place][1].partition("\n")
            cells.insert(place, [next(ids), above])
        case "merge":
            _, below = cells.pop(max(place, 1))
            cells[max(place, 1) - 1][1] += "\n" + below
        case "delete":
            bin.append(cells.pop(place))
        case "undo" if bin:
            cells.insert(place, bin.pop())


@pytest.mark.parametrize("seed", [1, 2])
def test_after_any_edits_a_cell_shows_what_a_fresh_run_does(kernel, seed):
    chance, ids, bin = random.Random(seed), map(str, itertools.count()), []
    cells = [[next(ids), code] for code in [f"{PAPER}\ndata $r 4", DOT, "data $ink red"]]
    seen = set()
    with started() as other:
        for _ in range(200):
            for _ in range(chance.randint(1, 3)):
                edit(cells, bin, chance, ids)
            kernel.tell(dict(cells))
            expected = other.run_afresh([code for _, code in cells])
            for place in chance.sample(range(len(cells)), 2):
                id, code = cells[place]
                if chance.random() < 0.5:
                    deleted = [id for id, _ in bin + cells[:1]]
                    shown = kernel.run(code, id, deleted, stop_on_error=False).gist
                else:
                    shown = gist(kernel.in_background("redraw", id)["outputs"])
                assert shown == expected[place], (place, cells)
                seen.update(shown)
    kinds = Counter(kind for kind, _ in seen)
    assert kinds["picture"] > 50 and kinds["error"] > 2 and kinds["text"] > 0, kinds


def test_a_cell_run_alone_has_the_picture_of_the_site(kernel, nini, tmp_path):
    cells = {
        "a": (f"{PAPER}\ndata $r 5", {"tags": ["remove-cell"]}),
        "b": ("data $r 9\nbrush color red", {"tags": ["skip-execution"]}),
        "c": ("paint box [9,0] 5 5", {"eval": False}),
        "d": ("data $r 2\ndrow", {"tags": ["raises-exception"]}),
        "t": ("brush color gold\npaint box [-9,0] 5 5", {"tags": ["teacher-only"]}),
        "e": (DOT, {"nini": {"exercise": "dot"}}),
    }
    made = [nbformat.v4.new_code_cell(code, metadata=data) for code, data in cells.values()]
    metadata = {"kernelspec": {"name": "nini", "display_name": "Nini"}}
    (tmp_path / "course").mkdir()
    notebook = nbformat.v4.new_notebook(cells=made, metadata=metadata)
    nbformat.write(notebook, tmp_path / "course/dot.ipynb")
    nini("build", "course", "-o", "site", cwd=tmp_path)
    kernel.tell(cells)
    assert kernel.run(cells["t"][0], "t").picture
    [(_, png)] = kernel.run(DOT, "e").gist
    assert base64.b64decode(png) in [file.read_bytes() for file in tmp_path.glob("site/**/*.png")]


def test_a_redraw_gives_what_a_run_shows_and_only_to_the_client_that_asked(kernel):
    code = f"{PAPER}\ncalc(6 * 7)\npaint box [0,0] 5 5\npaint box [900,0] 5 5"
    kernel.tell({"a": code})
    ran = kernel.run(code, "a").outputs[1:]
    outputs = kernel.in_background("redraw", "a")["outputs"]
    assert outputs == [{"output_type": each["msg_type"], **each["content"]} for each in ran]
    kernel.tell({"a": code})
    kernel.in_background("check", "a")
    request = kernel.send("kernel_info_request")
    assert kernel.client.get_iopub_msg()["parent_header"]["msg_id"] == request


def test_a_check_places_each_mistake_and_gives_its_cure(kernel):
    kernel.tell({"a": "data $🎨 1", "b": "data $é 2\npen size $é\npen size $é\ndraw cirle [0,0] 5"})
    reply = kernel.in_background("check", "b")
    [mark] = reply["marks"]
    assert (mark["from"], mark["to"], mark["fix"]) == ([4, 6], [4, 11], "draw circle [0,0] 5")
    assert reply["failed"] and mark["severity"] == "error"
    assert kernel.in_background("check", "gone")["ename"] == "NotListed"


def test_an_unknown_variable_points_to_the_failing_cell_that_should_make_it(kernel):
    kernel.tell({"a": "data $r 5\ndrow", "b": DOT})
    assert "above that has `$r`" in plain("".join(kernel.run(DOT, "b").reply["traceback"]))


def test_a_redraw_gives_way_to_a_run_and_ends_at_stop(kernel):
    kernel.tell({"a": PAPER, "b": ENDLESS})
    redraw = kernel.send("nini_redraw_request", {"cell": "b"})
    run = kernel.start(PAPER, "a")
    assert kernel.reply_to(redraw) == {"status": "postponed"}
    assert kernel.finish(run).picture.size == (40, 20)

    redraw = kernel.send("nini_redraw_request", {"cell": "b"})
    # On the same socket, it cannot overtake the redraw.
    kernel.send("interrupt_request")
    replies = {}
    while redraw not in replies:
        reply = kernel.client.get_shell_msg(timeout=4)
        replies[reply["parent_header"]["msg_id"]] = reply["content"]
    assert replies[redraw] == {"status": "unfinished"}


def test_stop_also_ends_the_cells_of_a_run_all_that_have_not_arrived(kernel):
    cells = {"a": "calc(1)", "b": "calc(2)", "c": "calc(3)"}
    kernel.tell(cells)
    assert kernel.run(cells["a"], "a").text() == "1\n"
    kernel.ask("interrupt_request", channel="control")
    assert kernel.run(cells["b"], "b").reply["ename"] == "Interrupted"
    assert kernel.run(cells["c"], "c").reply["status"] == "aborted"
    kernel.tell(cells)
    assert kernel.run(cells["c"], "c").text() == "3\n"


def test_each_client_has_its_own_list_and_a_console_sees_the_last_run(kernel):
    other = Kernel(kernel.manager)
    try:
        kernel.tell({"a": "data $r 1", "b": "$r"})
        assert kernel.run("$r", "b").text() == "1\n"
        other.tell({"a": "data $r 2", "b": "$r"})
        other.in_background("check", "b")
        assert kernel.run("$r", "b").text() == "1\n"
        assert kernel.run("calc($r + 10)", "in-a-console").text() == "11\n"
    finally:
        other.client.stop_channels()


@pytest.mark.parametrize("content", [{"version": 2, "cells": []}, {"version": 1, "cells": 7}])
def test_a_list_that_cannot_be_read_leaves_no_old_one_behind(kernel, content):
    kernel.tell({"a": "data $r 1", "b": "$r"})
    kernel.send("nini_cells", content)
    assert kernel.run("$r", "b").reply["status"] == "error"


def test_completion_knows_the_variables_above_the_cursor(kernel):
    kernel.tell({"a": "data $sun 1", "b": "pen size $s", "c": "data $sea 2"}, active="b")
    kernel.in_background("check", "c")
    assert kernel.ask("complete_request", {"code": "pen size $s"})["matches"] == ["$sun"]


def test_a_script_is_checked_by_its_text_but_runs_in_the_order_asked(jupyter_home):
    with started("ninkasi") as kernel:
        kernel.tell({"a": "var n = 1;", "b": "print(n);", "c": "print(m);", "d": "while (1) {}"})
        assert kernel.in_background("check", "b")["marks"] == []
        assert kernel.in_background("check", "c")["failed"]
        assert kernel.in_background("check", "d") == {"status": "unfinished"}
        assert kernel.run("print(n);", "b").reply["status"] == "error"
