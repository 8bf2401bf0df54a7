//! Means, ranks and correlations of short lists.

use crate::signal::lanes::dot;

pub fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

/// The standard deviation, or 0 for one value.
pub fn deviation(values: &[f32]) -> f32 {
    let centred = centred(values);
    (dot(&centred, &centred) / (values.len() as f32 - 1.0).max(1.0)).sqrt()
}

/// Each value's place, from 1 for the highest. Equals share the mean of their places.
pub fn ranks(values: &[f32]) -> Vec<f32> {
    let ahead = |other: f32, own: f32| (f32::from(other > own) + f32::from(other >= own)) / 2.0;
    let place = |&own: &f32| 0.5 + values.iter().map(|&other| ahead(other, own)).sum::<f32>();
    values.iter().map(place).collect()
}

/// Pearson's r. `None` if either list is constant.
pub fn correlation(a: &[f32], b: &[f32]) -> Option<f32> {
    let (a, b) = (centred(a), centred(b));
    let spread = (dot(&a, &a) * dot(&b, &b)).sqrt();
    (spread > 0.0).then(|| dot(&a, &b) / spread)
}

/// Spearman's ρ.
pub fn rank_correlation(a: &[f32], b: &[f32]) -> Option<f32> {
    correlation(&ranks(a), &ranks(b))
}

fn centred(values: &[f32]) -> Vec<f32> {
    let mean = mean(values);
    values.iter().map(|value| value - mean).collect()
}
