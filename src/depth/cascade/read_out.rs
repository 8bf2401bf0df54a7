//! What the cascade leaves after its last sweep, and the maps that are read from that.

use super::Sweep;
use super::adaptation::Adapted;
use super::field::{channels, mean_of_channels};
use super::gate::Gate;
use super::gradient::radius;
use super::integration::range;
use super::orientation::{attitude, histograms};
use super::stage::positive;
use crate::Plane;
use crate::depth::grid::Grid;
use crate::depth::surface::Surface;
use crate::signal::Stack;
use crate::signal::filters::gaussian::{Border, blur};
use ndarray::Axis;

// Fitted to our scenes, or set by hand where the scores hardly move.

/// Module IV's activity for a depth of one radius, which gives a typical body a relief of 0.035.
const ACTIVITY: f32 = 0.062;
/// The σ, in cells, with which the depth map is smoothed.
const SMOOTHING: f32 = 0.3;
/// The σ, in cells, over which a texture must show some contrast; and the share of the object's
/// mean contrast that is enough.
const VISIBLE_SIGMA: f32 = 2.0;
const VISIBLE: f32 = 0.6;

const FLAT: &str = "The texture varies little more than by chance, so the relief is scaled down.";
const LINES: &str = "The texture is made of lines, which the slant gate reads as parallel cuts \
    through the surface.";

/// The responses of the four modules, on the grid.
pub struct Activity {
    pub energy: Stack,
    /// Scaled to a mean of 1.
    pub grouped: Stack,
    pub sketch: Stack,
    /// Each channel is 0 at the nearest place on the object.
    pub integrated: Stack,
    /// Module II's activity at each orientation (Fig 13).
    pub histograms: Stack,
    /// The size of the slope that the slant gate signals.
    pub gate: Plane,
    spectral_slope: f32,
    confidence: Plane,
    notes: Vec<&'static str>,
}

impl Activity {
    pub(super) fn new(last: Sweep, input: &Adapted, grid: &Grid) -> Self {
        let Sweep { energy, grouped, sketch, ordering } = last;
        let integrator = &ordering.integrator;
        let (depths, certainty) = (integrator.channels(&ordering), integrator.gate.certainty());
        let gain = certainty * ACTIVITY / radius(grid);
        let integrated = channels(depths.len(), grid.shape(), &|channel| {
            (&depths[channel] - range(&depths[channel], grid).0) * gain
        });
        let visible = grid.smoother(VISIBLE_SIGMA)(&mean_of_channels(&input.channels))
            .mapv_into(|contrast| (contrast / VISIBLE).min(1.0).powi(2));
        let notes = [(matches!(integrator.gate, Gate::Lines(_)), LINES), (certainty < 0.5, FLAT)];
        Self {
            histograms: histograms(&grouped, grid),
            gate: match &integrator.gate {
                Gate::Absent => Plane::zeros(grid.shape()),
                Gate::Slant { slopes, .. } | Gate::Lines(slopes) => slopes.size.clone(),
            },
            confidence: visible * (0.5 + 0.5 * certainty),
            notes: notes.into_iter().filter(|note| note.0).map(|note| note.1).collect(),
            spectral_slope: input.spectral_slope,
            energy,
            grouped,
            sketch,
            integrated,
        }
    }

    /// The paper's depth map, in units of activity, with the slant and tilt of Eq 4-6.
    pub fn surface(&self, smoothing: f32) -> Surface {
        let depth = mean_of_channels(&self.integrated);
        Surface {
            depth: blur(&depth, SMOOTHING * smoothing, Border::Mirror),
            attitude: attitude(&self.histograms, self.spectral_slope),
            confidence: self.confidence.clone(),
            notes: self.notes.clone(),
            summary: None,
        }
    }

    /// The strongest response of module III in each cell (Fig 12).
    pub fn outline(&self) -> Plane {
        self.sketch.fold_axis(Axis(0), 0.0, |&most, &value| most + positive(value - most))
    }
}
