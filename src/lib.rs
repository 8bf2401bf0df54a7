//! Four published models of how the visual cortex gets surfaces from texture.
//!
//! Each model's top file is its paper's diagram. Models depend on [`signal`] and on the small
//! modules beside it, never on each other; `pipeline` joins them, and caches their stages.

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
pub mod scores;
#[cfg(feature = "models")]
pub mod stereo;
#[cfg(feature = "models")]
pub mod stimuli;
#[cfg(feature = "models")]
pub mod studies;

#[cfg(target_arch = "wasm32")]
pub mod wasm;

#[cfg(all(feature = "models", not(test)))]
mod compat;

/// Adds to a module the released names that one module of `compat` holds. The unit tests are built
/// without them, which shows that the crate itself uses none.
#[cfg(feature = "models")]
macro_rules! released {
    ($names:ident) => {
        #[cfg(not(test))]
        #[doc(hidden)]
        pub use $crate::compat::$names::*;
    };
}
#[cfg(feature = "models")]
use released;
#[cfg(feature = "models")]
released!(root);

pub use error::{Error, Result};
pub use signal::Plane;
