"""What running, completing and inspecting a cell gives."""

import statistics
import textwrap

import psutil
import pytest
from kernels import LANGUAGES, plain, started
from pygments.lexers import get_lexer_by_name

RED, BLUE, WHITE = (255, 0, 0, 255), (0, 0, 255, 255), (255, 255, 255, 255)


def test_a_picture_comes_with_its_size_and_its_words(kernel):
    result = kernel.run("paper size 60 40\nbrush color red\npaint circle [0,0] 10")
    assert [message["msg_type"] for message in result.outputs] == ["execute_input", "display_data"]
    assert (result.picture.size, result.picture.getpixel((30, 20))) == ((60, 40), RED)
    [display] = result.all("display_data")
    words = display["data"]["text/plain"]
    assert "red" in words and "circle" in words
    assert display["metadata"] == {"image/png": {"width": 60, "height": 40, "alt": words}}

    [display] = kernel.run("//| fig-alt: Nothing\npaper color transparent").all("display_data")
    assert display["data"]["text/plain"] == "Nothing"
    assert display["metadata"]["needs_background"] == "light"


def test_large_paper_keeps_its_pixels_and_is_shown_smaller(kernel):
    result = kernel.run("paper size 600 3000\npaint circle [0,0] 100")
    shown = result.all("display_data")[0]["metadata"]["image/png"]
    assert (result.picture.size, shown["width"], shown["height"]) == ((600, 3000), 200, 1000)


def test_an_error_reads_as_in_the_terminal(kernel, nini, tmp_path):
    code = "paper size 60 40\ndraw cirlce [0,0] 10"
    result = kernel.run(code)
    [error] = result.all("error")
    assert result.reply == {"status": "error", "execution_count": 1, **error}
    assert "\x1b[" in error["traceback"][0] and "\x1b" not in error["evalue"]
    (tmp_path / "a.nini").write_text(code)
    terminal = nini("run", "a.nini", cwd=tmp_path, status=1).stderr
    assert plain("\n".join(error["traceback"])).replace("Line 2", "a.nini:2:6") in terminal


def test_a_flood_of_errors_is_cut_short(kernel):
    traceback = kernel.run("drow\n" * 130).reply["traceback"]
    assert sum("Line " in line for line in traceback) <= 100
    assert "more" in "".join(traceback[-6:])


def test_a_warning_goes_to_stderr_and_the_picture_still_shows(kernel):
    result = kernel.run("paper size 60 40\npaint box [0,0] 9 9\npaint circle [900,900] 10")
    assert result.text("stderr").startswith("Line 3: warning:")
    assert result.picture.size == (60, 40)


def test_editing_and_deleting_cells_leaves_no_old_shapes(kernel):
    def colors(result):
        return [result.picture.getpixel((x, 10)) for x in (10, 30, 50)]

    kernel.run("paper size 60 20\ndata $ink red", "a")
    kernel.run("brush color $ink\npaint box [-20,0] 10 10", "b")
    assert colors(kernel.run("brush color $ink\npaint box [0,0] 10 10", "b")) == [WHITE, RED, WHITE]
    last = "brush color red\npaint box [20,0] 10 10"
    kernel.run("paper size 60 20\ndata $ink blue", "a")
    assert colors(kernel.run(last, "c")) == [WHITE, BLUE, RED]
    assert colors(kernel.run(last, "c", deleted=["b"])) == [WHITE, WHITE, RED]


def test_a_cell_whose_deletion_was_undone_stays_in_the_picture(kernel):
    cells = {"a": "paper size 60 20", "b": "paint box [-20,0] 9 9", "c": "paint box [20,0] 9 9"}
    before = [kernel.run(code, id).picture for id, code in cells.items()]
    assert [kernel.run(code, id, deleted=["b"]).picture for id, code in cells.items()][2] == before[
        2
    ]


def test_an_edit_that_breaks_another_cell_names_it(kernel):
    kernel.run("paper size 60 20\ndata $size 5", "a")
    kernel.run("draw circle [0,0] $size", "b")
    kernel.run("draw box [0,0] 9 9", "c")
    kernel.run("paper size 60 20", "a")
    assert "cell [2]" in kernel.run("draw box [0,0] 9 9", "c").text("stderr")


def test_options_that_a_lesson_uses(kernel):
    code = "paper size 200 200\npaint box [0,0] 9 9"
    bare = kernel.run(code, "a").picture
    assert kernel.run(f"//| grid: true\n{code}", "a").picture != bare

    kernel.run("paint box [50,0] 9 9", "b")
    skipped = kernel.run("//| eval: false\npaint box [50,0] 9 9", "b")
    assert "not run" in skipped.text() and not skipped.all("display_data")
    deliberate = kernel.run("//| error: true\ndrow box", "c")
    assert deliberate.all("error") and deliberate.reply["status"] == "ok"
    assert kernel.run("paint box [0,0] 2 2", "d").picture == bare


def test_silent_and_store_history_govern_output_and_the_counter(kernel):
    assert kernel.run("calc(1)").reply["execution_count"] == 1
    silent = kernel.run("data $n 7\n$n\npaper size 9 9", silent=True)
    assert (silent.outputs, silent.reply["execution_count"]) == ([], 1)
    failed = kernel.run("drow", silent=True)
    assert (failed.outputs, failed.reply["status"]) == ([], "error")
    unstored = kernel.run("$n", store_history=False)
    assert (unstored.text(), unstored.reply["execution_count"]) == ("7\n", 1)
    assert kernel.run("calc(2)").all("execute_input") == [{"code": "calc(2)", "execution_count": 2}]
    history = kernel.ask("history_request", {"hist_access_type": "tail", "n": 9})["history"]
    assert history == [[1, 1, "calc(1)"], [1, 2, "calc(2)"]]


