//! The languages. A new one is a folder here, and a line in `ALL`; nothing else names it.

pub(crate) mod assist;
#[doc(hidden)]
mod chance;
pub mod guide;
pub(crate) mod interface;
pub(crate) mod reference;
mod script;
pub(crate) mod syntax;

#[cfg(feature = "drawson")]
mod drawson;
#[cfg(feature = "nilang")]
mod nilang;
mod nini;
#[cfg(feature = "ninkasi")]
pub mod ninkasi;
#[cfg(feature = "oblivion")]
mod oblivion;

use interface::Language;
use nini::Nini;

static ALL: &[&dyn Language] = &[
    &Nini,
    #[cfg(feature = "drawson")]
    &drawson::Drawson,
    #[cfg(feature = "oblivion")]
    &oblivion::Oblivion,
    #[cfg(feature = "ninkasi")]
    &ninkasi::Ninkasi,
    #[cfg(feature = "nilang")]
    &nilang::NiLang,
];

/// Every language, in the order in which a pupil meets them.
pub fn all() -> &'static [&'static dyn Language] {
    ALL
}

/// The language to use when none is named.
pub fn default() -> &'static dyn Language {
    &Nini
}

/// The language called `name`, in any case.
pub fn by_name(name: &str) -> Option<&'static dyn Language> {
    ALL.iter().copied().find(|language| language.info().name.eq_ignore_ascii_case(name))
}

/// The language of files that end in `extension` (without its dot), in any case.
pub fn by_extension(extension: &str) -> Option<&'static dyn Language> {
    ALL.iter().copied().find(|language| language.info().extension.eq_ignore_ascii_case(extension))
}
