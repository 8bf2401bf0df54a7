//! The plane that best fits weighted values and weighted differences between neighbours, by
//! conjugate gradients with a multigrid preconditioner. The weights may vary a thousandfold.

use crate::signal::lanes::dot;
use crate::signal::{Plane, flat};

/// The share of the first residual that may remain, and the most steps that are taken to get there.
const TOLERANCE: f32 = 1e-4;
const MAX_STEPS: usize = 40;

/// Something that is wanted at each node, and how much.
#[derive(Debug, Clone, Copy)]
pub struct Term<'a> {
    /// What is wanted.
    pub target: &'a Plane,
    /// The weight of its squared error: never negative.
    pub weight: &'a Plane,
}

/// Minimises the squared errors of each node's value, of the step to its right, and of the step
/// down from it. Each node needs some weight. The search starts from the values' targets.
pub fn fit(values: Term, [right, down]: [Term; 2]) -> Plane {
    let (rows, cols) = values.target.dim();
    let mut level = Level::zeros(rows, cols);
    let (stride, mut residual) = (cols + 1, vec![0.0; level.mass.len()]);
    let start = flat(values.target);
    for (y, x) in (0..rows).flat_map(|y| (0..cols).map(move |x| (y, x))) {
        let (at, node) = (y * cols + x, level.node(y, x));
        level.mass[node] = flat(values.weight)[at];
        let links = [(right, x + 1 < cols, 1, 1), (down, y + 1 < rows, cols, stride)];
        for (weights, (term, exists, next, by)) in level.links.iter_mut().zip(links) {
            if exists {
                weights[node] = flat(term.weight)[at];
                let pull = weights[node] * (flat(term.target)[at] - start[at + next] + start[at]);
                residual[node] -= pull;
                residual[node + by] += pull;
            }
        }
    }
    let mut levels = vec![level.finished()];
    while let Some(last) = levels.last().filter(|last| last.rows.max(last.cols) > 2) {
        levels.push(last.coarser());
    }
    let change = conjugate_gradients(&levels, residual);
    Plane::from_shape_fn((rows, cols), |(y, x)| start[y * cols + x] + change[levels[0].node(y, x)])
}

fn conjugate_gradients(levels: &[Level], mut residual: Vec<f32>) -> Vec<f32> {
    let mut solution = vec![0.0; residual.len()];
    let mut direction = v_cycle(levels, &residual);
    let mut size = dot(&residual, &direction);
    let enough = size * TOLERANCE * TOLERANCE;
    for _ in 0..MAX_STEPS {
        let response = levels[0].apply(&direction);
        let curvature = dot(&direction, &response);
        if size <= enough || curvature <= 0.0 {
            break;
        }
        let step = size / curvature;
        solution.iter_mut().zip(&direction).for_each(|(x, d)| *x += step * d);
        residual.iter_mut().zip(&response).for_each(|(r, a)| *r -= step * a);
        let guess = v_cycle(levels, &residual);
        let next = dot(&residual, &guess);
        direction.iter_mut().zip(&guess).for_each(|(d, g)| *d = g + next / size * *d);
        size = next;
    }
    solution
}

/// A rough solution: a sweep forward, a correction from the coarser level, and a sweep back.
fn v_cycle(levels: &[Level], source: &[f32]) -> Vec<f32> {
    let (level, mut x) = (&levels[0], vec![0.0; source.len()]);
    let stride = level.cols + 1;
    let [right, down] = &level.links;
    let relax = |x: &mut [f32], at: usize| {
        let across = right[at] * x[at + 1] + right[at - 1] * x[at - 1];
        let along = down[at] * x[at + stride] + down[at - stride] * x[at - stride];
        x[at] = (source[at] + along + across) * level.inverse_diagonal[at];
    };
    level.nodes().for_each(|at| relax(&mut x, at));
    if let Some(coarse) = levels.get(1) {
        let (response, mut rest) = (level.apply(&x), vec![0.0; coarse.mass.len()]);
        level.with_parents(coarse, |at, parent| rest[parent] += source[at] - response[at]);
        let correction = v_cycle(&levels[1..], &rest);
        level.with_parents(coarse, |at, parent| x[at] += correction[parent]);
    }
    level.nodes().rev().for_each(|at| relax(&mut x, at));
    x
}

