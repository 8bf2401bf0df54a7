//! A filter's transfer function, kept only where it passes something.

use super::quad::{Quad, Sample, lanes};
use super::{Complex, Spectrum};
use crate::signal::Shape;

/// Consecutive samples of a spectrum, and what they are multiplied by.
struct Run {
    /// The index of the first, and its column in the filtered spectrum.
    from: usize,
    to: usize,
    gains: Vec<Sample>,
}

/// For each four rows of the filtered spectrum, the runs that add up to them.
pub struct Gains(Vec<Vec<Run>>);

impl Gains {
    /// The gain of each bin `(row, column)` of spectra of `shape`.
    pub fn of_bins(shape: Shape, gain: &dyn Fn(usize, usize) -> Complex) -> Self {
        let (rows, columns): (Vec<_>, Vec<_>) = ((0..shape.0).collect(), (0..shape.1).collect());
        Self::folded(shape, [&rows, &columns], shape, gain)
    }

    /// As [`of_bins`](Self::of_bins), for only some rows and columns, given in rising order. Each
    /// bin is then folded onto a smaller spectrum, whose inverse is exact samples of the response
    /// at wider spacing. If the two shapes differ, their heights must be multiples of four.
    pub fn folded(
        shape: Shape,
        [rows, columns]: [&[usize]; 2],
        onto: Shape,
        gain: &dyn Fn(usize, usize) -> Complex,
    ) -> Self {
        let fold = |index: usize, len: usize, onto: usize| {
            let signed = index as isize - if 2 * index >= len { len as isize } else { 0 };
            signed.rem_euclid(onto as isize) as usize
        };
        let place = |v: usize| (v / 4, fold(v, shape.0, onto.0) / 4);
        let mut gains = Self::none(onto.0);
        for together in rows.chunk_by(|&a, &b| place(a) == place(b)) {
            let (from, to) = place(together[0]);
            for &u in columns {
                let mut four = [Complex::ZERO; 4];
                together.iter().for_each(|&v| four[v % 4] = gain(v, u));
                if four != [Complex::ZERO; 4] {
                    gains.push(from * shape.1 + u, (to, fold(u, shape.1, onto.1)), lanes(four));
                }
            }
        }
        gains.trimmed()
    }

    /// The gains that convolve with the kernel whose spectrum this is, less those below
    /// `negligible`. They also undo the scale of the two transforms.
    pub fn of_kernel(Spectrum { shape, samples }: &Spectrum, negligible: f32) -> Self {
        let (mut gains, scale) = (Self::none(shape.0), 1.0 / (shape.0 * shape.1) as f32);
        for (group, line) in samples.chunks_exact(shape.1).enumerate() {
            for (u, &gain) in line.iter().enumerate() {
                if gain.norm_sqr().0.simd_ge(negligible * negligible).any() {
                    gains.push(group * shape.1 + u, (group, u), gain * Quad::splat(scale));
                }
            }
        }
        gains.trimmed()
    }

    fn none(rows: usize) -> Self {
        Self((0..rows.div_ceil(4)).map(|_| Vec::new()).collect())
    }

    #[inline(always)]
    fn push(&mut self, from: usize, (group, to): Shape, gain: Sample) {
        match self.0[group].last_mut() {
            Some(run) if (run.from + run.gains.len(), run.to + run.gains.len()) == (from, to) => {
                run.gains.push(gain)
            }
            _ => self.0[group].push(Run { from, to, gains: vec![gain] }),
        }
    }

    fn trimmed(mut self) -> Self {
        self.0.iter_mut().flatten().for_each(|run| run.gains.shrink_to_fit());
        self
    }

    /// The groups of four rows in which anything is passed.
    pub(super) fn groups(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&group| !self.0[group].is_empty())
    }

    /// Writes one group of the filtered spectrum, with each column at its place.
    #[inline(never)]
    pub(super) fn apply(&self, to: &Spectrum, group: usize, places: &[usize], out: &mut [Sample]) {
        out.fill(Sample::default());
        for run in &self.0[group] {
            let terms = run.gains.iter().zip(&to.samples[run.from..]);
            for ((&gain, &value), &place) in terms.zip(&places[run.to..]) {
                out[place] = out[place] + gain * value;
            }
        }
    }
}
