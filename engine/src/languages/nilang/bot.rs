//! What a bot can do, and the directions in which it does it.

use super::types::{Signature, Type};

/// Clockwise from straight ahead.
pub(super) const DIRECTIONS: [&str; 8] =
    ["front", "frontRight", "right", "backRight", "back", "backLeft", "left", "frontLeft"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Move,
    Face,
    Sleep,
    ConsumeSunlight,
    AbsorbMinerals,
    Bite,
    Split,
    Fork,
    Check(Sense),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Empty,
    Sibling,
    Friend,
    Light,
    Minerals,
}

/// The functions of the scope `bot`.
pub(super) const COMMANDS: [(&str, Command); 13] = [
    ("Move", Command::Move),
    ("Face", Command::Face),
    ("Sleep", Command::Sleep),
    ("ConsumeSunlight", Command::ConsumeSunlight),
    ("AbsorbMinerals", Command::AbsorbMinerals),
    ("Bite", Command::Bite),
    ("Split", Command::Split),
    ("Fork", Command::Fork),
    ("IsEmpty", Command::Check(Sense::Empty)),
    ("IsSibling", Command::Check(Sense::Sibling)),
    ("IsFriend", Command::Check(Sense::Friend)),
    ("GetLuminosity", Command::Check(Sense::Light)),
    ("GetMineralization", Command::Check(Sense::Minerals)),
];

/// The functions that `bot` gained after the revision of NiLang that we follow.
pub(super) const LATER_COMMANDS: [&str; 5] =
    ["GetEnergy", "GetAge", "ReadMemory", "WriteMemory", "IsMemoryReady"];

impl Command {
    pub(super) fn takes_direction(self) -> bool {
        !matches!(self, Self::Sleep | Self::ConsumeSunlight | Self::AbsorbMinerals)
    }

    pub(super) fn signature(self) -> Signature {
        let result = match self {
            Self::Check(Sense::Light | Sense::Minerals) => Type::Int,
            Self::Check(_) => Type::Bool,
            _ => Type::Nothing,
        };
        Signature {
            parameters: Vec::from_iter(self.takes_direction().then_some(Type::Dir)),
            result,
        }
    }

    /// In botlang, and so in a trace.
    pub(super) fn spelling(self, direction: usize) -> String {
        let name = match self {
            Self::Move => "mov",
            Self::Face => "rot",
            Self::Sleep => "nop",
            Self::ConsumeSunlight => "eatsun",
            Self::AbsorbMinerals => "absorb",
            Self::Bite => "bite",
            Self::Split => "split",
            Self::Fork => "fork",
            Self::Check(_) => "chk",
        };
        match self.takes_direction() {
            true => format!("{name} {}", DIRECTIONS[direction].to_lowercase()),
            false => name.to_owned(),
        }
    }
}
