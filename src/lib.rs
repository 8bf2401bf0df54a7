//! Four published models of how the visual cortex gets surfaces from texture.
//!
//! Models depend on [`signal`] and on the small modules beside it, never on each other.

pub mod error;
pub mod formats;
pub mod heap;
pub mod input;
pub mod parameters;
pub mod progress;
pub mod signal;

#[cfg(feature = "models")]
pub mod circuit;
#[cfg(feature = "models")]
pub mod cues;
#[cfg(feature = "models")]
pub mod depth;
#[cfg(feature = "models")]
pub mod gradient;
#[cfg(feature = "models")]
pub mod membranes;
#[cfg(feature = "models")]
pub mod pipeline;
#[cfg(feature = "models")]
pub mod regions;
#[cfg(feature = "models")]
pub mod scene;
#[cfg(feature = "models")]
pub mod scores;
#[cfg(feature = "models")]
pub mod stereo;
#[cfg(feature = "models")]
pub mod stimuli;
#[cfg(feature = "models")]
pub mod studies;

#[cfg(target_arch = "wasm32")]
pub mod wasm;

pub use error::{Error, Result};
pub use signal::Plane;
