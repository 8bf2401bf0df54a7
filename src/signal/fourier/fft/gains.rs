//! A filter's transfer function, kept only where it passes something.

use super::quad::{Quad, Sample, lanes};
use super::{Complex, Spectrum};
use crate::signal::Shape;
use std::ops::Range;

/// Consecutive samples of a spectrum, and what they are multiplied by.
struct Run {
    /// The index of the first, and its column in the filtered spectrum.
    from: usize,
    to: usize,
    /// Their place among the gains' values.
    values: Range<usize>,
}

/// What a spectrum is multiplied by.
pub struct Gains {
    /// For each four rows of the filtered spectrum, the runs that add up to them.
    runs: Vec<Vec<Run>>,
    values: Vec<Sample>,
}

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
        Self::folded_by_fours(shape, [rows, columns], onto, &mut |together, line| {
            for (sample, &u) in line.iter_mut().zip(columns) {
                let mut four = [Complex::ZERO; 4];
                together.iter().for_each(|&v| four[v % 4] = gain(v, u));
                *sample = lanes(four);
            }
        })
    }

    /// As [`folded`](Self::folded). `gains(rows, line)` writes a sample for each of the columns,
    /// with row v in lane v mod 4 and zeros in the lanes of no row.
    pub(crate) fn folded_by_fours(
        shape: Shape,
        [rows, columns]: [&[usize]; 2],
        onto: Shape,
        gains: &mut dyn FnMut(&[usize], &mut [Sample]),
    ) -> Self {
        let fold = |index: usize, len: usize, onto: usize| {
            let signed = index as isize - if 2 * index >= len { len as isize } else { 0 };
            signed.rem_euclid(onto as isize) as usize
        };
        let place = |v: usize| (v / 4, fold(v, shape.0, onto.0) / 4);
        let targets: Vec<usize> = columns.iter().map(|&u| fold(u, shape.1, onto.1)).collect();
        let (mut all, mut line) = (Self::none(onto.0), vec![Sample::default(); columns.len()]);
        all.values.reserve((rows.len() / 4 + 2) * columns.len());
        for together in rows.chunk_by(|&a, &b| place(a) == place(b)) {
            let (from, to) = place(together[0]);
            gains(together, &mut line);
            for ((&u, &target), gain) in columns.iter().zip(&targets).zip(&line) {
                if (gain.re.0.simd_ne(0.0) | gain.im.0.simd_ne(0.0)).any() {
                    all.push(from * shape.1 + u, (to, target), *gain);
                }
            }
        }
        all.trimmed()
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
        Self { runs: (0..rows.div_ceil(4)).map(|_| Vec::new()).collect(), values: Vec::new() }
    }

    #[inline(always)]
    fn push(&mut self, from: usize, (group, to): Shape, gain: Sample) {
        let at = self.values.len();
        self.values.push(gain);
        let next = |run: &Run| {
            let len = run.values.end - run.values.start;
            (run.from + len, run.to + len, run.values.end)
        };
        match self.runs[group].last_mut() {
            Some(run) if next(run) == (from, to, at) => run.values.end += 1,
            _ => self.runs[group].push(Run { from, to, values: at..at + 1 }),
        }
    }

    fn trimmed(mut self) -> Self {
        self.values.shrink_to_fit();
        self
    }

    /// The groups of four rows in which anything is passed.
    pub(super) fn groups(&self) -> impl Iterator<Item = usize> {
        (0..self.runs.len()).filter(|&group| !self.runs[group].is_empty())
    }

    /// Writes one group of the filtered spectrum, with each column at its place.
    #[inline(never)]
    pub(super) fn apply(&self, to: &Spectrum, group: usize, places: &[usize], out: &mut [Sample]) {
        out.fill(Sample::default());
        for run in &self.runs[group] {
            let terms = self.values[run.values.clone()].iter().zip(&to.samples[run.from..]);
            for ((&gain, &value), &place) in terms.zip(&places[run.to..]) {
                out[place] = out[place] + gain * value;
            }
        }
    }
}
