//! Filtering by two-dimensional Fourier transforms.
//!
//! Each SIMD lane holds a different line, which in WebAssembly is nearly twice as fast as
//! vectorising within a line. Four columns go in, four rows of the spectrum are kept, and four
//! columns come out, so lanes are shuffled only between the two passes of a transform.

mod gains;
mod line;
mod quad;

use crate::signal::lanes::{load_padded, store_clipped};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat_mut};
use line::rough_part;
use ndarray::ArrayRef2;
use wide::f32x4;

pub use gains::Gains;
pub use quad::{Quad, Sample};
pub use rustfft::num_complex::Complex32 as Complex;
pub(crate) use {line::Line, quad::lanes};

/// About how many samples of a pass a thread takes at once. Set by estimate: some microseconds
/// of work, which is what it costs to hand them over.
const SHARE: usize = 1024;

/// The first multiple of 4, from `len` on, with no prime factor above 5. All such lengths were
/// measured to cost about the same for each sample, so the shortest is the fastest.
pub fn fast_len(len: usize) -> usize {
    (len.max(1).div_ceil(4)..).find(|&quads| rough_part(quads) == 1).map_or(len, |quads| 4 * quads)
}

/// The signed frequency, in cycles per sample, of bin `index` of `len`.
pub fn frequency(index: usize, len: usize) -> f32 {
    (index as f32 - if 2 * index >= len { len as f32 } else { 0.0 }) / len as f32
}

/// A plane's bins, four rows to a sample.
pub struct Spectrum {
    shape: Shape,
    samples: Vec<Sample>,
}

/// Working space that inverse transforms reuse. Each thread needs its own.
#[derive(Default)]
pub struct Scratch {
    /// The first pass's results, and which four rows each is.
    strips: Vec<Sample>,
    groups: Vec<usize>,
    strip: Vec<Sample>,
    plan: Vec<Sample>,
}

/// Plans for one shape. Neither direction is normalised. Lines of zeros, as padding and narrow
/// bands give, are skipped.
pub struct Fft2 {
    down: Line,
    across: Line,
}

impl Fft2 {
    /// Plans transforms of planes of `shape`.
    pub fn new((rows, cols): Shape) -> Self {
        Self { down: Line::new(rows), across: Line::new(cols) }
    }

    /// The shape of the planes.
    pub fn shape(&self) -> Shape {
        (self.down.len, self.across.len)
    }

    /// The spectrum of `real + i·imaginary`, padded with zeros below and to the right.
    pub fn forward(&self, real: &ArrayRef2<f32>, imaginary: Option<&ArrayRef2<f32>>) -> Spectrum {
        let (real_rows, imaginary_rows) = (rows_of(real), imaginary.map(rows_of));
        let (height, groups) = (self.down.places.len(), real.ncols().div_ceil(4));
        let strips = in_strips(groups, height, &|group, strip, plan| {
            for (row, &place) in real_rows.iter().zip(&self.down.places) {
                strip[place].re = Quad(load_padded(row, 4 * group));
            }
            for (row, &place) in imaginary_rows.iter().flatten().zip(&self.down.places) {
                strip[place].im = Quad(load_padded(row, 4 * group));
            }
            if strip.iter().any(|sample| *sample != Sample::default()) {
                self.down.transform(strip, plan);
            }
        });
        let groups: Vec<usize> = (0..groups).collect();
        let samples = in_strips(height / 4, self.across.len, &|group, strip, plan| {
            turn((&strips, height), &groups, group, &self.across.places, strip);
            self.across.transform(strip, plan);
        });
        Spectrum { shape: self.shape(), samples }
    }

    /// Multiplies a spectrum by `gains` and begins to invert it. Columns are finished on demand.
    pub fn inverse<'a>(
        &'a self,
        spectrum: &Spectrum,
        gains: &Gains,
        held: &'a mut Scratch,
    ) -> Columns<'a> {
        let width = self.across.places.len();
        held.groups.clear();
        held.groups.extend(gains.groups());
        held.strips.resize(held.strips.len().max(held.groups.len() * width), Sample::default());
        held.strip.resize(self.down.len, Sample::default());
        for (&group, strip) in held.groups.iter().zip(held.strips.chunks_exact_mut(width)) {
            gains.apply(spectrum, group, &self.across.inverse_places, strip);
            self.across.transform(strip, &mut held.plan);
        }
        Columns { down: &self.down, width, held }
    }

    /// The real and imaginary parts of the filtered plane, as far as `shape` from its corner.
    pub fn filtered(&self, spectrum: &Spectrum, gains: &Gains, shape: Shape) -> [Plane; 2] {
        let (mut scratch, [mut real, mut imaginary]) =
            (Scratch::default(), [shape; 2].map(Plane::zeros));
        let mut columns = self.inverse(spectrum, gains, &mut scratch);
        for x in (0..shape.1).step_by(4) {
            let rows = [&mut real, &mut imaginary].map(|part| flat_mut(part).chunks_mut(shape.1));
            let [real, imaginary] = rows;
            for ((real, imaginary), sample) in real.zip(imaginary).zip(columns.from(x)) {
                store_clipped(real, x, sample.re.0);
                store_clipped(imaginary, x, sample.im.0);
            }
        }
        [real, imaginary]
    }
}

