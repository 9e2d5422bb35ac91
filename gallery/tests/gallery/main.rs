//! Lessons read, built and converted through the library.

#![cfg(test)]

mod brought;
mod building;
mod checking;
mod converting;
mod fixture;
mod links;
mod pages;
mod properties;
mod reading;
mod safety;
mod settings;
mod windows_names;
