//! The receptive fields of the binocular units: pairs of even and odd Gabors on a small patch.

use super::grid::{CELL, padded};
use crate::signal::filters::lanczos;
use crate::signal::filters::resample::{SUBSTEPS, sample_line};
use crate::signal::lanes::dot;
use crate::signal::{Plane, flat};
use bytemuck::cast;
use std::array::from_fn;
use std::f32::consts::{PI, TAU};
use wide::f32x4;

// Our choices, guided by twelve rendered bodies and 15 crops of Middlebury's pairs.

/// The side of a patch, and the σ of the fields' envelope, in pixels.
const SIDE: usize = 16;
const SIGMA: f32 = 2.8;
const AREA: usize = SIDE * SIDE;
/// The fields' wavelengths in pixels. The first band has eight orientations, and the second four.
pub const WAVELENGTHS: [f32; 2] = [5.0, 9.0];
/// The right image is interpolated to this many samples a pixel along its rows.
const FINE: usize = 4;

/// The pixels around a cell's centre, row by row.
pub type Patch = [f32; AREA];
/// A value for each of the twelve even fields, and then for each odd one.
pub type Responses = [f32x4; 6];

/// Where a patch's pixel lies from its centre: to the right, and down.
fn place(at: usize) -> (f32, f32) {
    let centred = |index: usize| index as f32 - (SIDE - 1) as f32 / 2.0;
    (centred(at % SIDE), centred(at / SIDE))
}

fn envelope(u: f32, v: f32) -> f32 {
    (-(u * u + v * v) / (2.0 * SIGMA * SIGMA)).exp()
}

/// The even and the odd field whose wave runs at `angle` clockwise from the right, moved `shift`
/// pixels to the right. Neither responds to an even grey.
pub fn gabor(wavelength: f32, angle: f32, shift: f32) -> [Patch; 2] {
    let (k, (sin, cos)) = (TAU / wavelength, angle.sin_cos());
    let (mean, mut pair) = ((-0.5 * (k * SIGMA).powi(2)).exp(), [[0.0; AREA]; 2]);
    let [evens, odds] = &mut pair;
    for (at, weights) in evens.iter_mut().zip(odds).enumerate() {
        let (u, v) = (place(at).0 - shift, place(at).1);
        let (odd, even) = (k * (u * cos + v * sin)).sin_cos();
        (*weights.0, *weights.1) = (envelope(u, v) * (even - mean), envelope(u, v) * odd);
    }
    pair
}

/// The wavelength and the angle of each pair of fields.
fn tuning(unit: usize) -> (f32, f32) {
    match unit {
        0..8 => (WAVELENGTHS[0], unit as f32 * PI / 8.0),
        _ => (WAVELENGTHS[1], (unit - 8) as f32 * PI / 4.0),
    }
}

/// A function of each field's angle.
pub fn by_angle(value: fn(f32) -> f32) -> Responses {
    cast(from_fn::<f32, 24, _>(|field| value(tuning(field % 12).1)))
}

/// Σ a·b over the fields.
#[inline]
pub fn inner(a: &Responses, b: &Responses) -> f32 {
    let [p, q, r, s] = (0..6).fold(f32x4::ZERO, |sum, k| sum + a[k] * b[k]).to_array();
    (p + q) + (r + s)
}

/// Twelve pairs of kernels. Each is even or odd about the centre, so half a patch defines it.
pub struct Bank {
    halves: Vec<Responses>,
    /// 1 if the first of each pair is the even one, and −1 if it is the odd one.
    parity: f32,
}

impl Bank {
    /// The fields themselves.
    pub fn fields() -> Self {
        Self::new(1.0, &|wavelength, angle| gabor(wavelength, angle, 0.0))
    }

    /// The difference between fields of neighbouring orientations, for each radian.
    pub fn turning() -> Self {
        Self::new(1.0, &|wavelength, angle| rate(&|by| gabor(wavelength, angle + by, 0.0)))
    }

    /// The difference between fields at neighbouring places, for each pixel.
    pub fn shifting() -> Self {
        Self::new(-1.0, &|wavelength, angle| rate(&|by| gabor(wavelength, angle, by)))
    }