/// An inverse transform that lacks only its pass down the columns.
pub struct Columns<'a> {
    down: &'a Line,
    width: usize,
    held: &'a mut Scratch,
}

impl Columns<'_> {
    /// The four columns from `x`, a multiple of four: one sample for each row.
    pub fn from(&mut self, x: usize) -> &[Sample] {
        let Scratch { strips, groups, strip, plan } = &mut *self.held;
        if 4 * groups.len() < strip.len() {
            strip.fill(Sample::default());
        }
        turn((strips, self.width), groups, x / 4, &self.down.inverse_places, strip);
        self.down.transform(strip, plan);
        strip
    }
}

fn rows_of(plane: &ArrayRef2<f32>) -> Vec<&[f32]> {
    plane.outer_iter().map(|row| row.to_slice().expect("planes are stored row by row")).collect()
}

type StripTask<'a> = &'a (dyn Fn(usize, &mut [Sample], &mut Vec<Sample>) + Sync);

/// `count` strips of `len` zeros, on which `task(index, strip, working space)` has been run.
fn in_strips(count: usize, len: usize, task: StripTask) -> Vec<Sample> {
    let share = SHARE.div_ceil(len);
    parallel::filled(count * len, share * len, &|part, strips| {
        let (mut plan, strips) = (Vec::new(), strips.chunks_exact_mut(len));
        (part * share..).zip(strips).for_each(|(index, strip)| task(index, strip, &mut plan));
    })
}

/// Between the passes: takes samples `4 * group..` from each of the strips, which are `len` long
/// and hold the lines of `groups`, and puts them in their places in the lines that cross those.
fn turn(
    (strips, len): (&[Sample], usize),
    groups: &[usize],
    group: usize,
    places: &[usize],
    out: &mut [Sample],
) {
    let places = places.as_chunks::<4>().0;
    for (&held, strip) in groups.iter().zip(strips.chunks_exact(len)) {
        let [a, b, c, d] = &strip.as_chunks().0[group];
        let re = f32x4::transpose([a.re.0, b.re.0, c.re.0, d.re.0]);
        let im = f32x4::transpose([a.im.0, b.im.0, c.im.0, d.im.0]);
        for lane in 0..4 {
            // The lanes that pad the last group have no place.
            if let Some(sample) = out.get_mut(places[held][lane]) {
                *sample = Sample::new(Quad(re[lane]), Quad(im[lane]));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::random::{seeded, white_noise};
    use std::f32::consts::TAU;

    #[test]
    fn matches_the_definition_and_inverts_at_every_length() {
        let shapes = (1..=50).chain([64, 77, 96, 120]).flat_map(|len| [(len, 10), (3, len)]);
        for (rows, cols) in shapes {
            let filled = (rows - rows / 4, cols - cols / 3);
            let parts = [0, 1].map(|stream| white_noise(filled, &mut seeded(2, stream)));
            let fft = Fft2::new((rows, cols));
            let spectrum = fft.forward(&parts[0], Some(&parts[1]));
            for (v, u) in ndarray::indices((rows, cols)) {
                let turns = |k: usize, len: usize| (k % len) as f32 / len as f32;
                let term = |(y, x)| {
                    Complex::new(parts[0][[y, x]], parts[1][[y, x]])
                        * Complex::cis(-TAU * (turns(u * x, cols) + turns(v * y, rows)))
                };
                let plain: Complex = ndarray::indices(filled).into_iter().map(term).sum();
                let Sample { re, im } = spectrum.samples[v / 4 * cols + u];
                let fast = Complex::new(re.0.to_array()[v % 4], im.0.to_array()[v % 4]);
                assert!((fast - plain).norm() < 2e-4, "{rows} × {cols}");
            }
            let unit = Gains::of_bins((rows, cols), &|_, _| (1.0 / (rows * cols) as f32).into());
            for (back, part) in fft.filtered(&spectrum, &unit, filled).iter().zip(&parts) {
                assert!((back - part).iter().all(|error| error.abs() < 1e-5), "{rows} × {cols}");
            }
        }
    }

    #[test]
    fn a_forward_transform_shared_among_threads_inverts() {
        let (plane, fft) = (white_noise((150, 170), &mut seeded(2, 0)), Fft2::new((160, 180)));
        let unit = Gains::of_kernel(&fft.forward(&Plane::ones((1, 1)), None), 0.0);
        let [back, _] = fft.filtered(&fft.forward(&plane, None), &unit, plane.dim());
        assert!((back - plane).iter().all(|error| error.abs() < 1e-5));
    }

    #[test]
    fn fast_lengths_are_the_next_smooth_ones() {
        assert_eq!([0, 1, 64, 65, 73, 301, 321].map(fast_len), [4, 4, 64, 72, 80, 320, 324]);
    }
}
