//! A picture's colours, or its greys, reduced to a few, so that each region can have a histogram.

use super::pixels::CELL_PX;
use crate::regions::Picture;
use crate::signal::filters::resample::{cells_covering, to_cells};
use crate::signal::lanes::dot;
use crate::signal::solvers::covariance::{LEN, Vector, plus, times};
use crate::signal::threads::parallel;
use crate::signal::{Shape, flat, flat_mut};
use ndarray::Array2;
use wide::f32x4;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// How many colours the palette is chosen from.
const SAMPLES: usize = 1024;
/// The σ within which colours count as alike, where white is 1.
const KERNEL_SIGMA: f32 = 0.03;
/// The share that any histogram allows for a colour that it has not seen.
const LEAST_PROBABILITY: f32 = 0.002;

/// Grey, the two opponents, and 0.
pub type Colour = f32x4;

/// The squared distance between two colours.
pub fn squared_distance(a: Colour, b: Colour) -> f32 {
    let [grey, red, yellow, _] = ((a - b) * (a - b)).to_array();
    grey + red + yellow
}

/// At most [`LEN`] colours, and which of them each quarter of a cell is nearest to.
pub struct Palette {
    /// The mean colour of each quarter of a cell.
    pub quarters: Array2<Colour>,
    /// For each cell, the entries of its four quarters.
    pub cells: Array2<[u8; 4]>,
    entries: Vec<Colour>,
    /// For each entry, its weights on all entries, which smooth a histogram. They sum to 1.
    kernel: Vec<Vector>,
}

impl Palette {
    pub fn new(picture: Picture) -> Self {
        let (rows, cols) = cells_covering(picture.grey.dim(), CELL_PX);
        let quarters = quarters(picture, (2 * rows, 2 * cols));
        // Steps of the golden ratio fall in with no period of the picture.
        let sample = |k: usize| (k as f64 * 0.618_033_988_7).fract() * quarters.len() as f64;
        let entries = entries((0..SAMPLES).map(|k| flat(&quarters)[sample(k) as usize]).collect());
        let cells = parallel::rows((rows, cols), &|y, row: &mut [[u8; 4]]| {
            let [upper, lower] = [0, 2].map(|down| &flat(&quarters)[(4 * y + down) * cols..]);
            for (x, cell) in row.iter_mut().enumerate() {
                let four = [upper[2 * x], upper[2 * x + 1], lower[2 * x], lower[2 * x + 1]];
                *cell = nearest(&entries, four);
            }
        });
        let kernel = |&entry: &Colour| {
            let mut row = [0.0; LEN];
            for (like, &other) in row.iter_mut().zip(&entries) {
                let deviations = squared_distance(entry, other) / (KERNEL_SIGMA * KERNEL_SIGMA);
                *like = (-0.5 * deviations.min(40.0)).exp();
            }
            times(1.0 / row.iter().sum::<f32>(), &row)
        };
        Self { kernel: entries.iter().map(kernel).collect(), quarters, cells, entries }
    }

    /// What one quarter of the colour `entry` adds to a histogram.
    pub fn share(&self, entry: u8) -> &Vector {
        &self.kernel[entry as usize]
    }

    /// The histogram of so many quarters of each entry.
    pub fn histogram(&self, counts: &Vector) -> Vector {
        let total: f32 = counts.iter().sum();
        let rows = self.kernel.iter().zip(counts);
        rows.fold([0.0; LEN], |sum, (row, count)| plus(&sum, count / total, row))
    }

    /// Their mean colour.
    pub fn mean(&self, counts: &Vector) -> Colour {
        let entries = self.entries.iter().zip(counts);
        entries.fold(Colour::ZERO, |sum, (&entry, &count)| sum + count * entry)
            / counts.iter().sum::<f32>()
    }

    /// The negative log-likelihood of each entry, in a region that has those counts.
    pub fn colour_costs(&self, counts: &Vector) -> Vector {
        let of_bins = self.histogram(counts).map(|share| -(share + LEAST_PROBABILITY).ln());
        std::array::from_fn(|entry| self.kernel.get(entry).map_or(0.0, |row| dot(row, &of_bins)))
    }
}

/// The negative log-likelihood of the colour of each quarter of a cell.
pub fn colour_cost(colour_costs: &Vector, cell: [u8; 4]) -> f32x4 {
    f32x4::from(cell.map(|entry| colour_costs[entry as usize % LEN]))
}

/// Quarters beyond the frame repeat the last ones.
fn quarters(picture: Picture, shape: Shape) -> Array2<Colour> {
    let mut quarters = Array2::from_elem(shape, Colour::ZERO);
    for (channel, plane) in picture.planes().enumerate() {
        let half = to_cells(plane, CELL_PX / 2);
        for (y, row) in flat_mut(&mut quarters).chunks_exact_mut(shape.1).enumerate() {
            let source = &flat(&half)[y.min(half.nrows() - 1) * half.ncols()..][..half.ncols()];
            for (x, colour) in row.iter_mut().enumerate() {
                colour.as_mut_array()[channel] = source[x.min(source.len() - 1)];
            }
        }
    }
    quarters
}

/// Some colours, and the channel in which they vary most.
struct Cluster {
    colours: Vec<Colour>,
    mean: Colour,
    channel: usize,
    /// The sum of squared deviations in that channel.
    scatter: f32,
}

impl Cluster {
    fn new(colours: Vec<Colour>) -> Self {
        let mean = colours.iter().sum::<Colour>() / colours.len().max(1) as f32;
        let scatter: Colour = colours.iter().map(|&colour| (colour - mean) * (colour - mean)).sum();
        let scatter = scatter.to_array();
        let channel =
            (1..3).fold(0, |most, at| if scatter[at] > scatter[most] { at } else { most });
        Self { colours, mean, channel, scatter: scatter[channel] }
    }
}

/// Cuts the most scattered cluster at its mean, until there are enough or all are of one colour.
fn entries(colours: Vec<Colour>) -> Vec<Colour> {
    let mut clusters = vec![Cluster::new(colours)];
    while clusters.len() < LEN {
        let scatter = |at: &usize| clusters[*at].scatter;
        let widest = (0..clusters.len()).max_by(|a, b| scatter(a).total_cmp(&scatter(b)));
        let Some(widest) = widest.filter(|at| scatter(at) > 1e-5) else { break };
        let Cluster { colours, mean, channel, .. } = clusters.swap_remove(widest);
        let (below, above) = colours
            .into_iter()
            .partition(|colour| colour.as_array()[channel] < mean.as_array()[channel]);
        clusters.extend([below, above].map(Cluster::new));
    }
    clusters.iter().map(|cluster| cluster.mean).collect()
}

/// The nearest entry to each of four colours.
fn nearest(entries: &[Colour], colours: [Colour; 4]) -> [u8; 4] {
    let [grey, red, yellow, _] = f32x4::transpose(colours);
    let (mut least, mut nearest, mut index) = (f32x4::splat(f32::MAX), f32x4::ZERO, f32x4::ZERO);
    for entry in entries.iter().map(f32x4::as_array) {
        let (a, b, c) = (grey - entry[0], red - entry[1], yellow - entry[2]);
        let distance = a * a + b * b + c * c;
        nearest = distance.simd_lt(least).select(index, nearest);
        (least, index) = (least.fast_min(distance), index + 1.0);
    }
    nearest.to_array().map(|index| index as u8)
}
