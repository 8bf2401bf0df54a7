//! The linear, monocular subunits: Gabor filters at fixation (Greenwald & Knill 2009, section 3.1).

use super::geometry::Eye;
use crate::Plane;
use ndarray::{Array2, ArrayView2, s};
use std::f64::consts::{LN_2, TAU};

/// The side of a receptive field.
pub const FIELD_PX: usize = 20;
/// The pixels of a receptive field.
pub const PIXELS: usize = FIELD_PX * FIELD_PX;
/// The preferred frequency of each band, in cycles per pixel.
pub const BANDS: [f64; 2] = [0.1, 0.2];
/// The step between preferred orientations. The left eye's units use every other one.
pub const STEP_DEG: usize = 5;
/// The number of preferred orientations.
pub const ORIENTATIONS: usize = 180 / STEP_DEG;
/// The subunits of one band: by eye, then phase, then orientation.
pub const SUBUNITS: usize = 4 * ORIENTATIONS;

/// The symmetry of a receptive field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// A bar detector.
    Even,
    /// An edge detector.
    Odd,
}

/// Both phases, even first.
pub const PHASES: [Phase; 2] = [Phase::Even, Phase::Odd];

/// A subunit's place among those of its band.
pub fn index(eye: Eye, phase: Phase, orientation_deg: usize) -> usize {
    (2 * eye as usize + phase as usize) * ORIENTATIONS + orientation_deg / STEP_DEG
}

/// The centre of a field's pixel, counted row by row from the top, as (x, y) from fixation.
pub fn pixel_position(pixel: usize) -> (f64, f64) {
    let centre = (FIELD_PX - 1) as f64 / 2.0;
    ((pixel % FIELD_PX) as f64 - centre, centre - (pixel / FIELD_PX) as f64)
}

/// The standard deviations, across and along its stripes, of a Gabor function that spans one
/// octave and `width_deg` of orientation at half amplitude.
pub fn envelope_px(frequency: f64, width_deg: f64) -> (f64, f64) {
    let for_half_width = |share: f64| (2.0 * LN_2).sqrt() / (TAU * share * frequency);
    (for_half_width(1.0 / 3.0), for_half_width((width_deg / 2.0).to_radians().tan()))
}

/// The receptive fields, which are the same in both eyes.
pub struct Subunits {
    /// For each phase, a row of pixels for each band and orientation.
    fields: [Array2<f32>; 2],
}

impl Subunits {
    /// Gabor functions of an orientation bandwidth, before they are cropped to the field.
    pub fn new(width_deg: f64) -> Self {
        Self::with(|frequency| envelope_px(frequency, width_deg), 0.0)
    }

    /// Gabor functions with any `envelope`, as [`envelope_px`] gives, of which the one labelled 0°
    /// has its stripes at `zero_deg`.
    pub fn with(envelope: impl Fn(f64) -> (f64, f64), zero_deg: f64) -> Self {
        let mut fields = PHASES.map(|_| Array2::zeros((BANDS.len() * ORIENTATIONS, PIXELS)));
        for row in 0..BANDS.len() * ORIENTATIONS {
            let frequency = BANDS[row / ORIENTATIONS];
            let (across_px, along_px) = envelope(frequency);
            let theta = (zero_deg + (row % ORIENTATIONS * STEP_DEG) as f64).to_radians();
            for pixel in 0..PIXELS {
                let ((x, y), (sin, cos)) = (pixel_position(pixel), theta.sin_cos());
                let (along, across) = (x * cos + y * sin, y * cos - x * sin);
                let spread = (along / along_px).powi(2) + (across / across_px).powi(2);
                // Tails too faint to matter would turn into slow subnormal numbers.
                let height = if spread < 36.0 { (-spread / 2.0).exp() } else { 0.0 };
                let (odd, even) = (TAU * frequency * across).sin_cos();
                fields[0][[row, pixel]] = (height * even) as f32;
                fields[1][[row, pixel]] = (height * odd) as f32;
            }
        }
        Self { fields }
    }

    /// The fields of one phase and band, a row for each orientation.
    pub fn fields(&self, band: usize, phase: Phase) -> ArrayView2<'_, f32> {
        self.fields[phase as usize].slice(s![band * ORIENTATIONS..(band + 1) * ORIENTATIONS, ..])
    }

    /// One field as a picture, with its envelope's peak at 1.
    pub fn picture(&self, band: usize, phase: Phase, orientation_deg: usize) -> Plane {
        let fields = self.fields(band, phase);
        let at = |(y, x)| fields[[orientation_deg / STEP_DEG, y * FIELD_PX + x]];
        Plane::from_shape_fn((FIELD_PX, FIELD_PX), at)
    }

    /// The responses of a band's subunits, a row each, to the left and right eye's patches. A
    /// patch is a column of [`PIXELS`] contrasts.
    pub fn respond(&self, band: usize, patches: &[Array2<f32>; 2]) -> Array2<f32> {
        let mut responses = Array2::zeros((SUBUNITS, patches[0].ncols()));
        let parts = patches.iter().flat_map(|patches| PHASES.map(|phase| (patches, phase)));
        for (part, (patches, phase)) in parts.enumerate() {
            let rows = s![part * ORIENTATIONS..(part + 1) * ORIENTATIONS, ..];
            responses.slice_mut(rows).assign(&self.fields(band, phase).dot(patches));
        }
        responses
    }
}
