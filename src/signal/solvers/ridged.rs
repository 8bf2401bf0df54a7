//! Symmetric systems that are a covariance plus a positive diagonal, its ridge.
//!
//! Conjugate gradients take about one step for each eigenvalue of the covariance that stands above
//! the ridge. Where those are few, one solution costs a fraction of a factorisation.

use super::cholesky::Cholesky;
use crate::signal::lanes::{add_multiple, dot, load_padded};
use crate::signal::{flat, flat_mut};
use ndarray::{Array2, aview1};
use wide::f32x4;

/// The squared error allowed in x, relative to xᵀAx. Chosen: about what rounding leaves in a
/// factorisation in single precision.
const TOLERANCE: f32 = 1e-9;
/// Beyond this many steps a factorisation is quicker: measured for 458 unknowns.
const MOST_STEPS: usize = 64;
/// Up to this mean of the variances over their ridge, the steps were measured to be fewer.
const MOST_VARIANCE: f32 = 10.0;

/// A = C + diag(ridge), where C is the mean of some positive semi-definite matrices.
pub struct Ridged<'a> {
    /// Only their upper triangles count.
    pub matrices: Vec<&'a Array2<f32>>,
    /// All above zero.
    pub ridge: Vec<f32>,
}

impl Ridged<'_> {
    /// The x with A x = b. `None` if A turns out not to be positive definite.
    pub fn solve(&self, b: &[f32]) -> Option<Vec<f32>> {
        let over_ridge =
            self.matrices.iter().flat_map(|matrix| &matrix.diag() / &aview1(&self.ridge));
        let quick = over_ridge.sum::<f32>() * self.share() < MOST_VARIANCE * b.len() as f32;
        let found = if quick { self.conjugate_gradients(b) } else { None };
        found.or_else(|| Some(self.factorise()?.solve(b)))
    }

    /// Its factor, for many solutions. `None` if A is not positive definite.
    pub fn factorise(&self) -> Option<Cholesky> {
        let (len, mut sum) = (self.ridge.len(), Array2::from_diag(&aview1(&self.ridge)));
        for matrix in &self.matrices {
            let rows = flat_mut(&mut sum).chunks_exact_mut(len).zip(flat(matrix).chunks_exact(len));
            for (y, (sum, row)) in rows.enumerate() {
                add_multiple(&mut sum[y..], self.share(), &row[y..]);
            }
        }
        Cholesky::new(sum)
    }

    fn share(&self) -> f32 {
        1.0 / self.matrices.len() as f32
    }

    fn conjugate_gradients(&self, b: &[f32]) -> Option<Vec<f32>> {
        let (tiles, mut x, mut residual) = (Tiles::of(self), vec![0.0; b.len()], b.to_vec());
        let mut taken: Vec<[Vec<f32>; 2]> = Vec::new();
        while taken.len() < MOST_STEPS {
            let mut direction: Vec<f32> =
                residual.iter().zip(&self.ridge).map(|(r, ridge)| r / ridge).collect();
            // A is at least its ridge, so the left side bounds the squared error.
            if dot(&residual, &direction) <= TOLERANCE * dot(&x, b) {
                return Some(x);
            }
            // Rounding would undo the conjugacy if only the last direction were taken out.
            for [earlier, image] in &taken {
                let overlap = dot(&direction, image);
                add_multiple(&mut direction, -overlap, earlier);
            }
            let mut image = tiles.times(&direction);
            let length = Some(dot(&direction, &image)).filter(|&square| square > 0.0)?.sqrt();
            direction.iter_mut().for_each(|value| *value /= length);
            image.iter_mut().for_each(|value| *value /= length);
            let step = dot(&residual, &direction);
            add_multiple(&mut x, step, &direction);
            add_multiple(&mut residual, -step, &image);
            taken.push([direction, image]);
        }
        None
    }
}

/// H, where A = H + Hᵀ: for each four rows, the tiles of 4 × 4 from the diagonal rightwards.
struct Tiles(Vec<Vec<[f32x4; 4]>>);

