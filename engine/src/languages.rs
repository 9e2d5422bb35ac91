//! The list of languages: the one place outside their own modules that names them.

use crate::Language;
use crate::nini::Nini;

static ALL: &[&dyn Language] = &[
    &Nini,
    #[cfg(feature = "drawson")]
    &crate::drawson::Drawson,
    #[cfg(feature = "oblivion")]
    &crate::oblivion::Oblivion,
    #[cfg(feature = "ninkasi")]
    &crate::ninkasi::Ninkasi,
    #[cfg(feature = "nilang")]
    &crate::nilang::NiLang,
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
