//! The statistics of each region, and the evidence for each border.

use super::Labels;
use crate::signal::components::renumber;
use crate::signal::covariance::{LEN, Moments, Vector, plus, times};
use crate::signal::{flat, flat_mut, lanes::dot};
use ndarray::Array2;
use rayon::prelude::*;

/// A weighted sum of vectors.
#[derive(Clone, Copy, Default)]
struct Sum {
    total: Vector,
    weight: f32,
}

impl Sum {
    fn add(&mut self, weight: f32, value: &Vector) {
        self.total = plus(&self.total, weight, value);
        self.weight += weight;
    }

    fn absorb(&mut self, sign: f32, other: &Self) {
        self.total = plus(&self.total, sign, &other.total);
        self.weight += other.weight;
    }

    fn mean(&self) -> Vector {
        times(1.0 / self.weight.max(1e-6), &self.total)
    }
}

pub struct Region {
    features: Sum,
    pub area: f32,
    /// The second moments of steps that stay inside it, and their weight.
    steps: Moments,
    step_weight: f32,
}

/// The border between regions `pair.0 < pair.1`.
#[derive(Clone, Default)]
pub struct Border {
    pub pair: (usize, usize),
    length: f32,
    /// Steps from the first region into the second.
    steps: Sum,
    flanks: Sum,
    /// `weights · x + offset` runs from −1 in the first region to 1 in the second.
    pub weights: Vector,
    pub offset: f32,
    pub separation: f32,
    pub evidence: f32,
    pub stats: [f32; 11],
}

pub struct Survey {
    pub regions: Vec<Region>,
    pub borders: Vec<Border>,
    pooled: Moments,
}

/// How far each cell is from another region, up to `limit`.
pub fn depths(labels: &Labels, limit: u8) -> Array2<u8> {
    let (cols, label) = (labels.ncols(), flat(labels));
    let mut depths = Array2::from_elem(labels.dim(), limit);
    let depth = flat_mut(&mut depths);
    let mut visit = |at: usize, from: usize| {
        depth[at] = depth[at].min(if label[at] == label[from] { depth[from] + 1 } else { 0 });
    };
    for (y, x) in ndarray::indices(labels.dim()) {
        let at = y * cols + x;
        if x > 0 {
            visit(at, at - 1);
            visit(at - 1, at);
        }
        if y > 0 {
            visit(at, at - cols);
            visit(at - cols, at);
        }
    }
    for y in (0..labels.nrows()).rev() {
        for x in (0..cols).rev() {
            let at = y * cols + x;
            if x > 0 {
                visit(at - 1, at);
            }
            if y > 0 {
                visit(at - cols, at);
            }
        }
    }
    depths
}

impl Survey {
    pub fn new(features: &Array2<Vector>, labels: &Labels) -> Self {
        let count = super::count(labels);
        let trust = [0.03, 0.3, 0.8, 1.0];
        let trust = depths(labels, 3).mapv(|depth| trust[usize::from(depth)]);
        let mut trust = trust;
        let (rows, cols) = trust.dim();
        for ((y, x), t) in trust.indexed_iter_mut() {
            let d = y.min(x).min(rows - 1 - y).min(cols - 1 - x);
            if d < 3 {
                *t = f32::min(*t, [0.02, 0.1, 0.5][d]);
            }
        }
        let lag = 6;
        let (mut sums, mut inner) =
            (vec![(Sum::default(), 0.0, 0.0); count], vec![Vec::new(); count]);
        let (mut borders, mut index) =
            (Vec::<Border>::new(), vec![Vec::<(usize, usize)>::new(); count]);
        for ((y, x), here) in features.indexed_iter() {
            let own = labels[[y, x]] as usize;
            sums[own].0.add(trust[[y, x]], here);
            sums[own].1 += 1.0;
            let mut border = |other: usize| {
                let pair = (own.min(other), own.max(other));
                let known =
                    index[pair.0].iter().find(|entry| entry.0 == pair.1).map(|entry| entry.1);
                known.unwrap_or_else(|| {
                    index[pair.0].push((pair.1, borders.len()));
                    borders.push(Border { pair, ..Border::default() });
                    borders.len() - 1
                })
            };
            let mut found = Vec::new();
            for (axis, (next, far)) in
                [([y, x + 1], [y, x + lag]), ([y + 1, x], [y + lag, x])].into_iter().enumerate()
            {
                if let Some(&other) = labels.get(next).filter(|&&other| other as usize != own) {
                    found.push((border(other as usize), None));
                }
                let Some(&other) = labels.get(far) else { continue };
                let (weight, step) = (trust[[y, x]] * trust[far], plus(&features[far], -1.0, here));
                if other as usize != own {
                    let sign = if own < other as usize { 1.0 } else { -1.0 };
                    let beyond = |at: [usize; 2], k: isize| {
                        let mut at = at;
                        at[1 - axis] = at[1 - axis].wrapping_add_signed(k * lag as isize);
                        at
                    };
                    let mut flank = Sum::default();
                    for (end, k, label) in [([y, x], -1, own), (far, 1, other as usize)] {
                        let out = beyond(end, k);
                        if labels.get(out) == Some(&(label as u32)) {
                            flank.add(
                                weight * trust[out],
                                &times(
                                    sign * k as f32,
                                    &plus(&features[out], -1.0, &features[end]),
                                ),
                            );
                        }
                    }
                    found.push((border(other as usize), Some((weight, times(sign, &step), flank))));
                } else if (x + y + axis) % 2 == 0 {
                    inner[own].push(times(weight.sqrt(), &step));
                    sums[own].2 += weight;
                }
            }
            for (at, step) in found {
                match step {
                    None => borders[at].length += 1.0,
                    Some((weight, step, flank)) => {
                        borders[at].steps.add(weight, &step);
                        borders[at].flanks.absorb(1.0, &flank)
                    }
                }
            }
        }
        borders.retain(|border| border.length > 0.0);
        let mut regions: Vec<Region> = (sums.into_par_iter().zip(inner))
            .map(|((features, area, step_weight), steps)| Region {
                features,
                area,
                steps: Moments::of(&steps),
                step_weight,
            })
            .collect();
        let weight: f32 = regions.iter().map(|region| region.step_weight).sum();
        let mut pooled = Moments::of(&[]);
        regions.iter().for_each(|region| pooled.add(1.0 / weight.max(1.0), &region.steps));
        let mut survey = Self { regions, borders: Vec::new(), pooled };
        borders.par_iter_mut().for_each(|border| survey.weigh(border));
        survey.borders = borders;
        survey
    }

