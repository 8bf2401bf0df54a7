//! The energy units of one frequency band (Greenwald & Knill 2009, Eq 3.1-3.2).

use super::geometry::Eye;
use super::subunits::{PHASES, STEP_DEG, index};
use crate::signal::random::{Random, normal};
use crate::signal::{flat, flat_mut};
use ndarray::{Array2, Axis};

/// The step between the left eye's preferred orientations.
pub const LEFT_STEP_DEG: usize = 10;
/// The largest preferred orientation disparity.
pub const MAX_DISPARITY_DEG: usize = 80;

/// A population of energy units, and the subunits that feed it.
#[derive(Debug, Clone)]
pub struct Population {
    /// Its inputs, as indices among the band's subunits: the even ones, then their odd twins.
    pub inputs: Vec<usize>,
    /// The weight of each input's squared response in the normalising pool.
    pub pool: Vec<f32>,
    /// The two even inputs that each unit adds, as indices into `inputs`.
    pub units: Vec<[usize; 2]>,
}

/// The left eye's preferred orientations.
pub fn left_orientations_deg() -> impl Iterator<Item = usize> + Clone {
    (0..180).step_by(LEFT_STEP_DEG)
}

/// The preferred orientations, left and right, of each binocular unit. Differences are not taken
/// round 180°: that alone gives the paper's count of 458.
pub fn preferences_deg() -> impl Iterator<Item = (usize, usize)> {
    left_orientations_deg()
        .flat_map(|left| (0..180).step_by(STEP_DEG).map(move |right| (left, right)))
        .filter(|(left, right)| left.abs_diff(*right) <= MAX_DISPARITY_DEG)
}

impl Population {
    /// The 458 binocular units: Eq 3.1.
    pub fn binocular() -> Self {
        let (lefts, rights) = (180 / LEFT_STEP_DEG, 180 / STEP_DEG);
        let left = left_orientations_deg().map(|deg| (Eye::Left, deg, 1.0 / lefts as f32));
        let right = (0..rights).map(|step| (Eye::Right, step * STEP_DEG, 1.0 / rights as f32));
        let units = preferences_deg().map(|(l, r)| [l / LEFT_STEP_DEG, lefts + r / STEP_DEG]);
        Self::new(left.chain(right).collect(), units.collect())
    }

    /// The 18 monocular units: Eq 3.2. Each takes the same input twice, which quadruples its
    /// numerator, so the pool is quadrupled to match.
    pub fn monocular() -> Self {
        let count = 180 / LEFT_STEP_DEG;
        let inputs = left_orientations_deg().map(|deg| (Eye::Left, deg, 4.0 / count as f32));
        Self::new(inputs.collect(), (0..count).map(|input| [input, input]).collect())
    }

    fn new(pairs: Vec<(Eye, usize, f32)>, units: Vec<[usize; 2]>) -> Self {
        let (inputs, pool) = PHASES
            .iter()
            .flat_map(|&phase| pairs.iter().map(move |&(eye, deg, w)| (index(eye, phase, deg), w)))
            .unzip();
        Self { inputs, pool, units }
    }

    /// The response of each unit (rows) to each stimulus (columns), given those of the band's
    /// subunits. A stimulus that no subunit sees gets no response.
    pub fn energies(&self, subunits: &Array2<f32>) -> Array2<f32> {
        let mut inputs = subunits.select(Axis(0), &self.inputs);
        let mut gain = vec![0.0; inputs.ncols()];
        for (row, weight) in flat(&inputs).chunks_exact(gain.len()).zip(&self.pool) {
            gain.iter_mut().zip(row).for_each(|(pooled, r)| *pooled += weight * r * r);
        }
        gain.iter_mut().for_each(|g| *g = if *g > 0.0 { g.sqrt().recip() } else { 0.0 });
        for row in flat_mut(&mut inputs).chunks_exact_mut(gain.len()) {
            row.iter_mut().zip(&gain).for_each(|(response, gain)| *response *= gain);
        }
        self.numerators(&inputs)
    }

    /// The numerator of Eq 3.1 for each unit (rows), for each column of `inputs`.
    pub fn numerators(&self, inputs: &Array2<f32>) -> Array2<f32> {
        let mut out = Array2::zeros((self.units.len(), inputs.ncols()));
        for (unit, row) in flat_mut(&mut out).chunks_exact_mut(inputs.ncols()).enumerate() {
            self.add_numerator(unit, inputs, row);
        }
        out
    }

    /// Adds one unit's numerator to `out`, for the last `out.len()` columns of `inputs`.
    pub fn add_numerator(&self, unit: usize, inputs: &Array2<f32>, out: &mut [f32]) {
        let ([left, right], odd) = (self.units[unit], self.inputs.len() / 2);
        let (values, len) = (flat(inputs), out.len());
        let [left_even, right_even, left_odd, right_odd] = [left, right, left + odd, right + odd]
            .map(|row| &values[(row + 1) * inputs.ncols() - len..][..len]);
        for i in 0..len {
            let (even, odd) = (left_even[i] + right_even[i], left_odd[i] + right_odd[i]);
            out[i] += even * even + odd * odd;
        }
    }
}

/// Adds Gaussian noise whose variance is `fano` times each response. It is not clipped at zero.
pub fn add_noise(energies: &mut [f32], fano: f32, random: &mut Random) {
    if fano > 0.0 {
        energies.iter_mut().for_each(|energy| *energy += (fano * *energy).sqrt() * normal(random));
    }
}
