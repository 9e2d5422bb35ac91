//! The reference.

use std::sync::LazyLock;

use crate::languages::reference::Topic;
use crate::phrase;

pub(super) fn all() -> &'static [Topic] {
    static TOPICS: LazyLock<Vec<Topic>> =
        LazyLock::new(|| [values(), control(), drawing()].concat());
    &TOPICS
}

fn values() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Values"), forms, summary, example)
    };
    vec![
        topic(
            "print",
            &["print(value, ...);"],
            phrase!(
                "Writes its values one after another, with nothing between them. `\"\\n\"` starts a new line."
            ),
            "print(\"Six sevens are \", 6 * 7, \"\\n\");",
        ),
        topic(
            "var",
            &["var name = value;", "name = value;"],
            phrase!(
                "`var` makes a variable, which lasts to the end of its `{ }`. With no value it holds 0. \
             To change it later, leave out `var`."
            ),
            "var lives = 3;\nlives = lives - 1;\nprint(lives);",
        ),
        topic(
            "numbers",
            &["a + b", "a - b", "a * b", "a / b", "a % b", "++name", "--name"],
            phrase!(
                "The left side decides what kind of sum it is. If it is a whole number, the right side and the answer \
             lose their decimals: `8 * 0.5` is 0, but `0.5 * 8` is 4. `%` gives what is left over after dividing. \
             `++` adds 1 to a variable and `--` takes 1 away."
            ),
            "print(7 / 2, \" \", 7.0 / 2, \" \", 7 % 2);",
        ),
        topic(
            "text",
            &["\"text\" + value"],
            phrase!(
                "Text goes in double quotes. `+` joins any value on to it. Inside it, `\\n` is a new line, `\\t` a tab \
             and `\\\"` a quote."
            ),
            "var level = 2;\nprint(\"Level \" + level + \"\\n\");",
        ),
        topic(
            "comparing",
            &["a == b", "a != b", "a < b", "a <= b", "a > b", "a >= b", "a === b"],
            phrase!(
                "Gives 1 for true and 0 for false. The right side is first turned into the same kind of value as the \
             left. `===` is true only if they were already the same kind."
            ),
            "print(3 < 4, 3 == \"3\", 3 === \"3\");",
        ),
        topic(
            "logic",
            &["a && b", "a || b", "! a"],
            phrase!(
                "`&&` is \"and\", `||` is \"or\" and `!` is \"not\". Both sides are always worked out."
            ),
            "var age = 10;\nprint(age > 5 && age < 12);",
        ),
        topic(
            "newobject",
            &["newobject", "object.field", "object[key]", "object.method(value, ...)"],
            phrase!(
                "An object keeps values under names or any other keys. A function that is called with a dot gets the \
             object as its first value."
            ),
            "var cat = newobject;\ncat.name = \"Mog\";\ncat.speak = function(self) { print(self.name, \" purrs\"); };\n\
             cat.speak();",
        ),
        topic(
            "nil",
            &["nil"],
            phrase!(
                "Means \"nothing\". A field that was never set is `nil`, and storing `nil` removes a field."
            ),
            "var bag = newobject;\nif(bag.apple == nil) print(\"No apple\");",
        ),
    ]
}

fn control() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Choosing and repeating"), forms, summary, example)
    };
    vec![
        topic(
            "if",
            &["if(test) { ... }", "if(test) { ... } else { ... }"],
            phrase!(
                "Runs the first part if the test is true, and the `else` part if it is not. A value is true if, as a \
             whole number, it is not 0."
            ),
            "var score = 12;\nif(score > 10) {\n    print(\"You win\");\n} else {\n    print(\"Try again\");\n}",
        ),
        topic(
            "for",
            &["for(start; test; step) { ... }"],
            phrase!(
                "Does `start` once. Then, for as long as `test` is true, it runs its lines and does `step`."
            ),
            "for(var size = 20; size <= 180; size = size + 20) {\n    circle(0, 0, size);\n}",
        ),
        topic(
            "while",
            &["while(test) { ... }"],
            phrase!("Runs its lines again and again for as long as the test is true."),
            "var n = 1;\nwhile(n < 100) {\n    print(n, \" \");\n    n = n * 2;\n}",
        ),
        topic(
            "do",
            &["do { ... } while(test);"],
            phrase!("Like `while`, but it tests afterwards, so its lines run at least once."),
            "var n = 3;\ndo {\n    print(n, \" \");\n} while(--n > 0);",
        ),
        topic(
            "break",
            &["break;"],
            phrase!("Leaves the nearest loop at once."),
            "var n = 50;\nwhile(1) {\n    if(++n % 7 == 0) break;\n}\nprint(n);",
        ),
        topic(
            "function",
            &["function name(a, b) { ... }", "function(a, b) { ... }", "name(value, value);"],
            phrase!(
                "Gives some lines a name, so that you can run them with different values. A function sees its own \
             variables, and those made above it outside all `{ }`. It may call itself."
            ),
            "function eye(x) {\n    circle(x, 0, 60);\n    circle(x, -20, 20);\n}\neye(-70);\neye(70);",
        ),
        topic(
            "return",
            &["return value;"],
            phrase!(
                "Ends a function and gives back its answer. A function with no `return` gives back 0."
            ),
            "function square(n) {\n    return n * n;\n}\nprint(square(9));",
        ),
    ]
}

fn drawing() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Drawing"), forms, summary, example)
    };
    vec![
        topic(
            "paper",
            &["paper(width, height);", "paper(width, height, colour);", "paper(colour);"],
            phrase!(
                "Sets the size and colour of the picture, which is otherwise 800 by 400 and white. As in Nini, 0, 0 is \
             the middle and y goes up. A colour is a name or a hex colour, in double quotes."
            ),
            "paper(300, 200, \"skyblue\");",
        ),
        topic(
            "pen",
            &["pen(colour);", "pen(size);", "pen(colour, size);", "pen(red, green, blue);"],
            phrase!(
                "Sets the pen for lines and outlines. It starts black, with size 1. `pen(0);` turns it off. \
             Red, green and blue go from 0 to 255."
            ),
            "pen(\"crimson\", 8);\ncircle(0, 0, 100);",
        ),
        topic(
            "brush",
            &["brush(colour);", "brush(red, green, blue);", "brush(nil);"],
            phrase!(
                "Fills the shapes that come after it. Red, green and blue go from 0 to 255. `brush(nil);` stops filling."
            ),
            "brush(\"gold\");\ncircle(0, 0, 100);",
        ),
        topic(
            "line",
            &["line(x1, y1, x2, y2);"],
            phrase!("Draws a straight line from one point to another with the pen."),
            "line(-200, -100, 200, 100);",
        ),
        topic(
            "box",
            &["box(x, y, width, height);", "box(x, y, width, height, turn);"],
            phrase!("Draws a box with its middle at x, y. `turn` is in degrees, clockwise."),
            "box(0, 0, 200, 100, 15);",
        ),
        topic(
            "circle",
            &["circle(x, y, radius);"],
            phrase!("Draws a circle with its middle at x, y."),
            "circle(0, 0, 120);",
        ),
        topic(
            "triangle",
            &[
                "triangle(x, y, base, height);",
                "triangle(x, y, base, height, turn);",
                "triangle(x1, y1, x2, y2, x3, y3);",
            ],
            phrase!(
                "Draws a triangle that points up, with its middle at x, y, or one through three corners. `turn` is in \
             degrees, clockwise."
            ),
            "triangle(-120, 0, 160, 140);\ntriangle(40, -70, 220, -70, 40, 70);",
        ),
    ]
}
