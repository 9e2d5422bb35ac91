//! The module's functions. JavaScript reads and writes the buffers in the module's memory,
//! so no pointer is ever followed here, and the module imports nothing.

// Only for `no_mangle`, without which a function is not exported. It counts as unsafe because two
// symbols could clash, which the prefix rules out.
#![allow(unsafe_code)]

use std::cell::RefCell;

#[cfg(not(feature = "shaping"))]
use nini_engine::message::translation::{Catalogue, Locale};

#[cfg(feature = "shaping")]
use crate::font::shaper::{keep, respond};
#[cfg(not(feature = "shaping"))]
use crate::{font::keep, respond};

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static ANSWER: RefCell<(String, Vec<u8>)> = RefCell::default();
    static PLACES: RefCell<[usize; 4]> = RefCell::default();
}

/// Makes room for a request of `length` bytes, and says where.
#[unsafe(no_mangle)]
extern "C" fn nini_reserve(length: usize) -> *mut u8 {
    REQUEST.with_borrow_mut(|request| {
        request.resize(length, 0);
        request.as_mut_ptr()
    })
}

/// Answers the request. Points at four words: the start and length of the reply, and of its bytes.
#[unsafe(no_mangle)]
extern "C" fn nini_respond() -> *const usize {
    drop(ANSWER.take());
    ANSWER.set(REQUEST.with_borrow(|request| respond(request)));
    PLACES.set(ANSWER.with_borrow(|(reply, bytes)| {
        [reply.as_ptr() as usize, reply.len(), bytes.as_ptr() as usize, bytes.len()]
    }));
    PLACES.with_borrow(|places| places.as_ptr())
}

/// Takes what was written in the room for a request as a catalogue, and speaks it from now on.
#[cfg(not(feature = "shaping"))]
#[unsafe(no_mangle)]
extern "C" fn nini_keep_messages() {
    let catalogue = Catalogue::unpack(str::from_utf8(&REQUEST.take()).unwrap_or_default());
    std::mem::forget(Locale::of(catalogue).speak());
}

/// Takes what was written in the room for a request: as a font file in the `signing` module, and
/// as that module's answer in the others.
#[unsafe(no_mangle)]
extern "C" fn nini_keep() {
    keep(REQUEST.take());
}
