//! The two slants that a discriminant tells apart (Greenwald & Knill 2009, section 3.3).

use super::covariance::Covariance;
use super::options::FisherOptions;
use super::subunits::{BANDS, Subunits};
use crate::signal::threads::parallel;

/// The information at a slant is that between the two slants half of this either side.
pub const SPAN_DEG: f64 = 5.0;

/// One band's subunits either side of a slant.
pub(crate) struct Span {
    pub slant_deg: f64,
    pub band: usize,
    /// At the lower slant, and at the higher.
    pub ends: [Covariance; 2],
}

/// Each band's span at a slant and, if `slants_deg` has it, at its opposite, which shares its
/// covariances.
pub(crate) fn spans(subunits: &Subunits, options: &FisherOptions, slants_deg: &[f64]) -> Vec<Span> {
    let end = |end: usize| {
        let slant_deg = slants_deg[0].abs() + (end as f64 - 0.5) * SPAN_DEG;
        Covariance::of_bands(subunits, &[0, 1], options.texture, &options.viewing(), slant_deg)
    };
    let ends = parallel::map(2, &end);
    let (low, high) = (&ends[0], &ends[1]);
    let span = |slant_deg: f64, band: usize| {
        let ends = if slant_deg < 0.0 {
            [high[band].at_opposite_slant(), low[band].at_opposite_slant()]
        } else {
            [low[band].clone(), high[band].clone()]
        };
        Span { slant_deg, band, ends }
    };
    slants_deg
        .iter()
        .flat_map(|&slant| (0..BANDS.len()).map(move |band| span(slant, band)))
        .collect()
}
