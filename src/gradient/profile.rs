//! The column profile of Malik & Perona 1990, Fig 8, and the salience read from it.

use crate::Plane;
use ndarray::{Axis, s};

/// The texture gradient across a vertical boundary in the middle of the image.
#[derive(Debug, Clone, PartialEq)]
pub struct Profile {
    /// The mean of each column over the middle half of the rows.
    pub columns: Vec<f32>,
    /// The highest of them in the middle eighth of the columns: the paper's prediction.
    pub salience: f32,
    /// Whether that is the highest of all. Where it is not, Table 3 has a star.
    pub central: bool,
}

impl Profile {
    /// Reads the magnitude of a texture gradient.
    pub fn new(magnitude: &Plane) -> Self {
        let (rows, cols) = magnitude.dim();
        let middle = magnitude.slice(s![rows / 4..rows - rows / 4, ..]);
        let columns = (middle.sum_axis(Axis(0)) / middle.nrows() as f32).to_vec();
        let highest = |values: &[f32]| values.iter().copied().fold(0.0, f32::max);
        let salience = highest(&columns[cols * 7 / 16..cols - cols * 7 / 16]);
        Self { central: salience > 0.0 && salience == highest(&columns), salience, columns }
    }
}