    fn new(parity: f32, kernels: &dyn Fn(f32, f32) -> [Patch; 2]) -> Self {
        let pairs: Vec<_> =
            (0..12).map(tuning).map(|(length, angle)| kernels(length, angle)).collect();
        let weights = |at: usize| from_fn::<f32, 24, _>(|field| pairs[field % 12][field / 12][at]);
        Self { halves: (0..AREA / 2).map(|at| cast(weights(at))).collect(), parity }
    }

    /// Each kernel's response to a patch.
    pub fn respond(&self, patch: &Patch) -> Responses {
        let mut sums = [f32x4::ZERO; 6];
        for ((weights, near), far) in self.halves.iter().zip(patch).zip(patch.iter().rev()) {
            let far = self.parity * far;
            let folded = [f32x4::splat(near + far), f32x4::splat(near - far)];
            (0..6).for_each(|k| sums[k] += weights[k] * folded[k / 3]);
        }
        sums
    }
}

fn rate(kernels: &dyn Fn(f32) -> [Patch; 2]) -> [Patch; 2] {
    const STEP: f32 = 0.02;
    let (after, before) = (kernels(STEP), kernels(-STEP));
    from_fn(|k| from_fn(|at| (after[k][at] - before[k][at]) / (2.0 * STEP)))
}

/// The two images at one scale, from which patches are cut.
pub struct Retinas {
    /// The left image and its mask, with a margin of zeros.
    left: Plane,
    mask: Plane,
    /// The right image, interpolated along its rows.
    right: Plane,
    envelope: Patch,
}

/// How far a cell's patch begins before the cell.
const MARGIN: usize = (SIDE - CELL) / 2;

impl Retinas {
    /// Only what lies within `mask` is seen, so that an object's fields ignore its background.
    pub fn new(left: &Plane, right: &Plane, mask: &Plane) -> Self {
        let (rows, cols) = left.dim();
        let padded = |plane| padded(plane, (rows + SIDE, cols + SIDE), (MARGIN, MARGIN));
        let envelope = from_fn(|at| envelope(place(at).0, place(at).1));
        Self {
            left: padded(left),
            mask: padded(mask),
            right: lanczos::widen(right, FINE),
            envelope,
        }
    }

    /// What the two eyes' fields at a cell see, less its mean. The right eye's lie `shift` pixels
    /// further left, and are deformed as a surface with this `gradient` of disparity would have it.
    pub fn patches(
        &self,
        (row, col): (usize, usize),
        shift: f32,
        gradient: [f32; 2],
    ) -> [Patch; 2] {
        let [mut left, mut right, mut visible] = [[[0.0; SIDE]; SIDE]; 3];
        let ((rows, len), stride) = (self.right.dim(), self.left.ncols());
        let (lefts, mask, rights) = (flat(&self.left), flat(&self.mask), flat(&self.right));
        let centre = (CELL * col) as f32 + (CELL - 1) as f32 / 2.0 - shift;
        for line in 0..SIDE {
            let y = (CELL * row + line).wrapping_sub(MARGIN);
            if y >= rows {
                continue;
            }
            let from = (y + MARGIN) * stride + CELL * col;
            left[line].copy_from_slice(&lefts[from..from + SIDE]);
            visible[line].copy_from_slice(&mask[from..from + SIDE]);
            let ((u, v), source) = (place(line * SIDE), &rights[y * len..][..len]);
            let fixed = |pixels: f32| (pixels * (SUBSTEPS * FINE as i32) as f32) as i32;
            let first = fixed(centre + u * (1.0 - gradient[0]) - v * gradient[1]);
            let step = fixed(1.0 - gradient[0]);
            sample_line(source, (first, step), &mut right[line], &mut visible[line]);
        }
        let (mut patches, visible): ([Patch; 2], Patch) = (cast([left, right]), cast(visible));
        let weights: Patch = from_fn(|at| visible[at] * self.envelope[at]);
        let total = dot(&visible, &self.envelope) + 1e-9;
        for patch in &mut patches {
            let mean = dot(patch, &weights) / total;
            patch
                .iter_mut()
                .zip(&visible)
                .for_each(|(value, share)| *value = (*value - mean) * share);
        }
        patches
    }
}
