//! Forward transforms of four lines at once, by decimation in time.
//!
//! The caller puts each sample in its place as it gathers it, which spares a reordering pass.
//! rustfft transforms the short blocks, and passes of radix 2 to 5 merge them.

use super::Complex;
use super::quad::{Quad, Sample};
use crate::signal::counter::{self, Step};
use rustfft::algorithm::butterflies::{
    Butterfly1, Butterfly4, Butterfly5, Butterfly6, Butterfly7, Butterfly8, Butterfly12,
    Butterfly16,
};
use rustfft::algorithm::{BluesteinsAlgorithm, Radix4};
use rustfft::{Fft, FftDirection::Forward};
use std::f64::consts::TAU;
use std::sync::Arc;

/// Merges `radix` transforms of length `span` into one.
struct Pass {
    radix: usize,
    span: usize,
    twiddles: Vec<Complex>,
}

/// A plan for one length.
pub struct Line {
    /// Where each sample must be put. Padded to a multiple of four with places past the end.
    pub places: Vec<usize>,
    /// The places for an inverse transform, which is a forward one of the samples read backwards.
    pub inverse_places: Vec<usize>,
    pub len: usize,
    block: Arc<dyn Fft<Quad>>,
    passes: Vec<Pass>,
}

impl Line {
    pub fn new(len: usize) -> Self {
        let block = block_plan(block_len(len));
        let (mut passes, mut span) = (Vec::new(), block.len());
        while span < len {
            let rest = len / span;
            let radix = [5, 3, 4, 2].into_iter().find(|&radix| rest.is_multiple_of(radix));
            let radix = radix.expect("the block takes every other factor");
            let twiddle = |turns: usize| {
                let (sin, cos) = (-TAU * turns as f64 / (radix * span) as f64).sin_cos();
                Complex::new(cos as f32, sin as f32)
            };
            let twiddles = (0..span).flat_map(|k| (1..radix).map(move |j| j * k)).map(twiddle);
            passes.push(Pass { radix, span, twiddles: twiddles.collect() });
            span *= radix;
        }
        let place = |index: usize| {
            let sort =
                |(rest, at), pass: &Pass| (rest / pass.radix, at + rest % pass.radix * pass.span);
            let (rest, at) = passes.iter().rev().fold((index, 0), sort);
            at + rest
        };
        let padding = || len..len.next_multiple_of(4);
        let places: Vec<usize> = (0..len).map(place).chain(padding()).collect();
        let inverse_places = (0..len).map(|at| places[(len - at) % len]).chain(padding()).collect();
        Self { places, inverse_places, len, block, passes }
    }

    /// Transforms samples that are in their places, leaving the spectrum in its natural order.
    pub fn transform(&self, samples: &mut [Sample], scratch: &mut Vec<Sample>) {
        counter::note(Step::Transform(self.len));
        let samples = &mut samples[..self.len];
        scratch.resize(self.block.get_inplace_scratch_len(), Sample::default());
        self.block.process_with_scratch(samples, scratch);
        for pass in &self.passes {
            match pass.radix {
                2 => pass.merge::<2, 1>(samples, |[a, b]| [a + b, a - b]),
                3 => pass.merge::<3, 2>(samples, three),
                4 => pass.merge::<4, 3>(samples, four),
                _ => pass.merge::<5, 4>(samples, five),
            }
        }
    }
}

/// All of `len` that the passes cannot take, or else the block that was measured to be fastest.
fn block_len(len: usize) -> usize {
    let odd_power_of_two = len.trailing_zeros() % 2 == 1;
    let preferred = if odd_power_of_two { [5, 6, 8].as_slice() } else { &[5, 12, 16, 4] };
    match rough_part(len) {
        1 => preferred.iter().copied().find(|&block| len.is_multiple_of(block)).unwrap_or(1),
        rough => rough,
    }
}

/// What is left of `len` without its factors 2, 3 and 5.
pub fn rough_part(mut len: usize) -> usize {
    for factor in [2, 3, 5] {
        while len > 1 && len.is_multiple_of(factor) {
            len /= factor;
        }
    }
    len
}

fn block_plan(len: usize) -> Arc<dyn Fft<Quad>> {
    match len {
        1 => Arc::new(Butterfly1::new(Forward)),
        4 => Arc::new(Butterfly4::new(Forward)),
        5 => Arc::new(Butterfly5::new(Forward)),
        6 => Arc::new(Butterfly6::new(Forward)),
        7 => Arc::new(Butterfly7::new(Forward)),
        8 => Arc::new(Butterfly8::new(Forward)),
        12 => Arc::new(Butterfly12::new(Forward)),
        16 => Arc::new(Butterfly16::new(Forward)),
        _ => {
            let powers_of_four = (2 * len).div_ceil(8).next_power_of_two().ilog2().div_ceil(2);
            let inner = Radix4::new_with_base(powers_of_four, block_plan(8));
            Arc::new(BluesteinsAlgorithm::new(len, Arc::new(inner)))
        }
    }
}

impl Pass {
    /// `R` is the radix, and `T` one less.
    #[inline(always)]
    fn merge<const R: usize, const T: usize>(
        &self,
        samples: &mut [Sample],
        butterfly: impl Fn([Sample; R]) -> [Sample; R],
    ) {
        let twiddles = self.twiddles.as_chunks::<T>().0;
        let span = twiddles.len();
        for group in samples.chunks_exact_mut(R * span) {
            let mut rest = group;
            let parts: [&mut [Sample]; R] = std::array::from_fn(|_| {
                let part;
                (part, rest) = std::mem::take(&mut rest).split_at_mut(span);
                part
            });
            for (k, twiddles) in twiddles.iter().enumerate() {
                let mut turned = [parts[0][k]; R];
                for j in 1..R {
                    let twiddle = twiddles[j - 1];
                    turned[j] =
                        parts[j][k] * Sample::new(Quad::splat(twiddle.re), Quad::splat(twiddle.im));
                }
                let merged = butterfly(turned);
                for j in 0..R {
                    parts[j][k] = merged[j];
                }
            }
        }
    }
}

/// `a - ib` and `a + ib`.
#[inline(always)]
fn either_side(a: Sample, b: Sample) -> (Sample, Sample) {
    (Sample::new(a.re + b.im, a.im - b.re), Sample::new(a.re - b.im, a.im + b.re))
}

#[inline(always)]
fn three([a, b, c]: [Sample; 3]) -> [Sample; 3] {
    let (half, sine) = (Quad::splat(0.5), Quad::splat(0.866_025_4));
    let (first, second) = either_side(a - (b + c) * half, (b - c) * sine);
    [a + (b + c), first, second]
}

#[inline(always)]
fn four([a, b, c, d]: [Sample; 4]) -> [Sample; 4] {
    let (first, third) = either_side(a - c, b - d);
    [(a + c) + (b + d), first, (a + c) - (b + d), third]
}

#[inline(always)]
fn five([a, b, c, d, e]: [Sample; 5]) -> [Sample; 5] {
    // Of one fifth and of two fifths of a turn.
    let [cos1, cos2, sin1, sin2] =
        [0.309_017, -0.809_017, 0.951_056_5, 0.587_785_24].map(Quad::splat);
    let (outer, inner, outer_odd, inner_odd) = (b + e, c + d, b - e, c - d);
    let (first, fourth) =
        either_side(a + outer * cos1 + inner * cos2, outer_odd * sin1 + inner_odd * sin2);
    let (second, third) =
        either_side(a + outer * cos2 + inner * cos1, outer_odd * sin2 - inner_odd * sin1);
    [a + outer + inner, first, second, third, fourth]
}
