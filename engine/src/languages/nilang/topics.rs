//! The reference.

use std::sync::LazyLock;

use crate::languages::reference::Topic;
use crate::phrase;

pub(super) fn all() -> &'static [Topic] {
    static TOPICS: LazyLock<Vec<Topic>> =
        LazyLock::new(|| [actions(), senses(), values(), control()].concat());
    &TOPICS
}

fn actions() -> Vec<Topic> {
    let topic = |name, form, summary, example| {
        Topic::new(name, phrase!("What the bot does"), &[form], summary, example)
    };
    vec![
        topic(
            "Move",
            "bot::Move$ direction",
            phrase!(
                "Steps one square, without turning. If the square is taken, the bot stays where it is."
            ),
            "bot::Move$ dir::front\nbot::Move$ dir::right",
        ),
        topic(
            "Face",
            "bot::Face$ direction",
            phrase!("Turns on the spot. Afterwards `dir::front` means the new way."),
            "bot::Face$ dir::right\nbot::Move$ dir::front",
        ),
        topic(
            "Split",
            "bot::Split$ direction",
            phrase!(
                "Puts a child, a green dot, on the next square if it is empty. The child is a friend."
            ),
            "bot::Split$ dir::left\nbot::Move$ dir::front",
        ),
        topic(
            "Fork",
            "bot::Fork$ direction",
            phrase!(
                "Like `Split`, but the child, an orange dot, starts a family of its own and is not a friend."
            ),
            "bot::Fork$ dir::right\nbot::Move$ dir::front",
        ),
        topic(
            "Bite",
            "bot::Bite$ direction",
            phrase!("Removes a bot from the next square. Rocks are too hard."),
            "bot::Split$ dir::front\nbot::Bite$ dir::front\nbot::Move$ dir::front",
        ),
        topic(
            "Sleep",
            "bot::Sleep",
            phrase!("Does nothing for one turn."),
            "bot::Sleep\nbot::Move$ dir::front",
        ),
        topic(
            "ConsumeSunlight",
            "bot::ConsumeSunlight",
            phrase!(
                "Feeds on light for one turn. A bot needs that in TorLand, but never gets hungry in a lesson."
            ),
            "bot::ConsumeSunlight\nbot::Move$ dir::front",
        ),
        topic(
            "AbsorbMinerals",
            "bot::AbsorbMinerals",
            phrase!("Feeds on the minerals in the ground for one turn."),
            "bot::AbsorbMinerals\nbot::Move$ dir::front",
        ),
    ]
}

fn senses() -> Vec<Topic> {
    let topic = |name, form, summary, example| {
        Topic::new(name, phrase!("What the bot senses"), &[form], summary, example)
    };
    vec![
        topic(
            "IsEmpty",
            "bot::IsEmpty$ direction",
            phrase!("`True` if the next square has no rock and no bot."),
            "#| rocks: [16,11]\nWhile bot::IsEmpty$ dir::front:\n    bot::Move$ dir::front",
        ),
        topic(
            "IsSibling",
            "bot::IsSibling$ direction",
            phrase!("`True` if there is a bot on the next square."),
            "bot::Fork$ dir::front\nIf bot::IsSibling$ dir::front:\n    bot::Move$ dir::back",
        ),
        topic(
            "IsFriend",
            "bot::IsFriend$ direction",
            phrase!("`True` if the next square has a bot that was made with `Split`."),
            "bot::Split$ dir::left\nIf bot::IsFriend$ dir::left:\n    bot::Face$ dir::left",
        ),
        topic(
            "GetLuminosity",
            "bot::GetLuminosity$ direction",
            phrase!(
                "The light here minus the light on the next square, so it is below 0 if that square is brighter."
            ),
            "#| light: [16,11]\nWhile 0 > bot::GetLuminosity$ dir::front:\n    bot::Move$ dir::front",
        ),
        topic(
            "GetMineralization",
            "bot::GetMineralization$ direction",
            phrase!(
                "The minerals here minus those on the next square, so it is below 0 if that square has more."
            ),
            "#| minerals: [21,16]\nWhile 0 > bot::GetMineralization$ dir::right:\n    bot::Move$ dir::right",
        ),
    ]
}

