//! What is expected of surfaces before the texture is seen: the priors.

use super::basis::{PLANE, TERMS};
use super::projection::Geometry;
use crate::signal::fourier::fft::Complex;
use ndarray::{Array1, Array2, ArrayRef1, Axis, s};
use std::f32::consts::FRAC_PI_2;

// Set on our renderings, with photographs in view.

/// A focal length in longer sides of the picture, with the spread of its logarithm.
type Lens = (f32, f32);
/// Walls and floors are mostly taken with a normal lens. Curved things are smaller, and more often
/// cropped, and a free form may be drawn with no perspective at all.
const NORMAL_LENS: Lens = (1.0, 0.75);
const LONG_LENS: Lens = (1.8, 0.5);
const ANY_LENS: Lens = (7.0, 1.2);
/// One that is sure to show perspective.
const CLOSE_LENS: Lens = (1.0, 0.5);

/// The mean slope upward, for floors are commoner than ceilings.
const FLOOR: f32 = 0.1;
/// The spreads of the slope of a plane, and of a curved surface.
const PLANE_SLOPE: f32 = 1.1;
const CURVED_SLOPE: f32 = 0.45;
/// The mean and the spread of each bend. Most things bulge toward the viewer.
const BULGE: f32 = 0.3;
const BULGE_SPREAD: f32 = 0.2;
/// The spread of the broad ripples' slopes, and the wave number from which that falls off.
const RIPPLE: f32 = 0.14;
const RIPPLE_WAVE: f32 = 3.5;
/// The spread of the factor by which a free form's depth may be wrong.
const FREE_SPREAD: f32 = 0.3;
/// With a known direction, the slope along it has this mean, and each slope has this spread.
const DIRECTED_SLOPE: f32 = 0.9;
const DIRECTED_SPREAD: f32 = 0.25;

/// Surfaces whose terms, and log focal length, are independent normal variables.
pub struct Family {
    pub geometry: Geometry,
    /// A row for each term: its values in the cells, and then its slopes there.
    pub terms: Array2<f32>,
    /// For the log focal length, and then for each term.
    pub mean: Array1<f32>,
    pub spread: Array1<f32>,
    /// Whether the amounts grow with the focal length. A plane's warps tell only its horizon, so
    /// with this the lens stays the usual one unless the foreshortening says otherwise.
    pub per_focal: bool,
    /// Where to start searching, in units of the spread about the mean.
    pub starts: Vec<Array1<f32>>,
}

/// Makes the families of one object.
pub struct Priors<'a> {
    /// The basis in the cells, and the wave numbers of its ripples.
    pub terms: &'a Array2<f32>,
    pub waves: &'a [Complex],
    /// The picture's longer side, in units of the object's size.
    pub side: f32,
    /// The axis along which the texture is foreshortened, in radians.
    pub tilt: f32,
    /// A unit step in the direction in which the surface is known to recede.
    pub direction: Option<Complex>,
    /// More asks for fainter ripples.
    pub smoothing: f32,
}

impl Priors<'_> {
    pub fn planes(&self) -> Family {
        Family { per_focal: true, ..self.smooth(PLANE, PLANE_SLOPE, NORMAL_LENS) }
    }

    pub fn curved(&self) -> Family {
        self.smooth(TERMS, CURVED_SLOPE, LONG_LENS)
    }

    /// Multiples of a free form.
    pub fn as_fitted(&self, form: &ArrayRef1<f32>) -> Family {
        self.multiples(form, 1.0, ANY_LENS)
    }

    /// The same turned inside out, which only perspective could show.
    pub fn reversed(&self, form: &ArrayRef1<f32>) -> Family {
        self.multiples(form, -1.0, CLOSE_LENS)
    }

    fn multiples(&self, form: &ArrayRef1<f32>, sign: f32, lens: Lens) -> Family {
        Family {
            geometry: Geometry::Radial,
            per_focal: false,
            terms: form.to_owned().insert_axis(Axis(0)),
            mean: vec![(lens.0 * self.side).ln(), sign].into(),
            spread: vec![lens.1, FREE_SPREAD].into(),
            starts: vec![vec![-1.0, 0.0].into()],
        }
    }

    fn smooth(&self, count: usize, slope_spread: f32, lens: Lens) -> Family {
        let (slope, slope_spread) = match self.direction {
            Some(direction) => (direction * DIRECTED_SLOPE, DIRECTED_SPREAD),
            None => (-Complex::I * FLOOR, slope_spread),
        };
        let ripple = |wave: &Complex| {
            let fall = (1.0 + wave.norm_sqr() / (RIPPLE_WAVE * RIPPLE_WAVE)).powf(-0.75);
            (0.0, RIPPLE / self.smoothing / wave.norm() * fall)
        };
        let first = [
            ((lens.0 * self.side).ln(), lens.1),
            (slope.re, slope_spread),
            (slope.im, slope_spread),
            (BULGE, BULGE_SPREAD),
            (BULGE, BULGE_SPREAD),
            (0.0, BULGE_SPREAD),
        ];
        let priors = first.into_iter().chain(self.waves.iter().map(ripple)).take(count + 1);
        let (mean, spread): (Vec<f32>, Vec<f32>) = priors.unzip();
        // From the prior's mean, and from each way along the foreshortening and across it.
        let mut starts = vec![Array1::zeros(count + 1); 5];
        for (quarter, start) in starts[1..].iter_mut().enumerate() {
            (start[2], start[1]) = (self.tilt + FRAC_PI_2 * quarter as f32).sin_cos();
        }
        let terms = self.terms.slice(s![..count, ..]).to_owned();
        Family {
            geometry: Geometry::Axial,
            per_focal: false,
            terms,
            mean: mean.into(),
            spread: spread.into(),
            starts,
        }
    }
}
