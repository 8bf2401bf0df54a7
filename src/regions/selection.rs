//! Selects objects by pointing at them.

use super::Labels;
use crate::signal::Shape;
use ndarray::Array2;

/// A pointer at one pixel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Click {
    /// The row and the column.
    pub at: Shape,
    /// Whether what lies there leaves the selection.
    pub remove: bool,
}

/// Adds and removes objects in order. If the first click removes, it does so from the whole frame.
pub fn select(objects: &Labels, clicks: &[Click]) -> Array2<bool> {
    let mut chosen = vec![clicks.first().is_some_and(|first| first.remove); super::count(objects)];
    for click in clicks {
        chosen[objects[click.at] as usize] = !click.remove;
    }
    objects.mapv(|object| chosen[object as usize])
}
