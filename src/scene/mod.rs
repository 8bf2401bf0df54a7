//! Whole pictures, beyond any one paper: figure from ground, and a surface for each object.
//!
//! This is the one place that uses several models together.

mod borders;
mod figure;
mod objects;
mod outline;
mod parts;
mod surfaces;

pub use figure::{Figure, figure_ground};
pub use surfaces::{Model, Surfaces};

/// The value that `share` of the others lie below; 0 if there is none.
fn quantile(mut values: Vec<f32>, share: f32) -> f32 {
    if values.is_empty() {
        return 0.0;
    }
    let rank = (share * (values.len() - 1) as f32) as usize;
    *values.select_nth_unstable_by(rank, f32::total_cmp).1
}
