//! Drawson's reference.

use std::sync::LazyLock;

use crate::languages::reference::Topic;
use crate::phrase;

pub(super) static TOPICS: LazyLock<Vec<Topic>> =
    LazyLock::new(|| [shapes(), tools(), numbers(), loops()].concat());

fn shapes() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Shapes"), forms, summary, example)
    };
    vec![
        topic(
            "draw",
            &["draw circle X Y RADIUS;", "draw rect X Y WIDTH HEIGHT;", "draw line X1 Y1 X2 Y2;"],
            phrase!(
                "Draws an outline. X goes right and Y goes down. A circle is placed by its middle and a `rect` by its \
             top left corner. The picture grows to fit what you draw."
            ),
            "draw rect 0 0 80 50;\ndraw circle 40 25 20;\ndraw line 0 50 80 0;",
        ),
        topic(
            "fill",
            &["fill circle X Y RADIUS;", "fill rect X Y WIDTH HEIGHT;"],
            phrase!(
                "Paints a solid shape, in purple until you use `set paint`. A later shape covers an earlier one."
            ),
            "fill rect 0 0 60 40;\nfill circle 60 20 20;",
        ),
    ]
}

fn tools() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Colours and pens"), forms, summary, example)
    };
    vec![
        topic(
            "set",
            &["set color #RRGGBB;", "set paint #RRGGBB;", "set thickness NUMBER;"],
            phrase!(
                "`color` and `thickness` are for `draw`; `paint` is for `fill`. A colour is `#` and six digits from 0 to 9 \
             or a to f: two for red, two for green and two for blue."
            ),
            "set paint #ffd700;\nfill circle 0 0 30;\nset color #ff4500;\nset thickness 4;\ndraw circle 0 0 36;",
        ),
        topic(
            "clear",
            &["clear;"],
            phrase!(
                "Goes back to a thin black pen and changes the paint to grey. It rubs nothing out."
            ),
            "set paint #008080;\nfill circle 0 0 20;\nclear;\nfill circle 50 0 20;",
        ),
    ]
}

fn numbers() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Numbers"), forms, summary, example)
    };
    vec![
        topic(
            "let",
            &["let NAME = NUMBER;", "let NAME;", "NAME = NUMBER;"],
            phrase!(
                "`let` makes a variable: a name for a whole number. After that, `=` gives it a new value."
            ),
            "let size = 20;\nfill rect 0 0 size size;\nsize = size * 2;\nfill rect 30 0 size size;",
        ),
        topic(
            "sums",
            &["A + B", "A - B", "A * B", "A / B", "(-A)"],
            phrase!(
                "`*` and `/` come before `+` and `-`, and round brackets come first. `/` drops what is left over, so \
             `7 / 2` is 3. Put a negative number in brackets: `50 -20` is one number, 30."
            ),
            "let side = 45;\ndraw rect (-side / 2) (-side / 2) side side;",
        ),
        topic(
            "comments",
            &["/* WORDS */"],
            phrase!(
                "A note for people, which Drawson skips. It goes between instructions, never inside one."
            ),
            "/* A plum */\nfill circle 0 0 25;",
        ),
    ]
}

fn loops() -> Vec<Topic> {
    let topic =
        |name, forms, summary, example| Topic::new(name, phrase!("Loops"), forms, summary, example);
    vec![
        topic(
            "for",
            &["for NAME in FIRST LAST { ... }"],
            phrase!(
                "Runs the lines between `{` and `}` once for each number from FIRST up to LAST, both included. It never \
             counts down."
            ),
            "for n in 1 5 {\n  draw circle 0 0 n * 10;\n}",
        ),
        topic(
            "while",
            &["while (TEST) { ... }"],
            phrase!(
                "Runs the lines between `{` and `}` again and again, for as long as the test is true. One of those lines \
             must change the answer, or the loop never ends."
            ),
            "let size = 80;\nwhile (size > 4) {\n  draw rect 0 0 size size;\n  size = size * 2 / 3;\n}",
        ),
        topic(
            "tests",
            &[
                "A < B    A <= B    A > B    A >= B    A == B    A != B",
                "TEST && TEST    TEST || TEST    ! TEST    true    false",
            ],
            phrase!(
                "A test compares two numbers, and only `while` takes one. `==` means equal and `!=` not equal. `&&` means \
             and, `||` means or, and `!` means not."
            ),
            "let x = 0;\nwhile (x < 90 && x != 60) {\n  fill circle x 0 6;\n  x = x + 15;\n}",
        ),
    ]
}
