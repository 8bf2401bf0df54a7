//! The paper's error measure E, over a whole map and along a section.

use super::Point;
use crate::input::{binary_mask, check_mask, check_size};
use crate::signal::filters::resample::sample;
use crate::signal::flat;
use crate::signal::lanes::extremes;
use crate::{Error, Plane, Result};

/// A recovered surface beside the truth, both as heights from 0 (farthest) to 1 (nearest) within
/// the mask. A score is `None` without a truth, or where the truth has no relief.
#[derive(Debug, Clone, PartialEq)]
pub struct Comparison {
    /// E = Σ|o − m| / Σo over the whole map, in percent.
    pub error: Option<f32>,
    /// Pearson's r over the whole map.
    pub correlation: Option<f32>,
    /// E along the section.
    pub section_error: Option<f32>,
    /// Recovered heights along the section, 0 outside the mask.
    pub recovered: Vec<f32>,
    /// True heights along the section.
    pub truth: Option<Vec<f32>>,
}

/// Scores `depth` against `truth`. The `section` runs along the middle row unless it is given.
pub fn compare(
    truth: Option<&Plane>,
    depth: &Plane,
    mask: Option<&Plane>,
    section: [Option<Point>; 2],
) -> Result<Comparison> {
    let (rows, cols) = depth.dim();
    check_size(cols, rows)?;
    mask.map_or(Ok(()), |mask| check_mask(mask, depth))?;
    let mask = binary_mask(mask, depth.dim());
    let ends = [0.5, cols as f32 - 0.5].map(|x| Point { x, y: (rows / 2) as f32 + 0.5 });
    let (from, to) = (section[0].unwrap_or(ends[0]), section[1].unwrap_or(ends[1]));
    from.check("section's start", depth.dim())?;
    to.check("section's end", depth.dim())?;
    let cut = |height: &Plane| -> Vec<f32> {
        let steps = (to.x - from.x).hypot(to.y - from.y).round().max(1.0);
        let between =
            |from: f32, to: f32, step: usize| from + (to - from) * step as f32 / steps - 0.5;
        (0..=steps as usize)
            .map(|step| sample(height, between(from.y, to.y, step), between(from.x, to.x, step)))
            .collect()
    };

    let found = heights("depth", depth, &mask)?;
    let truth = truth.map(|truth| heights("truth", truth, &mask)).transpose()?;
    let (recovered, true_section) = (cut(&found), truth.as_ref().map(cut));
    Ok(Comparison {
        error: truth.as_ref().and_then(|truth| relative_error(truth.iter().zip(&found))),
        correlation: truth.and_then(|truth| correlation(&truth, &found, &mask)),
        section_error: true_section.as_ref().and_then(|o| relative_error(o.iter().zip(&recovered))),
        recovered,
        truth: true_section,
    })
}

/// The paper's normalisation, which makes no use of the other map.
fn heights(what: &str, depth: &Plane, mask: &Plane) -> Result<Plane> {
    if depth.dim() != mask.dim() {
        let ((rows, cols), (height, width)) = (depth.dim(), mask.dim());
        return Err(Error::Input(format!(
            "The {what} is {cols} × {rows} px, but the depth is {width} × {height} px. \
             Give maps of one size."
        )));
    }
    if let Some(value) = depth.iter().find(|value| !value.is_finite()) {
        return Err(Error::Input(format!("The {what} holds {value}. Replace it with a number.")));
    }
    let (near, far) = extremes(flat(depth), Some(flat(mask)));
    let (far, range) = (f64::from(far), (f64::from(far) - f64::from(near)).max(1e-30));
    let mut height = mask.clone();
    height.zip_mut_with(depth, |inside, &depth| {
        *inside *= ((far - f64::from(depth)) / range).clamp(0.0, 1.0) as f32;
    });
    Ok(height)
}

fn relative_error<'a>(pairs: impl Iterator<Item = (&'a f32, &'a f32)>) -> Option<f32> {
    let (error, total) = pairs.fold((0.0, 0.0), |(error, total), (o, m)| {
        (error + f64::from((o - m).abs()), total + f64::from(*o))
    });
    (total > 0.0).then(|| (100.0 * error / total) as f32)
}

/// Both maps are 0 outside the mask. A flat recovered map correlates with nothing.
fn correlation(truth: &Plane, found: &Plane, mask: &Plane) -> Option<f32> {
    let sum = |a: &Plane, b: &Plane| a.iter().zip(b).map(|(a, b)| f64::from(a * b)).sum::<f64>();
    let (area, totals) = (sum(mask, mask), [sum(truth, mask), sum(found, mask)]);
    let spread = sum(truth, truth) - totals[0] * totals[0] / area;
    let own = sum(found, found) - totals[1] * totals[1] / area;
    let shared = sum(truth, found) - totals[0] * totals[1] / area;
    (spread > 0.0).then(|| (shared / (spread * own).sqrt().max(1e-30)).clamp(-1.0, 1.0) as f32)
}
