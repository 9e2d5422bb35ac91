//! Registers the kernels with Jupyter, and starts JupyterLab.
//!
//! `extension/` is the source of the extension for JupyterLab. `wheel/` holds what the Python wheel
//! puts beside the program, which a test keeps the same as what [`install`] writes. `hub/`
//! holds the settings for a JupyterHub, and `release/` the scripts that make and try a release.

mod bundled;
mod disk;
mod error;
mod extension;
mod kernelspec;
mod lab;
mod place;
mod programs;
mod python;
mod register;
mod sharing;
#[cfg(test)]
mod wheel;

#[doc(hidden)]
pub use bundled::COURSE;
pub use error::Error;
pub use lab::prepare_lab;
pub use place::Place;
#[doc(hidden)]
pub use programs::on_path;
pub use register::{Change, install, uninstall, warnings};
