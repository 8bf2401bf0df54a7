//! The two passes of a two-dimensional transform, which take lines four at a time.

use super::Complex;
use super::line::Line;
use super::quad::{Quad, Sample};
use wide::f32x4;

/// What lies between the passes.
#[derive(Default)]
pub struct Halfway {
    /// The first pass's results, for each four lines that are not all zeros.
    strips: Vec<Sample>,
    /// Which four lines each strip is.
    groups: Vec<usize>,
    strip: Vec<Sample>,
    plan: Vec<Sample>,
}

/// One transform in progress: [`add`](Self::add) each four lines, then [`take`](Self::take) each
/// four lines of the transposed result.
pub struct Passes<'a, const INVERSE: bool> {
    first: &'a Line,
    second: &'a Line,
    held: &'a mut Halfway,
}

impl<'a, const INVERSE: bool> Passes<'a, INVERSE> {
    pub fn new(first: &'a Line, second: &'a Line, held: &'a mut Halfway) -> Self {
        let needed = second.places.len() / 4 * first.places.len();
        held.strips.resize(held.strips.len().max(needed), Sample::default());
        held.strip.resize(second.places.len(), Sample::default());
        held.groups.clear();
        Self { first, second, held }
    }

    /// Turns `data` into the first `keep` lines of its transform.
    pub fn in_place(mut self, data: &mut Vec<Complex>, keep: usize) {
        let (from, to) = (self.first.len, self.second.len);
        data.resize(to.next_multiple_of(4) * from, Complex::ZERO);
        for (group, lines) in data.chunks_exact(4 * from).enumerate() {
            if !is_zero(lines) {
                self.add(group, lines);
            }
        }
        data.resize(keep.next_multiple_of(4) * to, Complex::ZERO);
        for (group, lines) in data.chunks_exact_mut(4 * to).enumerate() {
            self.take(group, lines);
        }
        data.truncate(keep * to);
    }

    /// Transforms the four lines from `4 * group`. Lines that are never added count as zeros.
    pub fn add(&mut self, group: usize, lines: &[Complex]) {
        let (Halfway { strips, groups, plan, .. }, stride) =
            (&mut *self.held, self.first.places.len());
        let samples = &mut strips[groups.len() * stride..][..stride];
        gather::<INVERSE>(lines, &self.first.places, samples);
        self.first.transform(samples, plan);
        groups.push(group);
    }

    /// Writes the result's four lines from `4 * group`.
    pub fn take(&mut self, group: usize, lines: &mut [Complex]) {
        let Halfway { strips, groups, strip, plan } = &mut *self.held;
        if 4 * groups.len() < strip.len() {
            strip.fill(Sample::default());
        }
        let places = self.second.places.as_chunks::<4>().0;
        for (&added, samples) in groups.iter().zip(strips.chunks_exact(self.first.places.len())) {
            let [a, b, c, d] = samples.as_chunks().0[group];
            let re = f32x4::transpose([a.re.0, b.re.0, c.re.0, d.re.0]);
            let im = f32x4::transpose([a.im.0, b.im.0, c.im.0, d.im.0]);
            let (places, strip) = (places[added], strip.as_mut_slice());
            for lane in 0..4 {
                strip[places[lane]] = Sample::new(Quad(re[lane]), Quad(im[lane]));
            }
        }
        self.second.transform(strip, plan);
        scatter::<INVERSE>(strip, lines);
    }
}

fn is_zero(values: &[Complex]) -> bool {
    let bits = |z: &Complex| z.re.to_bits() | z.im.to_bits();
    values.chunks(32).all(|block| block.iter().fold(0, |any, z| any | bits(z)) == 0)
}

/// Swapping the real and imaginary parts before and after a forward transform inverts it.
#[inline(always)]
fn swapped<const INVERSE: bool>(re: f32x4, im: f32x4) -> Sample {
    let (re, im) = if INVERSE { (im, re) } else { (re, im) };
    Sample::new(Quad(re), Quad(im))
}

/// Puts the samples of four lines in their places.
fn gather<const INVERSE: bool>(lines: &[Complex], places: &[usize], samples: &mut [Sample]) {
    let len = lines.len() / 4;
    let pairs = |line: usize| lines[line * len..][..len].as_chunks::<2>().0;
    let lanes = |[p, q]: &[Complex; 2]| f32x4::from([p.re, p.im, q.re, q.im]);
    let columns = pairs(0).iter().zip(pairs(1)).zip(pairs(2)).zip(pairs(3));
    for ((((a, b), c), d), &[even, odd]) in columns.zip(places.as_chunks().0) {
        let [re, im, next_re, next_im] = f32x4::transpose([lanes(a), lanes(b), lanes(c), lanes(d)]);
        samples[even] = swapped::<INVERSE>(re, im);
        samples[odd] = swapped::<INVERSE>(next_re, next_im);
    }
    if len % 2 == 1 {
        let last = [1, 2, 3, 4].map(|line| lines[line * len - 1]);
        samples[places[len - 1]] =
            swapped::<INVERSE>(last.map(|z| z.re).into(), last.map(|z| z.im).into());
    }
}

/// Writes samples out as four lines.
fn scatter<const INVERSE: bool>(samples: &[Sample], lines: &mut [Complex]) {
    let len = lines.len() / 4;
    let mut each = lines.chunks_exact_mut(len).map(|line| line.as_chunks_mut::<2>().0);
    let [a, b, c, d] = std::array::from_fn(|_| each.next().expect("four lines"));
    let pair = |lanes: f32x4| {
        let [re, im, next_re, next_im] = lanes.to_array();
        [Complex::new(re, im), Complex::new(next_re, next_im)]
    };
    let columns = a.iter_mut().zip(b).zip(c).zip(d);
    for ((((a, b), c), d), [p, q]) in columns.zip(samples.as_chunks().0) {
        let (p, q) = (swapped::<INVERSE>(p.re.0, p.im.0), swapped::<INVERSE>(q.re.0, q.im.0));
        let lanes = f32x4::transpose([p.re.0, p.im.0, q.re.0, q.im.0]);
        (*a, *b, *c, *d) = (pair(lanes[0]), pair(lanes[1]), pair(lanes[2]), pair(lanes[3]));
    }
    if len % 2 == 1 {
        let last = swapped::<INVERSE>(samples[len - 1].re.0, samples[len - 1].im.0);
        for line in 0..4 {
            lines[(line + 1) * len - 1] =
                Complex::new(last.re.0.to_array()[line], last.im.0.to_array()[line]);
        }
    }
}
