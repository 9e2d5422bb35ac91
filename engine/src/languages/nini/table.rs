//! The one table of Nini's instructions. Parsing, messages, completion, help, highlighting and the
//! reference page all read it.

use crate::languages::reference::value_names;
use crate::message::Phrase;
use crate::phrase;

/// What an instruction does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    PaperSize,
    PaperColor,
    PenSize,
    PenColor,
    BrushColor,
    Draw(Figure),
    Paint(Figure),
    Sign,
    Data,
    Repeat,
    Order,
    Rotate,
    Center,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Figure {
    Line,
    Box,
    Circle,
    Arc,
    Triangle,
    Polygon,
    Text,
}

impl Op {
    pub(super) fn is_directive(self) -> bool {
        matches!(self, Self::Order | Self::Rotate | Self::Center)
    }

    pub(super) fn is_tool(self) -> bool {
        matches!(self, Self::PenSize | Self::PenColor | Self::BrushColor)
    }

    pub(super) fn is_shape(self) -> bool {
        matches!(self, Self::Draw(_) | Self::Paint(_))
    }

    pub(super) fn figure(self) -> Option<Figure> {
        if let Self::Draw(figure) | Self::Paint(figure) = self { Some(figure) } else { None }
    }

    /// Whether the end of its line is free text.
    pub(super) fn takes_words(self) -> bool {
        matches!(self, Self::Sign | Self::Paint(Figure::Text))
    }

    pub(super) fn shows_picture(self) -> bool {
        self.is_shape() || matches!(self, Self::PaperSize | Self::PaperColor | Self::Sign)
    }
}

/// What may stand in a value's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// A number, 0 or more.
    Size,
    /// A whole number, 0 or more.
    Count,
    /// A number that may be left out.
    Angle,
    Pair,
    Color,
    Text,
    Name,
    Any,
}

/// One value that an instruction takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameter {
    pub(super) kind: Kind,
    /// As the reference writes it.
    pub(super) label: &'static str,
    /// As a message calls it: "the width".
    pub(super) noun: Phrase,
    /// What a suggestion fills in.
    pub(super) example: &'static str,
}

pub(super) type Form = &'static [Parameter];

#[derive(Debug)]
pub(super) struct Instruction {
    pub(super) name: &'static str,
    pub(super) op: Op,
    pub(super) forms: &'static [Form],
    pub(super) group: Phrase,
    pub(super) summary: Phrase,
    pub(super) example: &'static str,
}

impl Instruction {
    /// The first word, or `-` for a directive, and the second if there is one.
    pub(super) fn words(&self) -> (&'static str, Option<&'static str>) {
        self.name.split_once(' ').map_or((self.name, None), |(verb, noun)| (verb, Some(noun)))
    }

    /// Each way to write it, with an optional angle spelt out as a second way.
    pub(super) fn usages(&self) -> Vec<String> {
        let lengths = |form: Form| (required(form)..=form.len()).map(move |length| &form[..length]);
        self.forms.iter().flat_map(|form| lengths(form)).map(|form| self.usage(form)).collect()
    }

    /// What `form` requires, for a hint. A lone value is shown by example, since a child would type
    /// `repeat times` as it stands.
    pub(super) fn pattern(&self, form: Form) -> String {
        match &form[..required(form)] {
            [only] => format!("{} {}", self.name, only.example),
            all => all.iter().fold(self.name.to_owned(), |text, parameter| {
                text + " " + &value_names(parameter.label)
            }),
        }
    }

    pub(super) fn usage(&self, form: &[Parameter]) -> String {
        form.iter().fold(self.name.to_owned(), |text, parameter| text + " " + parameter.label)
    }
}

/// How many values of `form` must be there.
pub(super) fn required(form: Form) -> usize {
    form.iter().filter(|parameter| parameter.kind != Kind::Angle).count()
}

/// The instruction with these words, in lower case and American spelling.
pub(super) fn find(verb: &str, noun: Option<&str>) -> Option<&'static Instruction> {
    INSTRUCTIONS.iter().find(|instruction| match (instruction.name.strip_prefix(verb), noun) {
        (Some(rest), Some(noun)) => rest.strip_prefix(' ') == Some(noun),
        (rest, _) => rest == Some(""),
    })
}

/// The words that may follow `verb`.
pub(super) fn nouns(verb: &str) -> impl Iterator<Item = &'static str> {
    INSTRUCTIONS
        .iter()
        .map(Instruction::words)
        .filter(move |words| words.0 == verb)
        .filter_map(|words| words.1)
}

