//! Ours: closed regions, figure from ground, and the objects that a click selects.
//!
//! All of it reads the power of Lee's wavelets, which the caller supplies.

pub mod figure;
mod partition;
mod picture;
mod reduced;
pub mod selection;

pub use partition::{Segmenter, find, find_faint};
pub use picture::{Chroma, Picture};
pub use reduced::Reduced;

/// A region number for each site, counted from 0.
pub type Labels = ndarray::Array2<u32>;

/// The number of regions.
pub fn count(labels: &Labels) -> usize {
    crate::signal::flat(labels).iter().fold(0, |last, &label| last.max(label)) as usize + 1
}

/// The four neighbours of a site in a grid stored row by row; itself, for any beyond the frame.
pub fn neighbours(at: usize, cols: usize, len: usize) -> [usize; 4] {
    let x = at % cols;
    let below = if at + cols < len { at + cols } else { at };
    [at - x.min(1), at + usize::from(x + 1 < cols), at.checked_sub(cols).unwrap_or(at), below]
}
