//! What is measured in each cell: Lee's 24 channels, eight things that his wavelets miss, and colour.

use super::palette::Palette;
use super::pixels::{CELL_PX, Pixels};
use crate::regions::Picture;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::to_cells;
use crate::signal::lanes::load;
use crate::signal::solvers::covariance::{LEN, Vector};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Stack, flat, flat_mut};
use ndarray::{Array2, Axis};
use wide::f32x4;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// A channel holds only what leaks into it, below this share of the power in its cell,
const LOCAL_LEAK: f32 = 0.008;
/// this share of the image's mean power,
const DISTANT_LEAK: f32 = 0.001;
/// and this power.
const FAINTEST: f32 = 2e-6;
/// The weight of the mean grey level, and of the mean of each opponent channel.
const LEVEL_WEIGHT: f32 = 10.0;
/// The variance of an opponent channel below which it holds only noise.
const CHROMA_NOISE: f32 = 1e-4;
/// For each fine statistic, the level at which the camera's noise hides it, and the weight of its
/// logarithm: 2 for an amplitude, which puts it on the scale of the powers.
const FINE: [(f32, f32); 7] =
    [(2e-5, 1.0), (2e-5, 1.0), (2e-5, 1.0), (2e-5, 1.0), (2e-5, 1.0), (2e-3, 2.0), (4e-6, 1.0)];

/// The wavelets of one scale.
const ORIENTATIONS: usize = 8;
/// How many of the features, from the first, are the same with colour and without.
pub const COMMON: usize = LEN - ORIENTATIONS;

#[derive(Clone, Copy)]
enum Feature {
    /// The mean power of a run of wavelets: the first, and how many.
    Power(usize, usize),
    /// An entry of [`FINE`].
    Fine(usize),
    Grey,
    /// The mean of an opponent channel,
    Hue(usize),
    /// and its variance within the cell.
    Speckle(usize),
}

impl Feature {
    /// In colour the finest wavelets are taken in pairs, which makes room for the opponent channels.
    fn all(in_colour: bool) -> Vec<Self> {
        let coarse = (ORIENTATIONS..3 * ORIENTATIONS).map(|channel| Self::Power(channel, 1));
        let mut all: Vec<_> = coarse.chain((0..FINE.len()).map(Self::Fine)).collect();
        all.push(Self::Grey);
        let run = if in_colour { 2 } else { 1 };
        all.extend((0..ORIENTATIONS / run).map(|at| Self::Power(at * run, run)));
        if in_colour {
            all.extend([Self::Hue(0), Self::Hue(1), Self::Speckle(0), Self::Speckle(1)]);
        }
        all
    }

    /// How it moves in a mid-grey texture, as the logarithm of the power rises with the light.
    fn brightening(self) -> f32 {
        match self {
            Self::Power(..) | Self::Fine(_) => 1.0,
            Self::Grey => LEVEL_WEIGHT / 5.0,
            Self::Hue(_) | Self::Speckle(_) => 0.0,
        }
    }
}

/// All that is known of each cell.
pub struct Measurements {
    /// Logarithms, in the main, which make weak and strong textures about equally noisy.
    pub features: Array2<Vector>,
    /// How the features move as the light grows.
    pub brightening: Vector,
    pub palette: Palette,
}

impl Measurements {
    pub fn new(picture: Picture, pixels: &Pixels, power: &Stack) -> Self {
        let list = Feature::all(picture.chroma.is_some());
        Self {
            features: features(&list, picture, pixels, power),
            brightening: std::array::from_fn(|index| list[index].brightening()),
            palette: Palette::new(picture),
        }
    }
}

fn features(list: &[Feature], picture: Picture, pixels: &Pixels, power: &Stack) -> Array2<Vector> {
    let window = |plane: &ndarray::ArrayRef2<f32>| blur(plane, 1.0, Border::Mirror);
    let (grey, opponents) = (to_cells(picture.grey, CELL_PX), picture.opponents());
    let fine = fine_statistics(pixels, &blur(&grey, 2.0, Border::Mirror));
    let total = window(&power.sum_axis(Axis(0)));
    let floor = LOCAL_LEAK * &total + (DISTANT_LEAK * total.mean().unwrap_or(0.0) + FAINTEST);
    let channel = |index: usize| window(&power.index_axis(Axis(0), index));
    let feature = |index: usize| match list[index] {
        Feature::Power(first, 1) => logarithm(channel(first) + &floor),
        Feature::Power(first, _) => {
            logarithm((channel(first) + &channel(first + 1)) * 0.5 + &floor)
        }
        Feature::Fine(index) => {
            let (floor, weight) = FINE[index];
            logarithm(window(&fine.index_axis(Axis(0), index)) + floor) * weight
        }
        Feature::Grey => window(&grey) * LEVEL_WEIGHT,
        Feature::Hue(index) => window(&to_cells(&opponents[index], CELL_PX)) * LEVEL_WEIGHT,
        Feature::Speckle(index) => {
            let square = |plane: &Plane| plane * plane;
            let mean = to_cells(&opponents[index], CELL_PX);
            let variance = to_cells(&square(&opponents[index]), CELL_PX) - &square(&mean);
            logarithm(window(&variance) + CHROMA_NOISE)
        }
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
