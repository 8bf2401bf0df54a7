//! The cells of modules I to III, laid out over one object.

use super::energy::CHANNELS;
use super::grouping::Bipoles;
use super::outline::Outline;
use super::sketch::LineDetectors;
use super::stage::Layer;
use crate::depth::patch::Patch;

/// Receptive fields and pools. They depend on the object's outline, but not on its texture.
pub struct Network {
    pub(super) bipoles: Bipoles,
    pub(super) lines: LineDetectors,
    pub(super) layer: Layer,
    pub(super) outline: Outline,
}

impl Network {
    /// `grouping_length` scales module II's fields.
    pub fn new(patch: &Patch, grouping_length: f32) -> Self {
        let outline = Outline::new(patch);
        Self {
            bipoles: Bipoles::new(&patch.grid, grouping_length),
            lines: LineDetectors::new(&patch.grid, &outline),
            layer: Layer::new(CHANNELS, &patch.grid),
            outline,
        }
    }
}
