//! The plane that best fits weighted values and weighted differences between neighbours, by
//! conjugate gradients with a multigrid preconditioner. The weights may vary a thousandfold.

use crate::signal::lanes::{add_multiple, dot};
use crate::signal::{Plane, flat};

/// The share of the first residual that may remain, and the most steps that are taken to get there.
/// Chosen: far finer than any weight or target is known.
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
        add_multiple(&mut solution, step, &direction);
        add_multiple(&mut residual, -step, &response);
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
    let mut line = vec![0.0; level.cols];
    (0..level.rows).for_each(|y| level.relax_row::<false>(&mut x, source, y, &mut line));
    if let Some(coarse) = levels.get(1) {
        let (mut errors, mut rest) = (level.apply(&x), vec![0.0; coarse.mass.len()]);
        errors.iter_mut().zip(source).for_each(|(response, source)| *response = source - *response);
        // The spare node, which completes the last two of an odd row, has no error.
        for y in 0..level.rows {
            let twos = errors[level.node(y, 0)..].as_chunks().0;
            let parents = &mut rest[coarse.node(y / 2, 0)..][..coarse.cols];
            parents.iter_mut().zip(twos).for_each(|(sum, [a, b])| *sum = *sum + a + b);
        }
        let correction = v_cycle(&levels[1..], &rest);
        for y in 0..level.rows {
            let parents = &correction[coarse.node(y / 2, 0)..][..coarse.cols];
            let (twos, odd) = x[level.node(y, 0)..][..level.cols].as_chunks_mut();
            twos.iter_mut().zip(parents).for_each(|([a, b], by)| (*a, *b) = (*a + by, *b + by));
            odd.iter_mut().for_each(|x| *x += parents[coarse.cols - 1]);
        }
    }
    (0..level.rows).rev().for_each(|y| level.relax_row::<true>(&mut x, source, y, &mut line));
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

    /// One row of a Gauss-Seidel sweep. The last result is carried along, for reading it back
    /// from memory would double the time that each node waits for the one before.
    fn relax_row<const BACKWARD: bool>(
        &self,
        x: &mut [f32],
        source: &[f32],
        y: usize,
        known: &mut [f32],
    ) {
        let (first, len, stride) = (self.node(y, 0), self.cols, self.cols + 1);
        let [right, down] = &self.links;
        let (earlier, rest) = x.split_at_mut(first - 1);
        let (row, later) = rest.split_at_mut(len + 2);
        let (above, below) = (&earlier[first - stride..][..len], &later[..len]);
        let (to_left, to_right) = (&right[first - 1..][..len], &right[first..][..len]);
        let (up, down) = (&down[first - stride..][..len], &down[first..][..len]);
        let (source, gain) = (&source[first..][..len], &self.inverse_diagonal[first..][..len]);
        let known = &mut known[..len];
        for k in 0..len {
            known[k] = source[k] + (down[k] * below[k] + up[k] * above[k]);
        }
        let mut last = 0.0;
        if BACKWARD {
            for k in (0..len).rev() {
                last = (known[k] + (to_right[k] * last + to_left[k] * row[k])) * gain[k];
                row[k + 1] = last;
            }
        } else {
            for k in 0..len {
                last = (known[k] + (to_right[k] * row[k + 2] + to_left[k] * last)) * gain[k];
                row[k + 1] = last;
            }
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
        let ([right, down], stride) = (&self.links, self.cols + 1);
        let (own, mass, sums) =
            (&x[first..][..len], &self.mass[first..][..len], &mut out[first..][..len]);
        let (after, before) = (&x[first + 1..][..len], &x[first - 1..][..len]);
        let (below, above) = (&x[first + stride..][..len], &x[first - stride..][..len]);
        let (to_right, to_left) = (&right[first..][..len], &right[first - 1..][..len]);
        let (down, up) = (&down[first..][..len], &down[first - stride..][..len]);
        for k in 0..len {
            let across = to_right[k] * (own[k] - after[k]) + to_left[k] * (own[k] - before[k]);
            let along = down[k] * (own[k] - below[k]) + up[k] * (own[k] - above[k]);
            sums[k] = mass[k] * own[k] + across + along;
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
