//! The screened Poisson equation `m·x − ∇·(w∇x) = b` on a lattice, by red-black over-relaxation.
//!
//! Every half-sweep lowers the equation's energy. A node can hold several lanes, which are
//! independent problems that share their links.

use crate::signal::Shape;
use std::ops::{Add, Div, Mul, Sub};

/// What a node holds: one value, or a SIMD vector of them.
pub trait Lanes:
    bytemuck::Pod
    + From<f32>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Send
    + Sync
{
    /// The number of lanes.
    const COUNT: usize = size_of::<Self>() / size_of::<f32>();

    /// The sum of the lanes, in a fixed order.
    fn total(self) -> f32;

    /// The lanes, one by one.
    fn lanes(&self) -> &[f32] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }

    /// Fills each lane from its index.
    fn from_fn(value: impl Fn(usize) -> f32) -> Self {
        let mut node = [Self::zeroed()];
        let lanes: &mut [f32] = bytemuck::cast_slice_mut(&mut node);
        lanes.iter_mut().enumerate().for_each(|(index, lane)| *lane = value(index));
        node[0]
    }
}

impl Lanes for f32 {
    fn total(self) -> f32 {
        self
    }
}

impl Lanes for wide::f32x8 {
    #[inline(always)]
    fn total(self) -> f32 {
        let [low, high]: [wide::f32x4; 2] = bytemuck::cast(self);
        let [a, b, c, d] = (low + high).to_array();
        (a + b) + (c + d)
    }
}

/// Nodes inside a ring of spare ones, so that stencils need no special case at the frame.
#[derive(Debug, Clone)]
pub struct Grid<T> {
    shape: Shape,
    nodes: Vec<T>,
}

impl<T: Lanes> Grid<T> {
    /// All zeros, the ring included.
    pub fn zeros(shape: Shape) -> Self {
        Self { shape, nodes: vec![T::zeroed(); (shape.0 + 2) * (shape.1 + 2)] }
    }

    /// Fills the nodes from their row and column. The ring holds zeros.
    pub fn from_fn(shape: Shape, value: impl Fn(usize, usize) -> T) -> Self {
        let mut grid = Self::zeros(shape);
        for y in 0..shape.0 {
            grid.row_mut(y).iter_mut().enumerate().for_each(|(x, node)| *node = value(y, x));
        }
        grid
    }

    /// The number of rows and columns, without the ring.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The nodes of row `y`.
    #[inline(always)]
    pub fn row(&self, y: usize) -> &[T] {
        &self.ringed_row(y + 1)[1..=self.shape.1]
    }

    /// As [`row`](Self::row), for writing.
    #[inline(always)]
    pub fn row_mut(&mut self, y: usize) -> &mut [T] {
        &mut self.nodes[(y + 1) * (self.shape.1 + 2) + 1..][..self.shape.1]
    }

    /// A row with its two spare nodes. Row 0 is the top of the ring.
    #[inline(always)]
    pub fn ringed_row(&self, y: usize) -> &[T] {
        &self.nodes[y * (self.shape.1 + 2)..][..self.shape.1 + 2]
    }

    /// Copies the outermost nodes into the ring.
    pub fn mirror_into_ring(&mut self) {
        let (rows, stride) = (self.shape.0, self.shape.1 + 2);
        for row in self.nodes.chunks_exact_mut(stride) {
            (row[0], row[stride - 1]) = (row[1], row[stride - 2]);
        }
        self.nodes.copy_within(stride..2 * stride, 0);
        self.nodes.copy_within(rows * stride..(rows + 1) * stride, (rows + 1) * stride);
    }
}

/// The weight `w` from each node to its right and lower neighbours; zero where there is none.
#[derive(Debug, Clone)]
pub struct Links {
    /// To the next column.
    pub right: Grid<f32>,
    /// To the next row.
    pub down: Grid<f32>,
}

impl Links {
    /// The same weight between all neighbours.
    pub fn uniform(shape: Shape, weight: f32) -> Self {
        Self {
            right: Grid::from_fn(shape, |_, x| if x + 1 < shape.1 { weight } else { 0.0 }),
            down: Grid::from_fn(shape, |y, _| if y + 1 < shape.0 { weight } else { 0.0 }),
        }
    }
}

/// Sweeps `x` towards the solution, once for each over-relaxation factor in `factors` (each lane
/// within 0..2). `mass(row)(column)` is `m`.
pub fn relax<T: Lanes, Row: Fn(usize) -> T>(
    x: &mut Grid<T>,
    b: &Grid<T>,
    mass: impl Fn(usize) -> Row,
    links: &Links,
    factors: &[T],
) {
    // Each half-sweep trails the one before it by a row, so the lattice passes the cache once.
    let (rows, halves) = (x.shape.0, 2 * factors.len());
    for front in 0..rows + halves {
        for half in (front + 1).saturating_sub(rows)..halves.min(front + 1) {
            let y = front - half;
            relax_row(x, b, mass(y), links, factors[half / 2], y, (y + half) % 2);
        }
    }
}