    fn weigh(&self, border: &mut Border) {
        let (first, second) = (&self.regions[border.pair.0], &self.regions[border.pair.1]);
        let prior = 30.0;
        let shares = [first, second].map(|region| 0.5 / (region.step_weight + prior));
        let mut spread = self.pooled.scaled(prior * (shares[0] + shares[1]));
        spread.add(shares[0], &first.steps);
        spread.add(shares[1], &second.steps);
        let (r0, r1) = (0.01, 0.02);
        let spread = spread.cholesky(|d| r0 + r1 * d);
        let (from, to) = (first.features.mean(), second.features.mean());
        let apart = spread.whiten(&plus(&to, -1.0, &from));
        let separation = dot(&apart, &apart).max(1e-6);
        border.weights = times(2.0 / separation, &spread.weights(&apart));
        border.offset = -0.5 * dot(&border.weights, &plus(&from, 1.0, &to));
        border.separation = separation;
        let local = spread.whiten(&border.steps.mean());
        let jump = dot(&local, &apart).max(1e-3).powi(2) / separation;
        let size = first.features.weight * second.features.weight
            / (first.features.weight + second.features.weight);
        let raw = plus(&to, -1.0, &from);
        let flank = spread.whiten(&times(1.0 / (border.flanks.weight + 2.0), &border.flanks.total));
        let own = [
            dot(&flank, &local) / dot(&local, &local).max(1e-3),
            dot(&flank, &apart) / dot(&local, &apart).max(1e-3),
        ]
        .map(|v| v.clamp(-2.0, 2.0).exp());
        let deep = [first, second].map(|r| r.features.weight / r.area);
        let lraw = border.steps.mean();
        border.stats = [
            separation,
            jump + 0.1,
            size,
            border.length,
            dot(&local, &local) + 0.1,
            dot(&raw, &raw) + 0.01,
            own[0],
            own[1],
            deep[0].min(deep[1]),
            first.features.weight.max(second.features.weight),
            dot(&lraw, &lraw) + 0.01,
        ]
        .map(f32::ln);
        let w = [1.5, 0.0, 1.2, -0.3, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        border.evidence = dot(&w, &border.stats) - 10.0;
        border.evidence -= 0.0 * border.stats[7].max(0.0);
        border.evidence = border.evidence.min(
            10.0 * (0.25 - border.stats[7]
                + 0.1 * (border.stats[1] - 2.5)
                + 0.0 * (border.stats[1] - border.stats[0])),
        );
    }

    /// Removes the weakest border while it is below `bar`, down to `fewest` regions.
    pub fn merge(&mut self, labels: &mut Labels, bar: f32, fewest: usize) {
        let mut parents: Vec<u32> = (0..self.regions.len() as u32).collect();
        for _ in fewest..self.regions.len() {
            let weakest = (0..self.borders.len())
                .min_by(|&a, &b| self.borders[a].evidence.total_cmp(&self.borders[b].evidence));
            let Some(weakest) = weakest.filter(|&at| self.borders[at].evidence < bar) else {
                break;
            };
            let (keep, drop) = self.borders.swap_remove(weakest).pair;
            parents[drop] = keep as u32;
            self.join(keep, drop);
        }
        let mut numbers: Vec<u32> = (0..self.regions.len() as u32).collect();
        renumber(&mut numbers, &parents);
        renumber(flat_mut(labels), &parents);
        for border in &mut self.borders {
            border.pair = (numbers[border.pair.0] as usize, numbers[border.pair.1] as usize);
        }
        let mut roots = (0..).zip(parents).map(|(label, parent)| label == parent);
        self.regions.retain(|_| roots.next() == Some(true));
    }

    fn join(&mut self, keep: usize, drop: usize) {
        let (before, after) = self.regions.split_at_mut(drop);
        let (kept, dropped) = (&mut before[keep], &after[0]);
        kept.features.absorb(1.0, &dropped.features);
        kept.area += dropped.area;
        kept.steps.add(1.0, &dropped.steps);
        kept.step_weight += dropped.step_weight;

        let touches = |border: &mut Border| {
            [border.pair.0, border.pair.1].iter().any(|&r| r == keep || r == drop)
        };
        let mut joined: Vec<Border> = Vec::new();
        for old in self.borders.extract_if(.., touches) {
            let [from, to] = [old.pair.0, old.pair.1].map(|r| if r == drop { keep } else { r });
            let pair = (from.min(to), from.max(to));
            let at = joined.iter().position(|border| border.pair == pair).unwrap_or_else(|| {
                joined.push(Border { pair, ..Border::default() });
                joined.len() - 1
            });
            joined[at].flanks.absorb(if from < to { 1.0 } else { -1.0 }, &old.flanks);
            joined[at].length += old.length;
            joined[at].steps.absorb(if from < to { 1.0 } else { -1.0 }, &old.steps);
        }
        joined.iter_mut().for_each(|border| self.weigh(border));
        self.borders.append(&mut joined);
    }
}
