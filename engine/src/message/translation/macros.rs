//! The three ways to write a message.

/// A message, as a `String` in the pupil's language.
///
/// Values are listed in the order in which the text first names them. A context tells apart short
/// texts that are spelt alike in English.
///
/// ```
/// # use nini_engine::tr;
/// let shape = "the box";
/// assert_eq!(tr!("{Shape} is on line {line}.", shape, line = 1 + 2), "The box is on line 3.");
/// assert_eq!(tr!("colour" => "orange"), "orange");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! tr {
    ($text:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::tr!(@key $text, $text $(, $name $(= $value)?)*)
    };
    ($context:literal => $text:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::tr!(@key concat!($context, "\u{4}", $text), $text $(, $name $(= $value)?)*)
    };
    (@key $key:expr, $text:literal) => {{
        $crate::tr!(@check $text);
        $crate::message::translation::say($key)
    }};
    (@key $key:expr, $text:literal $(, $name:ident $(= $value:expr)?)+) => {{
        $crate::tr!(@check $text $(, $name)+);
        $crate::message::translation::say_with($key, &[$($crate::tr!(@value $name $($value)?)),+])
    }};
    (@check $text:literal $(, $name:ident)*) => {
        const _: () = assert!(
            $crate::message::translation::placeholders::are($text, &[$(stringify!($name)),*]),
            "list one value for each placeholder, in the order in which the text first names them"
        );
    };
    (@value $name:ident) => { &$name };
    (@value $name:ident $value:expr) => { &$value };
}

/// As [`tr!`], with a singular and a plural text. The value called `count` chooses between them.
///
/// ```
/// # use nini_engine::trn;
/// assert_eq!(trn!("one {colour} box", "{count} {colour} boxes", count = 2, colour = "red"), "2 red boxes");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! trn {
    ($one:literal, $many:literal $(, $name:ident $(= $value:expr)?)+ $(,)?) => {{
        $crate::tr!(@check $many $(, $name)+);
        $crate::message::translation::say_counting(
            $one,
            $many,
            &[$($crate::tr!(@value $name $($value)?)),+],
        )
    }};
}

/// A [`Phrase`](crate::message::translation::Phrase): a message for a constant or a table.
#[doc(hidden)]
#[macro_export]
macro_rules! phrase {
    ($text:literal $(,)?) => {
        $crate::message::translation::Phrase::marked($text)
    };
    ($context:literal => $text:literal $(,)?) => {
        $crate::message::translation::Phrase::marked(concat!($context, "\u{4}", $text))
    };
}
