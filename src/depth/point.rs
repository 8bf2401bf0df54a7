//! A place that the user points at.

use crate::signal::Shape;
use crate::{Error, Result};

/// A place in an image, in pixels from its top left corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Point {
    /// To the right.
    pub x: f32,
    /// Down.
    pub y: f32,
}

impl Point {
    pub(crate) fn check(self, what: &str, (rows, cols): Shape) -> Result<()> {
        if (0.0..=cols as f32).contains(&self.x) && (0.0..=rows as f32).contains(&self.y) {
            return Ok(());
        }
        Err(Error::Option(format!(
            "The {what} is at x = {}, y = {}. Give a point within the {cols} × {rows} px image.",
            self.x, self.y
        )))
    }
}
