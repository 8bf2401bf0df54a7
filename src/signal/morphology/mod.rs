//! Operations on shapes: components, dilation, distances and ridges.

pub mod components;
pub mod dilate;
pub mod euclidean;
pub mod ridges;
