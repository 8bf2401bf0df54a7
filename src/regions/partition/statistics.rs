//! Gathers the statistics of each region and of each border.
//!
//! Everything rests on steps: differences between the features of two cells a fixed distance
//! apart. Steps inside a region say how much its texture varies by itself, through chance, drift
//! or uneven light. That is the prior which Lee proposes to estimate region by region.

use super::Labels;
use super::features::Measurements;
use super::palette::{Colour, Palette, squared_distance};
use crate::signal::solvers::covariance::{self, LEN, Moments, Vector, plus, times};
use crate::signal::threads::parallel;
use crate::signal::{flat, flat_mut};
use ndarray::Array2;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// The length of a step, in cells.
const LAG: usize = 8;
/// A cell this far from a border is clear of it.
const DEEPEST: u8 = 3;
/// The weight of a cell by its distance from a border, across which the filters reach,
const WEIGHT_NEAR_BORDER: [f32; 4] = [0.03, 0.3, 0.8, 1.0];
/// and from the frame, which looks like an edge to them.
const WEIGHT_NEAR_FRAME: [f32; 4] = [0.02, 0.1, 0.5, 1.0];
/// The change in colour that noise makes, where white is 1.
const FAINTEST_EDGE: f32 = 0.01;

/// A weighted sum of vectors.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    total: Vector,
    pub weight: f32,
}

impl Sum {
    fn add(&mut self, sign: f32, weight: f32, value: &Vector) {
        self.total = plus(&self.total, sign * weight, value);
        self.weight += weight;
    }

    /// Takes in another sum, whose vectors are multiplied by `sign`.
    pub fn absorb(&mut self, sign: f32, other: &Self) {
        self.total = plus(&self.total, sign, &other.total);
        self.weight += other.weight;
    }

    /// The mean, or 0 if there is no weight.
    pub fn mean(&self) -> Vector {
        times(1.0 / self.weight.max(1e-6), &self.total)
    }
}

/// What is known of one region.
pub struct Region {
    pub features: Sum,
    /// How many quarters of its cells have each colour of the palette, weighted like the features.
    pub colours: Vector,
    /// In cells.
    pub area: f32,
    /// The second moments of the steps that stay inside it, and their weight.
    pub steps: Moments,
    pub step_weight: f32,
}

/// What is known of the border between two regions. Steps point from the first to the second.
#[derive(Clone, Default)]
pub struct Border {
    /// The regions' numbers, the lower first.
    pub pair: [usize; 2],
    /// 0 if steps link the regions over a third, which either may yet absorb.
    pub length: f32,
    /// The steps that cross it.
    pub crossings: Sum,
    /// Summed along it: the logarithm of the steepest change in colour,
    pub edges: f32,
    /// and the size of the change in the features over three cells.
    pub jumps: f32,
}

/// How many king's moves each cell is from the nearest one on a border, up to [`DEEPEST`].
pub fn depths(labels: &Labels) -> Array2<u8> {
    let (mut inner, cols, labels) =
        (Array2::from_elem(labels.dim(), DEEPEST), labels.ncols(), flat(labels));
    let depths = flat_mut(&mut inner);
    for step in [1, cols] {
        for (at, (a, b)) in labels.iter().zip(&labels[step..]).enumerate() {
            if a != b && (step == cols || (at + 1) % cols != 0) {
                (depths[at], depths[at + step]) = (0, 0);
            }
        }
    }
    for _ in 1..DEEPEST {
        let mut beside: Vec<u8> = depths.iter().map(|depth| depth + 1).collect();
        for (beside, row) in beside.chunks_exact_mut(cols).zip(depths.chunks_exact(cols)) {
            beside.iter_mut().zip(&row[1..]).for_each(|(own, next)| *own = (*own).min(next + 1));
            beside[1..].iter_mut().zip(row).for_each(|(own, next)| *own = (*own).min(next + 1));
        }
        for (to, from) in [(0, 0), (0, cols), (cols, 0)] {
            depths[to..]
                .iter_mut()
                .zip(&beside[from..])
                .for_each(|(own, &next)| *own = (*own).min(next));
        }
    }
    inner
}

/// The statistics of the regions of `labels`, and of the borders between them.
pub fn gather(measured: &Measurements, labels: &Labels) -> (Vec<Region>, Vec<Border>) {
    let ((rows, cols), depths) = (labels.dim(), depths(labels));
    let mut weights = Vec::with_capacity(labels.len());
    for (y, row) in flat(&depths).chunks_exact(cols).enumerate() {
        weights.extend(row.iter().enumerate().map(|(x, &depth)| {
            let from_frame = y.min(x).min(rows - 1 - y).min(cols - 1 - x);
            WEIGHT_NEAR_BORDER[depth as usize].min(WEIGHT_NEAR_FRAME[from_frame.min(3)])
        }));
    }
    let (features, palette) = (flat(&measured.features), &measured.palette);
    let cells = Cells { features, palette, labels: flat(labels), weights: &weights, rows, cols };
    let count = super::count(labels);
    (cells.regions(count), cells.borders(count))
}

struct Cells<'a> {
    features: &'a [Vector],
    palette: &'a Palette,
    labels: &'a [u32],
    weights: &'a [f32],
    rows: usize,
    cols: usize,
}

