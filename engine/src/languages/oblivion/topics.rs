//! Oblivion's reference.

use std::sync::LazyLock;

use crate::languages::reference::Topic;
use crate::phrase;

pub(super) static TOPICS: LazyLock<Vec<Topic>> =
    LazyLock::new(|| [drawing(), values(), functions(), lists(), list_functions()].concat());

fn drawing() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Drawing"), forms, summary, example)
    };
    vec![
        topic(
            "draw",
            &["draw POINT -> POINT", "draw POINT *> POINT *> POINT"],
            phrase!(
                "Draws a chain of points. `->` joins them into a line and `*>` into a solid shape. A chain can have a \
             name, and can be joined to more points or to another chain."
            ),
            "draw (10, 40) *> (40, 10) *> (70, 40)\ndraw (20, 40) -> (20, 70) -> (60, 70) -> (60, 40)",
        ),
        topic(
            "points",
            &["(X, Y)", "NAME.x    NAME.y"],
            phrase!(
                "A place in the picture. `(0, 0)` is the top left corner; X goes right and Y goes down."
            ),
            "top = (30, 5)\ndraw top -> (top.x, top.y + 50)",
        ),
        topic(
            "colours",
            &["#COLOUR |= CHAIN"],
            phrase!(
                "Gives a chain in a new colour. After `#` comes black, white, gray, cyan, blue, red, yellow, turquoise, \
             indigo, green, brown, lightpink, violet, tan or orange, or else 3 or 6 digits from 0 to 9 or a to f."
            ),
            "draw #orange |= (0, 0) *> (60, 20) *> (0, 40)\ndraw #369 |= (0, 0) -> (0, 80)",
        ),
    ]
}

fn values() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Names and numbers"), forms, summary, example)
    };
    vec![
        topic(
            "names",
            &["NAME = VALUE"],
            phrase!("Gives a value a name. A name has letters and `_`, but no digits."),
            "size = 40\ndraw (0, 0) *> (size, 0) *> (0, size)",
        ),
        topic(
            "print",
            &["print(VALUE, ...)"],
            phrase!("Writes each value on a line of its own."),
            "print(6 * 7, [1, 2], (3, 4))",
        ),
        topic(
            "sums",
            &["A + B    A - B    A * B    A / B    A % B"],
            phrase!(
                "Every row of operators is worked out from right to left, so `2 * 3 + 4` is 14. Round brackets make \
             points and never group. `%` gives what is left over. Write `0 - 5` for minus five."
            ),
            "print(2 * 3 + 4)\nprint(4 + 2 * 3)\nprint(0 - 2.5)",
        ),
        topic(
            "random",
            &["LOW !! HIGH"],
            phrase!(
                "A whole number picked by chance, from LOW up to but not including HIGH. Put `//| seed: 7` at the top to \
             get the same ones every time."
            ),
            "repeat(20, { draw (50, 50) -> (0 !! 100, 0 !! 100) })",
        ),
        topic(
            "tests",
            &[
                "A == B    A != B    A ~= B    A < B    A <= B    A > B    A >= B",
                "A && B    A || B    true    false    null",
            ],
            phrase!(
                "A test is true or false. `==` and `~=` mean equal, `!=` not equal, `&&` and, and `||` or. Oblivion works \
             from right to left, so put a sum last: `0 == n % 2`."
            ),
            "n = 8\neven = 0 == n % 2\nprint(even && n > 5)",
        ),
        topic(
            "if",
            &["if TEST ... _", "if TEST ... else ... _"],
            phrase!(
                "Runs the first lines if the test is true, and the lines after `else` if it is not. `_` closes it."
            ),
            "age = 10\nif age < 12\n  draw #green |= (0, 0) *> (30, 0) *> (15, 30)\nelse\n  print(age)\n_",
        ),
    ]
}

fn functions() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Functions"), forms, summary, example)
    };
    vec![
        topic(
            "def",
            &["def NAME(INPUT, ...) ... _", "NAME(VALUE, ...)"],
            phrase!(
                "Makes a function: some lines with a name, which run when you call it. Leave no space before the `(` of a \
             call. A function may call itself, as long as an `if` makes it stop."
            ),
            "def tents(x)\n  if x < 90\n    draw (x, 30) *> (x + 15, 0) *> (x + 30, 30)\n    tents(x + 30)\n  _\n_\ntents(0)",
        ),
        topic(
            "return",
            &["return VALUE"],
            phrase!("Ends a call at once, and hands the value to whoever called."),
            "def double(n)\n  return n * 2\n_\nprint(double(21))",
        ),
        topic(
            "repeat",
            &["repeat(TIMES, { ... })"],
            phrase!(
                "Lines between `{` and `}` are a process: a function with no inputs. `repeat` calls it a number of times."
            ),
            "repeat(3, { print(1 !! 7) })",
        ),
        topic(
            "call",
            &["call(FUNCTION, VALUE, ...)"],
            phrase!("Calls a function with these values, and gives what it returns."),
            "def half(n) return n / 2 _\nprint(call(half, 9))",
        ),
    ]
}

fn lists() -> Vec<Topic> {
    vec![Topic::new(
        "lists",
        phrase!("Lists"),
        &["[VALUE, ...]", "NAME.0    NAME.INDEX", "LIST & MORE", "NAME.INDEX => VALUE"],
        phrase!(
            "A list holds values in a row, numbered from 0, and a dot picks one. Lists never change: `&` gives a longer \
         copy, and `=>` a copy with one item swapped."
        ),
        "sizes = [10, 20, 30]\nprint(sizes.0, sizes & 40, sizes.1 => 25)",
    )]
}

fn list_functions() -> Vec<Topic> {
    let topic =
        |name, forms, summary, example| Topic::new(name, phrase!("Lists"), forms, summary, example);
    vec![
        topic(
            "range",
            &["range(END)", "range(START, END)"],
            phrase!("A list that counts up from START, or 0, and stops before END."),
            "print(range(3), range(5, 8))",
        ),
        topic(
            "len",
            &["len(LIST)"],
            phrase!("How many items a list has."),
            "print(len([#red, #tan]))",
        ),
        topic(
            "in",
            &["in(LIST, VALUE)"],
            phrase!("Whether the value is in the list."),
            "print(in([2, 4, 6], 4))",
        ),
        topic(
            "find",
            &["find(LIST, VALUE)"],
            phrase!("The first index of the value, or `false` if it is not there."),
            "print(find([2, 4, 6], 6))",
        ),
        topic(
            "insert",
            &["insert(LIST, INDEX, VALUE)"],
            phrase!("A copy with the value put before the item at INDEX."),
            "print(insert([2, 6], 1, 4))",
        ),
        topic(
            "slice",
            &["slice(LIST, START)", "slice(LIST, START, END)"],
            phrase!("The items from index START on, stopping before END."),
            "print(slice([2, 4, 6, 8], 1, 3))",
        ),
        topic(
            "pop",
            &["pop(LIST)"],
            phrase!("The last item. The list stays as it is."),
            "print(pop([2, 4, 6]))",
        ),
    ]
}
