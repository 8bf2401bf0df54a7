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
        self.along_rows(&strips, &(0..groups).collect::<Vec<_>>())
    }

    /// The spectrum of one kernel plus `i` times another. Their sides are odd, and they wrap round
    /// the plane from their centres at its origin.
    pub fn of_kernels(&self, kernels: [&Plane; 2]) -> Spectrum {
        let ((rows, cols), height) = (self.shape(), self.down.places.len());
        let wrapped = |side: usize, len: usize| -> Vec<usize> {
            (0..side).map(|at| (at + side * len - side / 2) % len).collect()
        };
        let places = kernels.map(|one| [wrapped(one.nrows(), rows), wrapped(one.ncols(), cols)]);
        let touched = |&group: &usize| places.iter().flat_map(|[_, xs]| xs).any(|x| x / 4 == group);
        let groups: Vec<usize> = (0..cols.div_ceil(4)).filter(touched).collect();
        let strips = in_strips(groups.len(), height, &|index, strip, plan| {
            for (part, (kernel, [ys, xs])) in kernels.iter().zip(&places).enumerate() {
                let columns = kernel.columns().into_iter().zip(xs);
                for (column, x) in columns.filter(|(_, x)| *x / 4 == groups[index]) {
                    for (weight, &y) in column.iter().zip(ys) {
                        let Sample { re, im } = &mut strip[self.down.places[y]];
                        [re, im][part].0.as_mut_array()[x % 4] += weight;
                    }
                }
            }
            self.down.transform(strip, plan);
        });
        self.along_rows(&strips, &groups)
    }

    /// The second pass of a forward transform. Columns outside the `groups` of four are zeros.
    fn along_rows(&self, strips: &[Sample], groups: &[usize]) -> Spectrum {
        let height = self.down.places.len();
        let samples = in_strips(height / 4, self.across.len, &|group, strip, plan| {
            turn((strips, height), groups, group, &self.across.places, strip);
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

    /// The real part of the inverse transform. `column(u, bins)` writes each column of the spectrum
    /// in turn, for as many columns as are not zeros. The height is a multiple of four.
    pub fn real_inverse(
        &self,
        count: usize,
        column: &mut dyn FnMut(usize, &mut [Complex]),
    ) -> Plane {
        let ((rows, cols), width) = (self.shape(), self.across.places.len());
        let (mut bins, mut plan) = (vec![Complex::ZERO; rows], Vec::new());
        let mut strips = vec![Sample::default(); rows / 4 * width];
        for (u, &place) in self.across.inverse_places[..count].iter().enumerate() {
            column(u, &mut bins);
            let fours = strips.chunks_exact_mut(width).zip(bins.as_chunks().0);
            fours.for_each(|(strip, &four)| strip[place] = lanes(four));
        }
        strips.chunks_exact_mut(width).for_each(|strip| self.across.transform(strip, &mut plan));
        let (groups, strip) = ((0..rows / 4).collect(), vec![Sample::default(); rows]);
        let held = &mut Scratch { strips, groups, strip, plan };
        let (mut columns, mut real) =
            (Columns { down: &self.down, width, held }, Plane::zeros((rows, cols)));
        for x in (0..cols).step_by(4) {
            let rows = flat_mut(&mut real).chunks_exact_mut(cols).zip(columns.from(x));
            rows.for_each(|(row, sample)| store_clipped(row, x, sample.re.0));
        }
        real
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
    fn kernels_are_transformed_as_if_wrapped_round_the_plane() {
        for shape in [(24, 40), (6, 5)] {
            let kernels = [(3, 5), (9, 13)].map(|sides| white_noise(sides, &mut seeded(2, 0)));
            let [real, imaginary] = kernels.each_ref().map(|kernel| {
                let wrap = |at: usize, side: usize, len: usize| (at + 9 * len - side / 2) % len;
                let (mut plane, (rows, cols)) = (Plane::zeros(shape), kernel.dim());
                for ((y, x), weight) in kernel.indexed_iter() {
                    plane[[wrap(y, rows, shape.0), wrap(x, cols, shape.1)]] += weight;
                }
                plane
            });
            let fft = Fft2::new(shape);
            let plain = fft.forward(&real, Some(&imaginary)).samples;
            for (fast, plain) in fft.of_kernels(kernels.each_ref()).samples.iter().zip(plain) {
                assert!((fast - plain).norm_sqr().0.simd_lt(1e-9).all(), "{shape:?}");
            }
        }
    }

    #[test]
    fn the_real_inverse_is_the_sum_of_the_given_columns_waves() {
        let [re, im] = [0, 1].map(|stream| white_noise((8, 7), &mut seeded(2, stream)));
        let bin = |v: usize, u: usize| Complex::new(re[[v, u]], im[[v, u]]);
        let found = Fft2::new((8, 10)).real_inverse(7, &mut |u, bins| {
            bins.iter_mut().enumerate().for_each(|(v, out)| *out = bin(v, u));
        });
        for ((y, x), fast) in found.indexed_iter() {
            let turns = |v: usize, u: usize| (v * y) as f32 / 8.0 + (u * x) as f32 / 10.0;
            let wave = |(v, u)| (bin(v, u) * Complex::cis(TAU * turns(v, u))).re;
            let plain: f32 = ndarray::indices((8, 7)).into_iter().map(wave).sum();
            assert!((fast - plain).abs() < 1e-4);
        }
    }

    #[test]
    fn fast_lengths_are_the_next_smooth_ones() {
        assert_eq!([0, 1, 64, 65, 73, 301, 321].map(fast_len), [4, 4, 64, 72, 80, 320, 324]);
    }
}