def test_user_expressions_each_get_a_result_and_change_nothing(kernel):
    asked = {"good": "calc($n * 2)", "bad": "$missing", "meddling": "data $n 0"}
    results = kernel.run("data $n 21", user_expressions=asked).reply["user_expressions"]
    assert results["good"] == {"status": "ok", "data": {"text/plain": "42"}, "metadata": {}}
    assert (results["bad"]["status"], results["meddling"]["status"]) == ("error", "ok")
    assert kernel.run("$n").text() == "21\n"


@pytest.mark.parametrize(("stop", "status", "value"), [(True, "aborted", 1), (False, "ok", 2)])
def test_stop_on_error(kernel, stop, status, value):
    kernel.run("data $n 1")
    # Frozen, it receives all three at once however slow this test is.
    process = psutil.Process(kernel.process.pid)
    process.suspend()
    failing = kernel.start("drow", stop_on_error=stop)
    queued = kernel.start("data $n 2")
    other = kernel.send("kernel_info_request")
    process.resume()
    assert kernel.finish(failing).reply["status"] == "error"
    assert kernel.finish(queued).reply["status"] == status
    assert kernel.finish(other).reply["status"] == "ok"
    assert kernel.run("$n").text() == f"{value}\n"


@pytest.mark.parametrize("code", ["data $n 1", "paper size 9 9"])
def test_stop_ends_a_run_all_of_quick_cells(kernel, code):
    # Each is over before it would look at the stop button, but together they take a while.
    padded = code + "\n" * 10_000
    process = psutil.Process(kernel.process.pid)
    kernel.run(code)
    process.suspend()
    requests = [kernel.start(padded, stop_on_error=False) for _ in range(200)]
    process.resume()
    kernel.reply_to(requests[0])
    kernel.reply_to(kernel.send("interrupt_request", channel="control"), "control")
    statuses = [kernel.reply_to(request)["status"] for request in requests[1:]]
    assert set(statuses[statuses.index("aborted") :]) == {"aborted"}
    assert kernel.run("calc(1 + 1)").text() == "2\n"


def test_completion_counts_code_points_and_gives_types(kernel):
    kernel.run("data $größe 5")
    before = "// 🎨 e\u0301\ndraw circle [0,0] $grö"
    reply = kernel.ask("complete_request", {"code": before + " // x", "cursor_pos": len(before)})
    assert reply["matches"] == ["$größe"]
    assert (reply["cursor_start"], reply["cursor_end"]) == (len(before) - 4, len(before))
    [typed] = reply["metadata"]["_jupyter_types_experimental"]
    assert (typed["text"], typed["type"], typed["end"]) == ("$größe", "variable", len(before))

    nothing = kernel.ask("complete_request", {"code": "zzz", "cursor_pos": 99})
    assert (nothing["matches"], nothing["cursor_start"], nothing["cursor_end"]) == ([], 3, 3)


def test_inspection_and_help(kernel):
    def inspect(code):
        return kernel.ask("inspect_request", {"code": code, "cursor_pos": len(code)})

    kernel.run("data $size 4321")
    assert "4321" in inspect("pen size $size")["data"]["text/plain"]
    assert "Example" in inspect("draw arc")["data"]["text/plain"]
    assert "rgba(255, 99, 71, 1.000)" in inspect("pen color tomato")["data"]["text/html"]
    assert inspect("") == {"status": "ok", "found": False, "data": {}, "metadata": {}}
    assert "paint triangle" in kernel.run("help").text()
    assert "Example" in kernel.run("help draw arc").text()


@pytest.fixture
def prompt_release(monkeypatch):
    """Otherwise glibc keeps, or not, some megabytes that a burst of requests has freed."""
    monkeypatch.setenv("MALLOC_MMAP_THRESHOLD_", "16384")


def test_memory_stays_flat_over_ten_thousand_runs(prompt_release, kernel):
    def memory_after(numbers):
        samples = []
        for start in numbers[::100]:
            codes = [
                f"draw line [0,0] {n % 9 + 1} 0 // {n:0500}" for n in range(start, start + 100)
            ]
            for request in [kernel.start(code, "again") for code in codes]:
                assert kernel.finish(request).reply["status"] == "ok"
            # The program's own file comes and goes from memory as the system sees fit.
            memory = psutil.Process(kernel.process.pid).memory_info()
            samples.append(memory.rss - memory.shared)
        # A burst of requests takes a few megabytes for a moment.
        return statistics.median(samples[-20:])

    kernel.run("paper size 8 8", "first")
    settled = memory_after(range(2000))
    # Keeping so much as each cell's text would take 4 MB.
    assert memory_after(range(2000, 10_000)) - settled < 2_000_000


@pytest.mark.parametrize("name", LANGUAGES)
def test_every_language_has_a_working_kernel(jupyter_home, name):
    keyword, extension = LANGUAGES[name]["keywords"][0], LANGUAGES[name]["extension"]
    with started(name) as kernel:
        info = kernel.ask("kernel_info_request")["language_info"]
        assert (info["codemirror_mode"], info["file_extension"]) == (name, f".{extension}")
        assert get_lexer_by_name(info["pygments_lexer"])
        assert keyword in kernel.ask("complete_request", {"code": keyword[:-1]})["matches"]
        assert kernel.run(") (").reply["status"] == "error"

        help_line = kernel.run("help").text().rpartition("like this: ")[2]
        example = textwrap.dedent(kernel.run(help_line).text().partition("Example:\n")[2])
        assert kernel.ask("is_complete_request", {"code": example + "\n"})["status"] == "complete"
        result = kernel.run(example)
        assert result.reply["status"] == "ok" and (result.all("display_data") or result.text())
