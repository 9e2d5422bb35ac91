//! The program, run as a user runs it.

#![allow(clippy::unwrap_used)]

mod docs;
mod drawing_scripts;
mod first_steps;
mod run;
mod run_scripts;
mod support;
mod translating;
