//! Correlation with small kernels of any shape, such as tilted or displaced Gaussians.

use crate::signal::lanes::weighted_sum;
use crate::signal::{Plane, Shape, flat, flat_mut};
use ndarray::ArrayRef2;

/// Taps weaker than this share of the strongest are dropped. Chosen for speed: it ends a Gaussian
/// at 2.5 σ.
const NEGLIGIBLE: f32 = 0.04;

/// A kernel, as `(rows down, columns right, weight)` taps.
#[derive(Debug, Clone, Default)]
pub struct Stencil(Vec<(isize, isize, f32)>);

/// A plane with a margin of zeros, ready for any number of stencils.
pub struct Padded {
    values: Vec<f32>,
    shape: Shape,
    margin: usize,
}

impl Padded {
    /// `margin` must be at least the reach of the stencils that will be applied.
    pub fn new(plane: &ArrayRef2<f32>, margin: usize) -> Self {
        let (shape, stride) = (plane.dim(), plane.ncols() + 2 * margin);
        let mut values = vec![0.0; (shape.0 + 2 * margin) * stride];
        let lines = values.chunks_exact_mut(stride).skip(margin);
        for (line, row) in lines.zip(flat(plane).chunks_exact(shape.1)) {
            line[margin..margin + shape.1].copy_from_slice(row);
        }
        Self { values, shape, margin }
    }
}

impl Stencil {
    /// Samples `weight(down, right)`, which is never negative, out to `reach`, and scales it to a
    /// sum of 1.
    pub fn average(reach: usize, weight: impl Fn(f32, f32) -> f32) -> Self {
        let span = || -(reach as isize)..=reach as isize;
        let square = span().flat_map(|y| span().map(move |x| (y, x)));
        let mut taps: Vec<_> = square.map(|(y, x)| (y, x, weight(y as f32, x as f32))).collect();
        let strongest = taps.iter().fold(0.0, |most, tap| if tap.2 > most { tap.2 } else { most });
        taps.retain(|tap| tap.2 > NEGLIGIBLE * strongest);
        let sum: f32 = taps.iter().map(|tap| tap.2).sum();
        taps.iter_mut().for_each(|tap| tap.2 /= sum);
        Self(taps)
    }

    /// Adds `gain` times another stencil.
    pub fn plus(mut self, gain: f32, other: &Self) -> Self {
        for &(y, x, weight) in &other.0 {
            match self.0.iter_mut().find(|tap| (tap.0, tap.1) == (y, x)) {
                Some(tap) => tap.2 += gain * weight,
                None => self.0.push((y, x, gain * weight)),
            }
        }
        self
    }

    /// How far the farthest tap lies along either axis.
    pub fn reach(&self) -> usize {
        self.0.iter().map(|tap| tap.0.unsigned_abs().max(tap.1.unsigned_abs())).max().unwrap_or(0)
    }

    /// The weighted sum around every sample.
    pub fn apply(&self, plane: &Padded) -> Plane {
        let (margin, stride) = (plane.margin as isize, plane.shape.1 + 2 * plane.margin);
        let start = |y: isize, x: isize| (y + margin) as usize * stride + (x + margin) as usize;
        let taps: Vec<_> = self.0.iter().map(|&(y, x, weight)| (start(y, x), weight)).collect();
        let mut out = Plane::zeros(plane.shape);
        for (y, row) in flat_mut(&mut out).chunks_exact_mut(plane.shape.1).enumerate() {
            weighted_sum(row, &plane.values[y * stride..], &taps);
        }
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ndarray::array;

    #[test]
    fn taps_read_the_plane_at_their_offsets_and_zero_beyond_it() {
        let at = |down, right| Stencil::average(2, move |y, x| f32::from((y, x) == (down, right)));
        let stencil = at(0.0, 1.0).plus(-2.0, &at(-1.0, 0.0)).plus(1.0, &at(0.0, 1.0));
        let plane = array![[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]];
        let found = stencil.apply(&Padded::new(&plane, stencil.reach()));
        assert_eq!(found, array![[4.0, 6.0, 0.0], [8.0, 8.0, -6.0]]);
    }
}
