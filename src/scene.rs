//! Other paths to figure from ground and to the surfaces of several objects.

pub use crate::pipeline::mask::{Figure, figure_ground};
pub use crate::pipeline::surfaces::{Model, Surfaces};