impl Cells<'_> {
    /// For each axis: a cell's place along it, its length, and the stride between cells.
    fn axes(&self, at: usize) -> [(usize, usize, usize); 2] {
        [(at % self.cols, self.cols, 1), (at / self.cols, self.rows, self.cols)]
    }

    fn step(&self, from: usize, to: usize) -> Vector {
        plus(&self.features[to], -1.0, &self.features[from])
    }

    /// The greatest change in colour over 4 px, near the side between a cell and the next on an axis.
    fn steepest(&self, at: usize, axis: usize) -> f32 {
        let ([(x, ..), (y, ..)], quarters) = (self.axes(at), flat(&self.palette.quarters));
        let (place, len, _) = self.axes(at)[axis];
        let (along, beside) = if axis == 0 { (1, 2 * self.cols) } else { (2 * self.cols, 1) };
        let first = 2 * y * 2 * self.cols + 2 * x - 2 * place * along;
        let line: [Colour; 6] = std::array::from_fn(|k| {
            let at = first + along * (2 * place + k).saturating_sub(1).min(2 * len - 1);
            0.5 * (quarters[at] + quarters[at + beside])
        });
        (0..4).map(|k| squared_distance(line[k], line[k + 2])).fold(0.0, f32::max).sqrt()
    }

    fn regions(&self, count: usize) -> Vec<Region> {
        let mut members = vec![Vec::new(); count];
        self.labels.iter().enumerate().for_each(|(at, &label)| members[label as usize].push(at));
        parallel::map(count, &|region| self.region(&members[region]))
    }

    /// Neighbouring cells are much alike, so half of them give a step, and along one axis each.
    fn region(&self, cells: &[usize]) -> Region {
        let (mut features, mut steps, mut step_weight) =
            (Sum::default(), Vec::with_capacity(cells.len() / 2), 0.0);
        let mut colours = [0.0; LEN];
        for &at in cells {
            for entry in flat(&self.palette.cells)[at] {
                colours[entry as usize % LEN] += self.weights[at];
            }
            features.add(1.0, self.weights[at], &self.features[at]);
            let axes = self.axes(at);
            let (place, len, stride) = axes[axes[1].0 % 2];
            let to = at + LAG * stride;
            if (axes[0].0 + axes[1].0).is_multiple_of(2)
                && place + LAG < len
                && self.labels[to] == self.labels[at]
            {
                let weight = self.weights[at] * self.weights[to];
                steps.push(times(weight.sqrt(), &self.step(at, to)));
                step_weight += weight;
            }
        }
        Region {
            features,
            colours,
            area: cells.len() as f32,
            steps: Moments::of(&steps),
            step_weight,
        }
    }

    fn borders(&self, count: usize) -> Vec<Border> {
        let mut by_first: Vec<Vec<Border>> = vec![Vec::new(); count];
        let places = (0..self.rows).flat_map(|y| (0..self.cols).map(move |x| (y, x)));
        for ((at, &own), (y, x)) in self.labels.iter().enumerate().zip(places) {
            let axes = [(x, self.cols, 1), (y, self.rows, self.cols)];
            for (axis, (place, len, stride)) in axes.into_iter().enumerate() {
                if place + 1 < len && self.labels[at + stride] != own {
                    let border = border(&mut by_first, [own, self.labels[at + stride]]);
                    let (back, on) = (place.min(1), (len - 1 - place).min(2));
                    let ends = [at - back * stride, at + on * stride].map(|at| &self.features[at]);
                    border.length += 1.0;
                    border.jumps += covariance::squared_distance(ends[0], ends[1]).sqrt();
                    border.edges += (self.steepest(at, axis) + FAINTEST_EDGE).ln();
                }
            }
            // Each cell steps along one axis, and its four neighbours along the other.
            let (place, len, stride) = axes[(x + y) % 2];
            let to = at + LAG * stride;
            if place + LAG < len && self.labels[to] != own {
                let (other, weight) = (self.labels[to], self.weights[at] * self.weights[to]);
                let sign = if own < other { 1.0 } else { -1.0 };
                border(&mut by_first, [own, other]).crossings.add(sign, weight, &self.step(at, to));
            }
        }
        by_first.into_iter().flatten().collect()
    }
}

fn border(by_first: &mut [Vec<Border>], [a, b]: [u32; 2]) -> &mut Border {
    let pair = [a.min(b) as usize, a.max(b) as usize];
    let borders = &mut by_first[pair[0]];
    let at = borders.iter().position(|border| border.pair == pair).unwrap_or_else(|| {
        borders.push(Border { pair, ..Border::default() });
        borders.len() - 1
    });
    &mut borders[at]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn depths_are_kings_moves_from_a_border() {
        let labels = Labels::from_shape_fn((9, 12), |at| u32::from(at == (2, 10)));
        let on_border = [(2, 10), (1, 10), (3, 10), (2, 9), (2, 11)];
        for ((y, x), &depth) in depths(&labels).indexed_iter() {
            let moves = on_border.map(|(v, u): (usize, usize)| y.abs_diff(v).max(x.abs_diff(u)));
            assert_eq!(depth as usize, moves.into_iter().fold(3, usize::min));
        }
    }
}