/// The words that may start a line, once each.
pub(super) fn verbs() -> Vec<&'static str> {
    let mut verbs = Vec::new();
    for (verb, _) in INSTRUCTIONS.iter().map(Instruction::words) {
        if verb != "-" && !verbs.contains(&verb) {
            verbs.push(verb);
        }
    }
    verbs
}

const fn value(kind: Kind, label: &'static str, noun: Phrase, example: &'static str) -> Parameter {
    Parameter { kind, label, noun, example }
}

// Translators: these phrases name an instruction's values, as in "`pen color` needs the colour".
const COLOR: Parameter = value(Kind::Color, "colour", phrase!("the colour"), "red");
const MIDDLE: Parameter = value(Kind::Pair, "[x,y]", phrase!("the point in the middle"), "[0,0]");
const START: Parameter = value(Kind::Pair, "[x,y]", phrase!("the starting point"), "[0,0]");
const HEIGHT: Parameter = value(Kind::Number, "height", phrase!("the height"), "60");
const ANGLE: Parameter = value(Kind::Angle, "angle", phrase!("the angle"), "45");

const LINE: &[Form] = &[
    &[START, value(Kind::Pair, "[x,y]", phrase!("the end point"), "[100,50]"), ANGLE],
    &[START, value(Kind::Number, "length", phrase!("the length"), "100"), ANGLE],
];
const BOX: &[Form] =
    &[&[MIDDLE, value(Kind::Number, "width", phrase!("the width"), "100"), HEIGHT, ANGLE]];
const CIRCLE: &[Form] = &[&[MIDDLE, value(Kind::Number, "radius", phrase!("the radius"), "50")]];
const ARC: &[Form] = &[&[
    MIDDLE,
    // Translators: an oval's two radii.
    value(Kind::Pair, "[x-radius,y-radius]", phrase!("the radius across and up"), "[80,40]"),
    // Translators: where an arc starts and ends.
    value(Kind::Pair, "[start,end]", phrase!("the start and end"), "[0,100]"),
    ANGLE,
]];
const TRIANGLE: &[Form] = &[
    // Translators: the length of a triangle's bottom side.
    &[MIDDLE, value(Kind::Number, "base", phrase!("the base"), "80"), HEIGHT, ANGLE],
    &[
        value(Kind::Pair, "[x,y]", phrase!("the first corner"), "[0,0]"),
        value(Kind::Pair, "[x,y]", phrase!("the second corner"), "[80,0]"),
        value(Kind::Pair, "[x,y]", phrase!("the third corner"), "[40,60]"),
        ANGLE,
    ],
];
/// The last corner stands for any number of them.
const POLYGON: &[Form] = &[&[
    value(Kind::Pair, "[x,y]", phrase!("the first corner"), "[0,0]"),
    value(Kind::Pair, "[x,y]", phrase!("the second corner"), "[80,0]"),
    value(Kind::Pair, "[x,y] …", phrase!("the third corner"), "[40,60]"),
    ANGLE,
]];
const TEXT: &[Form] = &[&[
    MIDDLE,
    value(Kind::Size, "size", phrase!("the size of the letters"), "30"),
    value(Kind::Text, "words", phrase!("the words to write"), "Hello"),
]];

