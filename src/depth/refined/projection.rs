//! The warp that a surface in perspective gives its texture in each cell.
//!
//! A surface is a function h of the place p in the image, measured from its middle. With a focal
//! length f, the depth is f / (1 − h/f). So h is the depth itself under a long lens, and a linear h
//! is a plane under any lens. Places and slopes are complex numbers, with y down.

use crate::signal::fourier::fft::{Complex, Quad, Sample};
use crate::signal::lanes::{load_padded, store_clipped};
use wide::f32x4;

/// Nothing is taken to be more than this many times as far as the middle of the object.
const FARTHEST: f32 = 6.0;

/// What a surface's function h measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Geometry {
    /// Depth along the camera's axis.
    Axial,
    /// The focal length times the logarithm of the distance from the eye. This is what slants add
    /// up to when each is measured against its own line of sight, as a free form's are.
    Radial,
}

impl Geometry {
    /// The depth at a place, less that of the object's middle.
    pub fn depth(self, h: f32, place: Complex, focal: f32) -> f32 {
        match self {
            Self::Axial => {
                let h = h.min(focal * (1.0 - 1.0 / FARTHEST));
                h / (1.0 - h / focal)
            }
            Self::Radial => {
                let log_depth = h / focal - 0.5 * (place.norm_sqr() / (focal * focal)).ln_1p();
                focal * log_depth.min(FARTHEST.ln()).exp_m1()
            }
        }
    }
}

/// The cells' places, in units of the object's size, and their weights.
pub struct View {
    places: Vec<Sample>,
    weights: Vec<Quad>,
    count: usize,
}

impl View {
    pub fn new(places: &[Complex], weights: &[f32]) -> Self {
        let [x, y] =
            [0, 1].map(|axis| places.iter().map(|at| [at.re, at.im][axis]).collect::<Vec<_>>());
        let groups = || (0..places.len()).step_by(4);
        Self {
            places: groups().map(|at| complex(&x, &y, at)).collect(),
            weights: groups().map(|at| Quad(load_padded(weights, at))).collect(),
            count: places.len(),
        }
    }

    /// `surface` holds h in each cell, then its slopes to the right, then those downward. Writes
    /// the scales, the two shears and the turns likewise, and gives the mean foreshortening.
    pub fn warps(
        &self,
        surface: &[f32],
        focal: f32,
        geometry: Geometry,
        out: &mut [f32],
    ) -> Complex {
        let (count, one) = (self.count, Sample::new(Quad::splat(1.0), Quad::splat(0.0)));
        let [h, right, down] = [0, 1, 2].map(|part| &surface[part * count..][..count]);
        // A step d in the image is (a·d + b·d̄) / nearness on the tangent plane, once that has
        // been turned to face the camera.
        let mut mean_normal = Sample::default();
        let local = |(group, (&place, &weight)): (usize, (&Sample, &Quad))| {
            let (h, slope) = (
                load_padded(h, 4 * group) / focal,
                complex(right, down, 4 * group) / Quad::splat(focal),
            );
            let (place, nearness, gradient) = match geometry {
                Geometry::Axial => {
                    let nearness = (1.0 - h).fast_max((1.0 / FARTHEST).into());
                    (place, nearness, slope / Quad(nearness))
                }
                // Each cell is on an axis of its own, and the image is magnified off the real one.
                Geometry::Radial => {
                    let magnification = 0.75 * place.norm_sqr().0 / (focal * focal);
                    (Sample::default(), (magnification - h).exp(), slope)
                }
            };
            let facing = (1.0 + (gradient * place.conj()).re.0).fast_max(0.1.into());
            let incline = gradient * Quad(focal / facing);
            let normal = incline / Quad(1.0 + (1.0 + incline.norm_sqr().0).sqrt());
            let lever = (place + normal * Quad::splat(focal)) * Quad::splat(0.5);
            mean_normal = mean_normal + normal * weight;
            (one + lever * gradient.conj(), lever * gradient, normal, nearness)
        };
        let mut maps: Vec<_> =
            self.places.iter().zip(&self.weights).enumerate().map(local).collect();

        // The texture is unrolled about the mean normal, which twists the others.
        let mean_normal = total(mean_normal);
        let [mut foreshortening, mut mean_a, mut mean_b] = [Sample::default(); 3];
        for ((a, b, normal, _), &weight) in maps.iter_mut().zip(&self.weights) {
            let half = one + mean_normal * normal.conj();
            let twist = half * half / half.norm_sqr();
            (*a, *b) = (*a * twist, *b * twist);
            let shrink = Quad(1.0 / a.norm_sqr().0.sqrt());
            foreshortening = foreshortening + *b * a.conj() * (shrink * shrink * weight);
            (mean_a, mean_b) = (mean_a + *a * (shrink * weight), mean_b + *b * (shrink * weight));
        }

        // The texture's own spectrum is unknown, so only the difference from the mean map shows.
        let (mean_a, mean_b) = (total(mean_a).conj(), total(mean_b));
        for (group, &(a, b, _, nearness)) in maps.iter().enumerate() {
            let (a, b) = (mean_a * a - mean_b * b.conj(), mean_a * b - mean_b * a.conj());
            let (power, shear) = (a.norm_sqr().0, b / Quad(a.norm_sqr().0.sqrt()));
            let area = (power - b.norm_sqr().0).fast_max(1e-3 * power) / (nearness * nearness);
            let parts = [0.5 * area.ln(), shear.re.0, shear.im.0, -a.im.0 / power.sqrt()];
            for (row, part) in out.chunks_exact_mut(count).zip(parts) {
                store_clipped(row, 4 * group, part);
            }
        }
        let foreshortening = total(foreshortening);
        Complex::new(foreshortening.re.0.to_array()[0], foreshortening.im.0.to_array()[0])
    }
}

/// The tangent of the slant to the camera's axis, as a vector that points the way that an axial
/// surface recedes. It is the same all over a plane.
pub fn incline(h: f32, slope: Complex, place: Complex, focal: f32) -> Complex {
    slope / (1.0 + ((slope * place.conj()).re - h) / focal).max(0.02)
}

#[inline(always)]
fn complex(real: &[f32], imaginary: &[f32], at: usize) -> Sample {
    Sample::new(Quad(load_padded(real, at)), Quad(load_padded(imaginary, at)))
}

/// The sum of the lanes, in every lane.
fn total(lanes: Sample) -> Sample {
    let sum = |part: f32x4| Quad::splat(part.to_array().iter().sum());
    Sample::new(sum(lanes.re.0), sum(lanes.im.0))
}