impl Tiles {
    fn of(sum: &Ridged) -> Self {
        let (len, share) = (sum.ridge.len(), sum.share());
        let band = |top: usize| {
            let mut tiles = vec![[f32x4::ZERO; 4]; (len - top).div_ceil(4)];
            for (lane, y) in (top..len).take(4).enumerate() {
                for matrix in &sum.matrices {
                    let (fours, rest) = flat(matrix)[y * len + top..(y + 1) * len].as_chunks();
                    let (whole, last) = tiles.split_at_mut(fours.len());
                    for (tile, &four) in whole.iter_mut().zip(fours) {
                        tile[lane] += share * f32x4::from_array(four);
                    }
                    last.iter_mut().for_each(|tile| tile[lane] += share * load_padded(rest, 0));
                }
                let first = tiles[0][lane].as_mut_array();
                first[..lane].fill(0.0);
                first[lane] = (first[lane] + sum.ridge[y]) / 2.0;
            }
            tiles
        };
        Self((0..len).step_by(4).map(band).collect())
    }

    /// A x. Each tile is read once, for H x and for Hᵀx.
    fn times(&self, x: &[f32]) -> Vec<f32> {
        let fours: Vec<f32x4> = (0..x.len()).step_by(4).map(|at| load_padded(x, at)).collect();
        let mut sums = vec![f32x4::ZERO; fours.len()];
        for (band, tiles) in self.0.iter().enumerate() {
            let (down, mut across) = (fours[band].to_array().map(f32x4::splat), [f32x4::ZERO; 4]);
            let places = fours[band..].iter().zip(&mut sums[band..]);
            for (&[a, b, c, d], (&x, sum)) in tiles.iter().zip(places) {
                across =
                    [across[0] + a * x, across[1] + b * x, across[2] + c * x, across[3] + d * x];
                *sum += (a * down[0] + b * down[1]) + (c * down[2] + d * down[3]);
            }
            let [a, b, c, d] = f32x4::transpose(across);
            sums[band] += (a + b) + (c + d);
        }
        bytemuck::cast_slice(&sums)[..x.len()].to_vec()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use ndarray::{Array1, array};

    #[test]
    fn every_way_solves_the_plain_sum_from_its_upper_triangles_alone() {
        for (len, rank) in [(1, 1), (6, 9), (43, 5), (100, 25)] {
            let whole = [0, 1].map(|stream| {
                let rows = white_noise((rank, len), &mut seeded(8, stream));
                rows.t().dot(&rows)
            });
            let uppers = whole.each_ref().map(|matrix| {
                let entry = |(y, x)| if y <= x { matrix[[y, x]] } else { f32::NAN };
                Array2::from_shape_fn((len, len), entry)
            });
            let (ridge, x) = (Array1::linspace(0.5, 3.0, len), Array1::linspace(1.0, 2.0, len));
            let b = ((&whole[0] + &whole[1]).dot(&x) / 2.0 + &ridge * &x).to_vec();
            let matrix = Ridged { matrices: uppers.iter().collect(), ridge: ridge.to_vec() };
            let factor = matrix.factorise().unwrap();
            let iterated = matrix.conjugate_gradients(&b).unwrap();
            for found in [iterated, factor.solve(&b), matrix.solve(&b).unwrap()] {
                assert!(found.iter().zip(&x).all(|(a, b)| (a - b).abs() < 1e-3), "{len}");
            }
            assert_eq!(matrix.solve(&vec![0.0; len]), Some(vec![0.0; len]));
        }
    }

    #[test]
    fn a_system_that_takes_too_many_steps_is_factorised() {
        // The variances are small on average, but 120 of them stand above the ridge.
        let variance = |at: usize| if at < 120 { (at * at) as f32 / 60.0 } else { 0.0 };
        let variances = Array1::from_shape_fn(1000, variance);
        let covariance = Array2::from_diag(&variances);
        let matrix = Ridged { matrices: vec![&covariance], ridge: vec![1.0; variances.len()] };
        let b = (&variances + 1.0).to_vec();
        assert!(
            variances.mean().unwrap() < MOST_VARIANCE && matrix.conjugate_gradients(&b).is_none()
        );
        assert!(matrix.solve(&b).unwrap().iter().all(|x| (x - 1.0).abs() < 1e-5));
    }

    #[test]
    fn an_indefinite_matrix_and_a_nan_are_refused() {
        for off_diagonal in [3.0, f32::NAN] {
            let upper = array![[0.0, off_diagonal], [0.0, 0.0]];
            let matrix = Ridged { matrices: vec![&upper], ridge: vec![1.0; 2] };
            assert!(matrix.solve(&[1.0, 0.0]).is_none() && matrix.factorise().is_none());
        }
    }
}
