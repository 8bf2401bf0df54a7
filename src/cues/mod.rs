//! Ours: surfaces from two eyes, by texture, orientation disparity and position disparity.
//!
//! Greenwald & Knill 2009 end by proposing that their cue be read from many patches and combined
//! with the other two. None of this is in their paper.
//!
//! A point at `x` in the left image lies at `x − d` in the right. The disparity `d` grows with
//! nearness, and every map is in the left image's frame.

pub mod alignment;
pub mod combination;
pub mod energy;
mod fields;
pub mod grid;
pub mod options;
pub mod orientation;
pub mod pair;
pub mod position;
pub mod read_out;
pub mod shape;
pub mod slopes;
pub mod texture;
pub mod tuning;
pub mod vergence;

pub use options::{Cue, EyesOptions};
pub use shape::{Alignment, CueSurface, Relief, StereoShape};
