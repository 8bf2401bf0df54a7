//! What is measured in each cell: Lee's 24 channels, and eight things that his wavelets miss.

use super::pixels::{CELL_PX, Pixels};
use crate::signal::covariance::{LEN, Vector};
use crate::signal::gaussian::{Border, blur};
use crate::signal::lanes::load;
use crate::signal::parallel;
use crate::signal::resample::to_cells;
use crate::signal::{Plane, Stack, flat, flat_mut};
use ndarray::{Array2, Axis};
use wide::f32x4;

/// A channel holds only what leaks into it, below this share of the power in its cell,
const LOCAL_LEAK: f32 = 0.008;
/// this share of the image's mean power,
const DISTANT_LEAK: f32 = 0.001;
/// and this power.
const FAINTEST: f32 = 2e-6;
/// The weight of the mean grey level, the last feature.
const GREY_WEIGHT: f32 = 10.0;
/// For each fine statistic, the level at which the camera's noise hides it, and the weight of its
/// logarithm: 2 for an amplitude, which puts it on the scale of the powers.
const FINE: [(f32, f32); 7] =
    [(2e-5, 1.0), (2e-5, 1.0), (2e-5, 1.0), (2e-5, 1.0), (2e-5, 1.0), (2e-3, 2.0), (4e-6, 1.0)];

/// How the features of a mid-grey texture move as the logarithm of its power rises with the light.
pub fn brightening() -> Vector {
    std::array::from_fn(|index| if index + 1 == LEN { GREY_WEIGHT / 5.0 } else { 1.0 })
}

/// The feature vector of each cell. Logarithms make weak and strong textures about equally noisy.
pub fn features(image: &Plane, pixels: &Pixels, power: &Stack) -> Array2<Vector> {
    let window = |plane: &ndarray::ArrayRef2<f32>| blur(plane, 1.0, Border::Mirror);
    let grey = to_cells(image, CELL_PX);
    let fine = fine_statistics(pixels, &blur(&grey, 2.0, Border::Mirror));
    let total = window(&power.sum_axis(Axis(0)));
    let floor = LOCAL_LEAK * &total + (DISTANT_LEAK * total.mean().unwrap_or(0.0) + FAINTEST);
    let feature = |index: usize| match index.checked_sub(power.len_of(Axis(0))) {
        None => logarithm(window(&power.index_axis(Axis(0), index)) + &floor),
        Some(index) if index < FINE.len() => {
            let (floor, weight) = FINE[index];
            logarithm(window(&fine.index_axis(Axis(0), index)) + floor) * weight
        }
        Some(_) => window(&grey) * GREY_WEIGHT,
    };
    let planes: Vec<Plane> = parallel::map(LEN, &feature);
    let mut features = Array2::from_elem(grey.dim(), [0.0; LEN]);
    for (chunk, vectors) in flat_mut(&mut features).chunks_mut(256).enumerate() {
        for (index, plane) in planes.iter().enumerate() {
            let values = &flat(plane)[256 * chunk..];
            vectors.iter_mut().zip(values).for_each(|(vector, &value)| vector[index] = value);
        }
    }
    features
}

fn logarithm(mut plane: Plane) -> Plane {
    let (fours, rest) = flat_mut(&mut plane).as_chunks_mut::<4>();
    fours.iter_mut().for_each(|four| *four = f32x4::from(*four).ln().to_array());
    rest.iter_mut().for_each(|value| *value = value.ln());
    plane
}

/// The power of the finest detail in three directions; that of the bright and the dark parts, as
/// in Malik & Perona's half-wave channels; and how sparse and how bright the smallest spots are.
fn fine_statistics(pixels: &Pixels, surround: &Plane) -> Stack {
    let mut out = Stack::zeros((FINE.len(), surround.nrows(), surround.ncols()));
    let (greys, stride, values) = (&pixels.greys[..], pixels.stride, flat_mut(&mut out));
    for (index, (cell, &mean)) in surround.indexed_iter().enumerate() {
        let mut sums = [f32x4::ZERO; FINE.len()];
        for at in (0..CELL_PX).map(|row| pixels.corner(cell) + row * stride) {
            let here = load(greys, at);
            let bend = |step: usize| here - 0.5 * (load(greys, at - step) + load(greys, at + step));
            let (across, down) = (bend(1), bend(stride));
            let spot = 0.5 * (bend(stride - 1) + bend(stride + 1));
            let (twist, peak) = (across + down - spot, spot.fast_max(f32x4::ZERO));
            let bright = (here - mean).fast_max(f32x4::ZERO);
            let dark = (here - mean).fast_min(f32x4::ZERO);
            for (sum, term) in sums.iter_mut().zip([across, down, twist, bright, dark]) {
                *sum += term * term;
            }
            sums[5] += spot.abs();
            sums[6] += peak * peak;
        }
        for (statistic, sum) in sums.into_iter().enumerate() {
            let [a, b, c, d] = sum.to_array();
            values[statistic * surround.len() + index] = ((a + b) + (c + d)) / 16.0;
        }
    }
    out
}
