//! Greenwald & Knill 2009, against the paper's values and against slower ways of working.
#![cfg(not(target_arch = "wasm32"))]

mod estimate;
mod fisher;
mod geometry;
mod limits;
mod population;
mod sampling;

/// The mean and the standard deviation.
fn spread(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let values = ndarray::Array1::from_iter(values);
    (values.mean().unwrap(), values.std(0.0))
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found / expected - 1.0).abs() <= share, "{found} is not within {share} of {expected}");
}
