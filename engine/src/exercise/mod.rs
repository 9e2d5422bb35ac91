//! Exercises.

pub mod compare;
