//! What is said about each sort of name. The sentences are whole, so that they can be translated.

use crate::languages::nilang::names::Sort;
use crate::message::Phrase;
use crate::{phrase, tr};

impl Sort {
    /// What is wanted where a name is used.
    pub(super) fn old_name(self) -> Phrase {
        match self {
            // Translators: as in "There must be {wanted} here".
            Self::Value => phrase!("wanted" => "the name of a variable"),
            // Translators: as in "There must be {wanted} here".
            Self::Function => phrase!("wanted" => "the name of a function"),
            // Translators: as in "There must be {wanted} here".
            Self::Type => phrase!("wanted" => "the name of a type"),
            // Translators: as in "There must be {wanted} here".
            Self::Scope => phrase!("wanted" => "the name of a scope"),
        }
    }

    /// What is wanted where a name is made.
    pub(super) fn new_name(self) -> Phrase {
        match self {
            // Translators: as in "There must be {wanted} here".
            Self::Value => phrase!("wanted" => "a name for the variable"),
            // Translators: as in "There must be {wanted} here".
            Self::Function => phrase!("wanted" => "a name for the function"),
            // Translators: as in "There must be {wanted} here".
            Self::Type => phrase!("wanted" => "a name for the type"),
            // Translators: as in "There must be {wanted} here".
            Self::Scope => phrase!("wanted" => "a name for the scope"),
        }
    }

    pub(super) fn wrong_first_letter(self) -> Phrase {
        match self {
            Self::Value => phrase!("The name of a variable must start with a small letter."),
            Self::Function => phrase!("The name of a function must start with a capital letter."),
            Self::Type => phrase!("The name of a type must start with a capital letter."),
            Self::Scope => phrase!("The name of a scope must start with a small letter."),
        }
    }

    pub(super) fn taken(self, name: &str) -> String {
        match self {
            Self::Value => tr!("There is already a variable called {name} here.", name),
            Self::Function => tr!("There is already a function called {name} here.", name),
            Self::Type => tr!("There is already a type called {name} here.", name),
            Self::Scope => tr!("There is already a scope called {name} here.", name),
        }
    }

    pub(super) fn not_here(self, name: &str) -> String {
        match self {
            Self::Value => tr!("There is no variable called {name} here.", name),
            Self::Function => tr!("There is no function called {name} here.", name),
            Self::Type => tr!("There is no type called {name} here.", name),
            Self::Scope => tr!("There is no scope called {name} here.", name),
        }
    }

    pub(super) fn not_in_scope(self, name: &str) -> String {
        match self {
            Self::Value => tr!("There is no variable called {name} in that scope.", name),
            Self::Function => tr!("There is no function called {name} in that scope.", name),
            Self::Type => tr!("There is no type called {name} in that scope.", name),
            Self::Scope => tr!("There is no scope called {name} in that scope.", name),
        }
    }

    /// Advice about a name of this sort that stands where another is `wanted`.
    pub(super) fn mistaken_for(self, wanted: Self) -> Phrase {
        match self {
            Self::Value => phrase!("That is the name of a variable."),
            Self::Function => phrase!("That is the name of a function."),
            Self::Type if wanted == Self::Function => {
                phrase!("That is a type. Put a new variable's name after it.")
            }
            Self::Type => phrase!("That is the name of a type."),
            Self::Scope => {
                phrase!("That is a scope. Put `::` after it, and then one of its names.")
            }
        }
    }
}
