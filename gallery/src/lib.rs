//! The gallery: lessons in; checked drawings and a static site out.