/// The normal equations on one lattice. A spare row lies above and below, and a spare node between
/// rows, all without weight.
struct Level {
    rows: usize,
    cols: usize,
    mass: Vec<f32>,
    /// To the right, and down.
    links: [Vec<f32>; 2],
    inverse_diagonal: Vec<f32>,
}

impl Level {
    fn zeros(rows: usize, cols: usize) -> Self {
        let zeros = || vec![0.0; (rows + 2) * (cols + 1)];
        Self { rows, cols, mass: zeros(), links: [zeros(), zeros()], inverse_diagonal: zeros() }
    }

    fn node(&self, y: usize, x: usize) -> usize {
        (y + 1) * (self.cols + 1) + x
    }

    fn nodes(&self) -> std::ops::Range<usize> {
        self.node(0, 0)..self.node(self.rows, 0)
    }

    fn finished(mut self) -> Self {
        let [right, down] = &self.links;
        for at in self.nodes() {
            let sum =
                self.mass[at] + right[at] + right[at - 1] + down[at] + down[at - self.cols - 1];
            self.inverse_diagonal[at] = if sum > 0.0 { 1.0 / sum } else { 0.0 };
        }
        self
    }

    fn with_parents(&self, coarse: &Self, mut visit: impl FnMut(usize, usize)) {
        for y in 0..self.rows {
            let (first, parent) = (self.node(y, 0), coarse.node(y / 2, 0));
            (0..self.cols).for_each(|x| visit(first + x, parent + x / 2));
        }
    }

    /// Joins nodes two by two. A link that is twice as long is half as stiff.
    fn coarser(&self) -> Self {
        let mut coarse = Self::zeros(self.rows.div_ceil(2), self.cols.div_ceil(2));
        for (y, x) in (0..self.rows).flat_map(|y| (0..self.cols).map(move |x| (y, x))) {
            let (at, parent) = (self.node(y, x), coarse.node(y / 2, x / 2));
            coarse.mass[parent] += self.mass[at];
            coarse.links[0][parent] += 0.5 * (x % 2) as f32 * self.links[0][at];
            coarse.links[1][parent] += 0.5 * (y % 2) as f32 * self.links[1][at];
        }
        coarse.finished()
    }

    fn apply(&self, x: &[f32]) -> Vec<f32> {
        let (mut out, nodes) = (vec![0.0; x.len()], self.nodes());
        let (first, len) = (nodes.start, nodes.len());
        let (own, sums) = (&x[nodes.clone()], &mut out[nodes.clone()]);
        sums.iter_mut().zip(own).zip(&self.mass[nodes]).for_each(|((sum, x), m)| *sum = m * x);
        for (links, by) in self.links.iter().zip([1, self.cols + 1]) {
            let [after, before] = [first + by, first - by].map(|from| &x[from..from + len]);
            let [forward, back] = [first, first - by].map(|from| &links[from..from + len]);
            for at in 0..len {
                sums[at] += forward[at] * (own[at] - after[at]) + back[at] * (own[at] - before[at]);
            }
        }
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn one_value_and_all_the_differences_give_the_plane_back_under_uneven_weights() {
        let shape = (23, 38);
        let truth = white_noise(shape, &mut seeded(1, 0));
        let steps = [(0, 1), (1, 0)].map(|(v, u)| {
            Plane::from_shape_fn(shape, |(y, x)| {
                truth.get((y + v, x + u)).map_or(9.0, |next| next - truth[[y, x]])
            })
        });
        let weight = &white_noise(shape, &mut seeded(2, 0)).mapv(f32::exp);
        let (mut start, mut mass) = (Plane::zeros(shape), Plane::zeros(shape));
        (start[[5, 7]], mass[[5, 7]]) = (truth[[5, 7]], 1.0);
        let links = steps.each_ref().map(|target| Term { target, weight });
        let found = fit(Term { target: &start, weight: &mass }, links);
        assert!((found - truth).iter().all(|error| error.abs() < 0.03));
    }
}