fn values() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Values"), forms, summary, example)
    };
    vec![
        topic(
            "Int",
            &[
                "Int name = 5",
                "name = value",
                "a + b",
                "a - b",
                "a * b",
                "a / b",
                "a % b",
                "a ** b",
            ],
            phrase!(
                "A whole number. A variable is made with its type, a name that starts with a small letter, and a value. \
             `/` drops what is left over, `%` gives it, and `**` is \"to the power of\". There are no brackets."
            ),
            "Int steps = 2 ** 3 - 4\nWhile steps > 0:\n    bot::Move$ dir::front\n    steps = steps - 1",
        ),
        topic(
            "Bool",
            &["Bool name = True", "Bool name = False", "a And b", "a Or b", "Not a"],
            phrase!(
                "`True` or `False`. Both sides of `And` and `Or` are always worked out, from left to right."
            ),
            "Bool tired = False\nIf Not tired And bot::IsEmpty$ dir::front:\n    bot::Move$ dir::front",
        ),
        topic(
            "comparing",
            &["a == b", "a != b", "a < b", "a <= b", "a > b", "a >= b"],
            phrase!(
                "Gives a `Bool`. `==` and `!=` need the same type on both sides, and the others need `Int`."
            ),
            "If 6 * 7 == 42:\n    bot::Move$ dir::front",
        ),
        topic(
            "Dir",
            &[
                "Dir name = dir::front",
                "dir::frontRight, dir::right, dir::backRight, dir::back",
                "dir::backLeft, dir::left, dir::frontLeft",
            ],
            phrase!("One of eight directions, counted from the way that the bot faces."),
            "Dir way = dir::frontLeft\nbot::Move$ way\nbot::Move$ way",
        ),
        topic(
            "Alias",
            &["Alias Name::Int:", "Alias Name::Bool:"],
            phrase!(
                "Makes a type with a few named values. To use one, write the type's name with a small first letter, \
             then `::` and the value's name."
            ),
            "Alias Mood::Int:\n    shy = 1\n    bold = 2\n\nMood today = mood::bold\nIf today == mood::bold:\n    \
             bot::Move$ dir::front",
        ),
    ]
}

fn control() -> Vec<Topic> {
    let topic = |name, forms, summary, example| {
        Topic::new(name, phrase!("Choosing and repeating"), forms, summary, example)
    };
    vec![
        topic(
            "If",
            &["If test:", "Elif test:", "Else:"],
            phrase!(
                "Runs the lines under the first test that is `True`, or else those under `Else`. The lines stand four \
             spaces further in."
            ),
            "#| rocks: [16,15]\nIf bot::IsEmpty$ dir::front:\n    bot::Move$ dir::front\nElse:\n    bot::Move$ dir::right",
        ),
        topic(
            "While",
            &["While test:", "Break", "Continue"],
            phrase!(
                "Runs the lines under it for as long as the test is `True`. `Break` leaves the loop, and `Continue` \
             goes straight to the next round."
            ),
            "Int sides = 0\nWhile sides < 8:\n    bot::Move$ dir::front\n    bot::Face$ dir::frontRight\n    \
             sides = sides + 1",
        ),
        topic(
            "Fun",
            &[
                "Fun Name:",
                "Fun Name$ a Int, b Dir:",
                "Fun Name::Int$ a Int:",
                "Name$ value, value",
                "Return value",
            ],
            phrase!(
                "Gives some lines a name, which starts with a capital letter. Values follow `$`, to the end of the line. \
             With a type after `::`, the function must `Return` a value of that type."
            ),
            "Fun Hop$ way Dir:\n    bot::Move$ way\n    bot::Move$ way\n\nHop$ dir::front\nHop$ dir::backRight",
        ),
        topic(
            "Scope",
            &["Scope name:", "name::member"],
            phrase!("Keeps names together under one name, so that they do not clash with others."),
            "Scope dance:\n    Fun Step:\n        bot::Move$ dir::frontLeft\n\ndance::Step",
        ),
        topic(
            "Using",
            &["Using name"],
            phrase!("Lets you leave out `name::` until the end of the block."),
            "Using bot\nUsing dir\nMove$ front\nMove$ left",
        ),
    ]
}
