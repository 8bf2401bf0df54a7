//! The cells of modules I to IV, laid out over one object.

use super::energy;
use super::grouping::Bipoles;
use super::integration::{self, Integrators};
use super::sketch::LineDetectors;
use super::stage::Layer;
use crate::depth::DepthOptions;
use crate::depth::grid::Grid;

/// The options on which the receptive fields depend.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reach {
    direction_deg: Option<f32>,
    grouping_length: f32,
    integration_length: f32,
}

impl From<&DepthOptions> for Reach {
    fn from(options: &DepthOptions) -> Self {
        let &DepthOptions { direction, grouping_length, integration_length, .. } = options;
        Self { direction_deg: direction, grouping_length, integration_length }
    }
}

/// Receptive fields and pools. They depend on the object's outline, but not on its texture.
pub struct Network {
    pub bipoles: Bipoles,
    pub lines: LineDetectors,
    pub integrators: Integrators,
    /// The cells of each of modules I to III, and those of module IV.
    pub layer: Layer,
    pub coarse_layer: Layer,
}

impl Network {
    pub fn new(grid: &Grid, reach: Reach) -> Self {
        let integrators = Integrators::new(grid, reach.integration_length, reach.direction_deg);
        Self {
            bipoles: Bipoles::new(grid, reach.grouping_length),
            lines: LineDetectors::new(),
            layer: Layer::new(energy::CHANNELS, grid),
            coarse_layer: Layer::new(integration::CHANNELS, &integrators.grid),
            integrators,
        }
    }
}