#[inline(never)]
fn relax_row<T: Lanes>(
    x: &mut Grid<T>,
    b: &Grid<T>,
    mass: impl Fn(usize) -> T,
    links: &Links,
    factor: T,
    y: usize,
    first: usize,
) {
    let cols = x.shape.1;
    let (above, rest) = x.nodes[y * (cols + 2)..].split_at_mut(cols + 2);
    let (row, below) = rest.split_at_mut(cols + 2);
    // Every slice begins at the first node of this colour, and is taken in twos.
    let count = (cols + 1 - first) / 2;
    let (above, below) = (twos(above, first + 1, count), twos(below, first + 1, count));
    let (up, down) = (links.down.ringed_row(y), links.down.ringed_row(y + 1));
    let (up, down) = (twos(up, first + 1, count), twos(down, first + 1, count));
    let across = twos(links.right.ringed_row(y + 1), first, count);
    let b = twos(b.ringed_row(y + 1), first + 1, count);
    let mut before = row[first];
    let row = &mut row[first + 1..].as_chunks_mut::<2>().0[..count];
    for k in 0..count {
        let ([left, right], [own, after]) = (across[k], row[k]);
        let (up, down) = (up[k][0], down[k][0]);
        let pull = (T::from(left) * before + T::from(right) * after)
            + (T::from(up) * above[k][0] + T::from(down) * below[k][0]);
        let settled =
            (b[k][0] + pull) / (mass(first + 2 * k) + T::from((left + right) + (up + down)));
        (row[k][0], before) = (own + factor * (settled - own), after);
    }
}

#[inline(always)]
fn twos<T>(row: &[T], first: usize, count: usize) -> &[[T; 2]] {
    &row[first..].as_chunks().0[..count]
}

/// The factor that converges fastest for a uniform mass and link weight (Young's formula).
pub fn best_factor(mass: f32, weight: f32) -> f32 {
    let radius = 4.0 * weight / (4.0 * weight + mass);
    2.0 / (1.0 + (1.0 - radius * radius).sqrt())
}

/// Solves for a uniform mass and link weight, from coarse lattices to fine ones.
pub fn solve_uniform<T: Lanes>(b: &Grid<T>, mass: T, weight: f32) -> Grid<T> {
    let (rows, cols) = b.shape;
    let mut x = if rows * cols == 1 {
        Grid::zeros(b.shape)
    } else {
        let mean = |y: usize, x: usize| {
            let pair = |y: usize| b.row(y)[2 * x] + b.row(y)[(2 * x + 1).min(cols - 1)];
            (pair(2 * y) + pair((2 * y + 1).min(rows - 1))) * T::from(0.25)
        };
        let halved = Grid::from_fn((rows.div_ceil(2), cols.div_ceil(2)), mean);
        let coarse = solve_uniform(&halved, mass, weight / 4.0);
        Grid::from_fn(b.shape, |y, x| coarse.row(y / 2)[x / 2])
    };
    // Chosen: with these, four sweeps at each level come within a few per cent of the solution.
    let factors = [1.0, 1.3, 1.3, 1.0].map(T::from);
    relax(&mut x, b, |_| move |_| mass, &Links::uniform(b.shape, weight), &factors);
    x
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};

    const SHAPE: Shape = (13, 18);

    fn noise(stream: u32) -> Grid<f32> {
        let values = white_noise(SHAPE, &mut seeded(4, stream));
        Grid::from_fn(SHAPE, |y, x| values[[y, x]])
    }

    #[test]
    fn sweeps_converge_on_the_equation_with_uneven_links() {
        let (b, uneven, mut links) = (noise(0), noise(1), Links::uniform(SHAPE, 2.0));
        links.right = Grid::from_fn(SHAPE, |y, x| links.right.row(y)[x] * uneven.row(y)[x].abs());
        let mass = |y: usize, _| 1.0 + y as f32;
        let mut x = Grid::zeros(SHAPE);
        relax(&mut x, &b, |y| move |x| mass(y, x), &links, &[1.4; 40]);
        let mut residual = Grid::from_fn(SHAPE, |v, u| mass(v, u) * x.row(v)[u] - b.row(v)[u]);
        for (v, u) in ndarray::indices(SHAPE) {
            for (to, weights) in [((v, u + 1), &links.right), ((v + 1, u), &links.down)] {
                if to.0 < SHAPE.0 && to.1 < SHAPE.1 {
                    let flow = weights.row(v)[u] * (x.row(v)[u] - x.row(to.0)[to.1]);
                    residual.row_mut(v)[u] += flow;
                    residual.row_mut(to.0)[to.1] -= flow;
                }
            }
        }
        assert!(residual.nodes.iter().all(|value| value.abs() < 1e-4));
    }

    #[test]
    fn the_uniform_solver_is_within_a_few_per_cent_of_the_limit() {
        let b = Grid::from_fn(SHAPE, |y, x| f32::from(x > 7) + noise(0).row(y)[x] / 4.0);
        let (fast, mut limit) = (solve_uniform(&b, 1.0, 36.0), Grid::zeros(SHAPE));
        let factors = [best_factor(1.0, 36.0); 100];
        relax(&mut limit, &b, |_| |_| 1.0, &Links::uniform(SHAPE, 36.0), &factors);
        assert!(fast.nodes.iter().zip(&limit.nodes).all(|(a, b)| (a - b).abs() < 0.05));
    }
}
