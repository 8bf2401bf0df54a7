//! The surface system: the statistics f, diffusing between cells (Lee 1995, Eq 11).

use super::modes::Modes;
use crate::signal::pointwise::mix;
use crate::signal::solvers::screened::{Grid, Lanes, Links, best_factor, relax, solve_uniform};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Stack, flat, flat_mut};

/// The most over-relaxation: our choice. More would converge sooner, but leave ripples that the
/// line process takes for edges.
const GREATEST_FACTOR: f32 = 1.7;

/// As many modes as a node has lanes.
struct Sheet<T> {
    f: Grid<T>,
    g: Grid<T>,
    mass: T,
    factors: [T; 3],
    tension: Plane,
}

/// The membranes, held as the modes of their coupling.
pub struct Surface<T> {
    modes: Modes,
    sheets: Vec<Sheet<T>>,
}

impl<T: Lanes> Surface<T> {
    /// The equilibrium with no boundary anywhere, where continuation starts.
    pub fn unbroken(g: &Stack, modes: Modes, lambda: f32) -> Self {
        let (_, rows, cols) = g.dim();
        let sheet = |first: usize| {
            let projected = mix(g, &modes.basis[first..first + T::COUNT]);
            let values = flat(&projected);
            let node = |y, x| T::from_fn(|lane| values[(lane * rows + y) * cols + x]);
            let g = Grid::from_fn((rows, cols), node);
            let mass = T::from_fn(|lane| modes.masses[first + lane]);
            let best = |lane| best_factor(modes.masses[first + lane], lambda * lambda);
            let factor = T::from_fn(|lane| best(lane).min(GREATEST_FACTOR));
            let mut sheet = Sheet {
                f: solve_uniform(&g, mass, lambda * lambda),
                g,
                mass,
                factors: [factor, factor, T::from(1.2)],
                tension: Plane::zeros((rows + 1, cols + 1)),
            };
            sheet.measure_tension();
            sheet
        };
        let count = modes.masses.len() / T::COUNT;
        let sheets = parallel::map(count, &|index| sheet(index * T::COUNT));
        Self { modes, sheets }
    }

    /// Moves f towards the equilibrium of Eq 11, given the stiffness λ²(1 − l)² of each link.
    pub fn diffuse(&mut self, stiffness: &Links) {
        parallel::chunks(&mut self.sheets, 1, &|_, one| {
            let sheet = &mut one[0];
            let mass = sheet.mass;
            relax(&mut sheet.f, &sheet.g, |_| move |_| mass, stiffness, &sheet.factors);
            sheet.measure_tension();
        });
    }

    /// ‖∇f‖² at each corner of the lattice, summed over the channels.
    pub fn tension(&self) -> Plane {
        let mut sum = Plane::zeros(self.sheets[0].tension.dim());
        for sheet in &self.sheets {
            flat_mut(&mut sum).iter_mut().zip(flat(&sheet.tension)).for_each(|(sum, t)| *sum += t);
        }
        sum
    }

    /// f in each channel.
    pub fn channels(&self) -> Stack {
        let ((rows, cols), count) = (self.sheets[0].f.shape(), self.modes.masses.len());
        let modes = parallel::planes(count, (rows, cols), &|mode, plane| {
            for (y, out) in plane.chunks_exact_mut(cols).enumerate() {
                for (value, node) in out.iter_mut().zip(self.sheets[mode / T::COUNT].f.row(y)) {
                    *value = node.lanes()[mode % T::COUNT];
                }
            }
        });
        let column = |channel| self.modes.basis.iter().map(|mode| mode[channel]).collect();
        mix(&modes, &(0..count).map(column).collect::<Vec<_>>())
    }
}

impl<T: Lanes> Sheet<T> {
    /// Each corner takes half of each of the four links round it.
    fn measure_tension(&mut self) {
        self.f.mirror_into_ring();
        let square = |value: T| value * value;
        let width = self.tension.ncols();
        for (y, out) in flat_mut(&mut self.tension).chunks_exact_mut(width).enumerate() {
            let (above, below) = (self.f.ringed_row(y), self.f.ringed_row(y + 1));
            for ((out, a), b) in out.iter_mut().zip(above.windows(2)).zip(below.windows(2)) {
                let across = square(a[1] - a[0]) + square(b[1] - b[0]);
                *out = 0.5 * (across + square(b[0] - a[0]) + square(b[1] - a[1])).total();
            }
        }
    }
}
