//! The joint distribution of the subunits' responses to a random texture on a slanted plane.
//!
//! The texture is Gaussian, and projection and filtering are linear, so the responses are Gaussian
//! too, with covariance G K Gᵀ: G holds the receptive fields, and K the texture's autocorrelation
//! between the points of the plane that the pixels see. No image need be rendered.

use super::geometry::{EYES, Projection, Viewing};
use super::subunits::{ORIENTATIONS, PHASES, PIXELS, SUBUNITS, Subunits, pixel_position};
use super::texture::{Autocorrelation, Texture};
use crate::signal::filters::bells::sum_bells;
use crate::signal::flat_mut;
use crate::signal::solvers::product::product;
use ndarray::{Array2, s};
use std::f64::consts::TAU;

/// Every field is even or odd about fixation, so it needs only the sum, or only the difference,
/// of each pixel and the one opposite. That halves the work.
const HALF: usize = PIXELS / 2;

/// The covariance of one band's subunits, in the order of [`index`](super::subunits::index).
#[derive(Debug, Clone)]
pub struct Covariance(pub Array2<f32>);

impl Covariance {
    /// One for each of `bands`, at a slant within the viewing's horizon limit.
    pub fn of_bands(
        subunits: &Subunits,
        bands: &[usize],
        texture: Texture,
        viewing: &Viewing,
        slant_deg: f64,
    ) -> Vec<Self> {
        let autocorrelation = texture.autocorrelation();
        let footprints = EYES
            .map(|eye| Footprint::new(&Projection::new(viewing, slant_deg, eye), &autocorrelation));
        let mut all = vec![Self(Array2::zeros((SUBUNITS, SUBUNITS))); bands.len()];
        let mut folded = [(); 4].map(|()| Array2::zeros((HALF, HALF)));
        for (eye, other_eye) in [(0, 0), (0, 1), (1, 1)] {
            fold(&autocorrelation, &footprints[eye], &footprints[other_eye], &mut folded);
            for (phases, pixels) in folded.iter().enumerate() {
                let (part, other_part) = (2 * eye + phases / 2, 2 * other_eye + phases % 2);
                if part > other_part {
                    continue;
                }
                let span = |part: usize| part * ORIENTATIONS..(part + 1) * ORIENTATIONS;
                for (Self(covariance), &band) in all.iter_mut().zip(bands) {
                    let [fields, others] = [part, other_part].map(|part| {
                        subunits.fields(band, PHASES[part % 2]).slice_move(s![.., ..HALF])
                    });
                    let block = product(&product(&fields, pixels), &others.t());
                    covariance.slice_mut(s![span(part), span(other_part)]).assign(&block);
                    covariance.slice_mut(s![span(other_part), span(part)]).assign(&block.t());
                }
            }
        }
        all
    }

    /// The covariance at the opposite slant, as far as any energy unit can tell.
    ///
    /// Half a turn of the whole scene about the line of sight reverses the slant and swaps the
    /// eyes. It also negates every odd response, which squaring undoes.
    pub fn at_opposite_slant(&self) -> Self {
        let swap = |subunit: usize| (subunit + SUBUNITS / 2) % SUBUNITS;
        Self(Array2::from_shape_fn(self.0.dim(), |(i, j)| self.0[[swap(i), swap(j)]]))
    }
}

/// The points of the texture that one eye's pixels see, with the carrier's phase at each. The
/// second half of each list is opposite the first, pixel for pixel.
struct Footprint {
    along: [f32; PIXELS],
    across: [f32; PIXELS],
    cos: [f32; PIXELS],
    sin: [f32; PIXELS],
}

impl Footprint {
    fn new(projection: &Projection, autocorrelation: &Autocorrelation) -> Self {
        let zeros = [0.0; PIXELS];
        let mut footprint = Self { along: zeros, across: zeros, cos: zeros, sin: zeros };
        for at in 0..PIXELS {
            let ((x, y), sign) = (pixel_position(at % HALF), if at < HALF { 1.0 } else { -1.0 });
            let [along, across] =
                projection.texture_point(sign * x, sign * y).expect("the slant was checked");
            let (sin, cos) = (TAU * autocorrelation.frequency * across).sin_cos();
            (footprint.along[at], footprint.across[at]) = (along as f32, across as f32);
            (footprint.cos[at], footprint.sin[at]) = (cos as f32, sin as f32);
        }
        footprint
    }

    /// The correlation of every pixel here with pixel `at` of `other`.
    fn correlate(&self, with: &Autocorrelation, other: &Self, at: usize) -> [f32; PIXELS] {
        let (mut row, centre) = ([0.0; PIXELS], (other.along[at], other.across[at]));
        sum_bells(&mut row, &with.bells, centre, &self.along, &self.across);
        for (value, (cos, sin)) in row.iter_mut().zip(self.cos.iter().zip(&self.sin)) {
            *value *= with.offset + cos * other.cos[at] + sin * other.sin[at];
        }
        row
    }
}

/// The covariances between two eyes' sums and differences of opposite pixels, in the order
/// sum-sum, sum-difference, difference-sum, difference-difference.
fn fold(with: &Autocorrelation, first: &Footprint, second: &Footprint, out: &mut [Array2<f32>; 4]) {
    for i in 0..HALF {
        let [near, far] = [i, i + HALF].map(|at| second.correlate(with, first, at));
        let [ss, sd, ds, dd] = out.each_mut().map(|block| &mut flat_mut(block)[i * HALF..][..HALF]);
        for j in 0..HALF {
            let (sum, opposite_sum) = (near[j] + far[j], near[j + HALF] + far[j + HALF]);
            let (gap, opposite_gap) = (near[j] - far[j], near[j + HALF] - far[j + HALF]);
            (ss[j], sd[j]) = (sum + opposite_sum, sum - opposite_sum);
            (ds[j], dd[j]) = (gap + opposite_gap, gap - opposite_gap);
        }
    }
}
