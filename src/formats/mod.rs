//! Image decoding and result export.
//!
//! The options are in every build, so that one module can list all the parameter tables.

#[cfg(feature = "formats")]
pub mod decode;
#[cfg(feature = "formats")]
pub mod encode;
mod options;

pub use options::{DecodeOptions, EncodeOptions, FileFormat};
