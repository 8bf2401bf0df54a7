//! Texture segmentation by coupled membranes (Lee 1995).

mod boundary;
pub mod continuation;
pub(crate) mod contours;
mod lesion;
pub(crate) mod lines;
mod modes;
mod options;
pub mod profiles;
pub mod reconstruction;
pub mod relaxation;
pub(crate) mod statistics;
mod surface;
pub mod wavelets;

pub use continuation::Continuation;
pub use lesion::SegmentLesion;
pub use lines::{Frame, Stages};
pub use options::{ContinuationOptions, Preset, Priors, SegmentOptions, SegmentSettings};

// Other paths to what is ours and not Lee's.
pub use crate::pipeline::segment::{Model, Segmentation};
pub use crate::regions::{self, Labels};