pub(super) static INSTRUCTIONS: &[Instruction] = &[
    Instruction {
        name: "paper size",
        op: Op::PaperSize,
        forms: &[&[
            value(Kind::Size, "width", phrase!("the width"), "400"),
            value(Kind::Size, "height", phrase!("the height"), "300"),
        ]],
        group: phrase!("Paper"),
        summary: phrase!(
            "Starts a new picture, so many pixels wide and high. Without it the paper is 800 by 400. The point `[0,0]` is in the middle; x goes right and y goes up."
        ),
        example: "paper size 240 140\npaper color gold",
    },
    Instruction {
        name: "paper color",
        op: Op::PaperColor,
        forms: &[&[COLOR]],
        group: phrase!("Paper"),
        summary: phrase!(
            "Colours the whole paper, behind every shape. Without it the paper is white."
        ),
        example: "paper size 240 140\npaper color midnightblue\nbrush color lemonchiffon\npaint circle [60,20] 30",
    },
    Instruction {
        name: "pen size",
        op: Op::PenSize,
        // Translators: of the pen.
        forms: &[&[value(Kind::Size, "thickness", phrase!("the thickness"), "4")]],
        group: phrase!("Pen and brush"),
        summary: phrase!(
            "Sets how thick the `draw` lines below it are, in pixels. It starts at 1. A pen of size 0 draws nothing."
        ),
        example: "paper size 240 140\ndraw line [-90,35] 180\npen size 5\ndraw line [-90,5] 180\npen size 20\ndraw line [-90,-35] 180",
    },
    Instruction {
        name: "pen color",
        op: Op::PenColor,
        forms: &[&[COLOR]],
        group: phrase!("Pen and brush"),
        summary: phrase!("Sets the colour of the `draw` lines below it. It starts as black."),
        example: "paper size 240 140\npen size 8\npen color tomato\ndraw circle [-30,0] 45\npen color teal\ndraw circle [30,0] 45",
    },
    Instruction {
        name: "brush color",
        op: Op::BrushColor,
        forms: &[&[COLOR]],
        group: phrase!("Pen and brush"),
        summary: phrase!("Sets the colour of the `paint` shapes below it. It starts as black."),
        example: "paper size 240 140\nbrush color orchid\npaint circle [-30,0] 50\nbrush color gold\npaint circle [30,0] 50",
    },
    Instruction {
        name: "draw line",
        op: Op::Draw(Figure::Line),
        forms: LINE,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Draws a straight line from one point to another, or from a point to the right by a length. An angle turns it clockwise around its first point."
        ),
        example: "paper size 240 140\npen size 6\npen color seagreen\ndraw line [-100,-40] [-20,50]\npen color tomato\ndraw line [10,20] 90\ndraw line [10,20] 90 45",
    },
    Instruction {
        name: "draw box",
        op: Op::Draw(Figure::Box),
        forms: BOX,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Draws the outline of a rectangle with the pen. The point is its middle. An angle turns it clockwise."
        ),
        example: "paper size 240 140\npen size 5\npen color royalblue\ndraw box [-55,0] 90 60\ndraw box [60,0] 60 60 45",
    },
    Instruction {
        name: "paint box",
        op: Op::Paint(Figure::Box),
        forms: BOX,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Paints a solid rectangle with the brush. The point is its middle. An angle turns it clockwise."
        ),
        example: "paper size 240 140\nbrush color coral\npaint box [-55,0] 90 60\npaint box [60,0] 30 100 20",
    },
    Instruction {
        name: "draw circle",
        op: Op::Draw(Figure::Circle),
        forms: CIRCLE,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Draws a ring with the pen. The point is its middle, and the radius is how far its edge is from there."
        ),
        example: "paper size 240 140\npen size 6\npen color deeppink\ndraw circle [0,0] 55\ndraw circle [0,0] 25",
    },
    Instruction {
        name: "paint circle",
        op: Op::Paint(Figure::Circle),
        forms: CIRCLE,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Paints a solid circle with the brush. The point is its middle, and the radius is how far its edge is from there."
        ),
        example: "paper size 240 140\nbrush color orange\npaint circle [-35,0] 55\npaint circle [65,-30] 25",
    },
    Instruction {
        name: "draw arc",
        op: Op::Draw(Figure::Arc),
        forms: ARC,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Draws part of an oval with the pen. Start and end go clockwise from 0 to 100: 0 is three o'clock, 25 is the bottom, 50 the left and 75 the top. `[0,100]` is the whole oval. An angle turns it clockwise."
        ),
        example: "paper size 240 140\npen size 6\npen color purple\ndraw arc [-55,15] [45,45] [0,50]\ndraw arc [60,0] [50,25] [0,100] -30",
    },
    Instruction {
        name: "paint arc",
        op: Op::Paint(Figure::Arc),
        forms: ARC,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Paints part of an oval with the brush, cut off straight between its two ends. Start and end go clockwise from 0 to 100, and 0 is three o'clock. `[0,100]` is the whole oval. An angle turns it clockwise."
        ),
        example: "paper size 240 140\nbrush color mediumseagreen\npaint arc [-55,-20] [50,50] [50,100]\npaint arc [60,0] [50,25] [0,100] -30",
    },
    Instruction {
        name: "draw triangle",
        op: Op::Draw(Figure::Triangle),
        forms: TRIANGLE,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Draws the outline of a triangle with the pen: from its middle, base and height, or from its three corners. A height below 0 points it down. An angle turns it clockwise around the first point."
        ),
        example: "paper size 240 140\npen size 5\npen color darkorange\ndraw triangle [-55,0] 90 80\ndraw triangle [20,-40] [100,-40] [100,45]",
    },
    Instruction {
        name: "paint triangle",
        op: Op::Paint(Figure::Triangle),
        forms: TRIANGLE,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Paints a solid triangle with the brush: from its middle, base and height, or from its three corners. A height below 0 points it down. An angle turns it clockwise around the first point."
        ),
        example: "paper size 240 140\nbrush color steelblue\npaint triangle [-55,0] 90 -80\npaint triangle [20,-40] [100,-40] [20,45]",
    },
    Instruction {
        name: "draw polygon",
        op: Op::Draw(Figure::Polygon),
        forms: POLYGON,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Joins three or more corners with the pen, in the order written, and the last one to the first. An angle turns it clockwise around the first point. It is an extra: the official Nini editor does not have it."
        ),
        example: "paper size 240 140\npen size 5\npen color teal\ndraw polygon [-45,-50] [45,-50] [45,10] [0,50] [-45,10]",
    },
    Instruction {
        name: "paint polygon",
        op: Op::Paint(Figure::Polygon),
        forms: POLYGON,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Paints a solid shape with three or more corners, joined in the order written. Its sides may cross. An angle turns it clockwise around the first point. It is an extra: the official Nini editor does not have it."
        ),
        example: "paper size 240 140\nbrush color gold\npaint polygon [0,55] [35,-54] [-57,14] [57,14] [-35,-54]",
    },
    Instruction {
        name: "paint text",
        op: Op::Paint(Figure::Text),
        forms: TEXT,
        group: phrase!("Shapes"),
        summary: phrase!(
            "Paints the rest of the line with the brush, with its middle on the point. A variable in it is replaced by its value, and `- rotate` turns it. In place of words, `#` or one `calc(...)` writes its number. It is an extra: the official Nini editor does not have it."
        ),
        example: "paper size 240 140\ndata $name Maya\nbrush color crimson\n- rotate -10\npaint text [0,0] 32 Hello, $name!",
    },
    Instruction {
        name: "sign",
        op: Op::Sign,
        forms: &[&[COLOR, value(Kind::Text, "text", phrase!("the text to write"), "My name")]],
        group: phrase!("Signing"),
        summary: phrase!(
            "Writes the rest of the line in the bottom right corner. A variable in it is replaced by its value."
        ),
        example: "paper size 240 140\npaper color teal\nsign white Made by me",
    },
    Instruction {
        name: "- rotate",
        op: Op::Rotate,
        forms: &[&[value(Kind::Number, "angle", phrase!("the angle"), "45")]],
        group: phrase!("Directives"),
        summary: phrase!(
            "Turns each shape below it clockwise around the shape's first point, unless the shape has an angle of its own."
        ),
        example: "paper size 240 140\nbrush color crimson\npaint box [-75,0] 50 50\n- rotate 30\npaint box [0,0] 50 50\npaint triangle [75,0] 50 50",
    },
    Instruction {
        name: "- center",
        op: Op::Center,
        forms: &[&[value(Kind::Pair, "[x,y]", phrase!("the new centre"), "[100,0]")]],
        group: phrase!("Directives"),
        summary: phrase!(
            "Moves `[0,0]` for the shapes below it. The point is always measured from the true middle of the paper."
        ),
        example: "paper size 240 140\nbrush color slateblue\npaint circle [0,0] 25\n- center [75,30]\nbrush color gold\npaint circle [0,0] 25",
    },
    Instruction {
        name: "- order",
        op: Op::Order,
        forms: &[&[value(Kind::Number, "layer", phrase!("the layer number"), "1")]],
        group: phrase!("Directives"),
        summary: phrase!(
            "Puts the lines below it in a layer. Lower layers are drawn first, so they end up behind; the usual layer is 0. `pen` and `brush` lines move with their layer."
        ),
        example: "paper size 240 140\nbrush color seagreen\npaint triangle [0,-20] 220 100\n- order -1\nbrush color gold\npaint circle [45,15] 35",
    },
    Instruction {
        name: "repeat",
        op: Op::Repeat,
        // Translators: how often `repeat` repeats.
        forms: &[&[value(Kind::Count, "times", phrase!("the number of times"), "10")]],
        group: phrase!("Repeating"),
        summary: phrase!(
            "Runs the next instruction many times. In that instruction, `#` counts the rounds: 0, 1, 2 and so on."
        ),
        example: "paper size 240 140\npen size 4\npen color orange\nrepeat 12\ndraw line [0,0] 60 calc(# * 30)",
    },
    Instruction {
        name: "data",
        op: Op::Data,
        forms: &[&[
            value(Kind::Name, "$name", phrase!("the variable's name"), "$size"),
            value(Kind::Any, "value", phrase!("the value"), "50"),
        ]],
        group: phrase!("Variables and maths"),
        summary: phrase!(
            "Gives a name to a number, a colour, a point or some text. Use `data` again to change it. Big and small letters in a name are different."
        ),
        example: "paper size 240 140\ndata $size 40\ndata $ink teal\nbrush color $ink\npaint circle [-50,0] $size\npaint box [50,0] $size $size",
    },
];
