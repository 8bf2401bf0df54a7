//! The patch of each image that the receptive fields see, and the vergence that places it.

use super::options::Fixation;
use super::subunits::{FIELD_PX, PIXELS, pixel_position};
use crate::input::check_values;
use crate::signal::filters::resample::sample;
use crate::signal::flat;
use crate::signal::lanes::dot;
use crate::{Error, Plane, Result};
use ndarray::{Array2, s};

/// A patch whose grey levels span less than this has no texture: an eighth of an 8-bit step.
const LEAST_CONTRAST: f32 = 5e-4;

/// A sideways shift for each pixel across a field, and for each pixel up it: stretch and shear.
type Warp = [f32; 2];
const UNWARPED: Warp = [0.0; 2];
/// Vergence tries this many steps of each, either way: up to a wall at 63°, or a floor at 80°.
const STRETCHES: i8 = 4;
const SHEARS: i8 = 12;
const WARP_STEP: f32 = 1.0 / 16.0;

/// The left and the right eye's patch.
pub struct Patches {
    /// Each as one column.
    pub contrasts: [Array2<f32>; 2],
    /// (x, y), in pixels from the top left.
    pub centres: [(f32, f32); 2],
}

/// Checks a pair, and cuts its patches at the point of fixation.
pub fn fixate(pair: [&Plane; 2], at: &Fixation) -> Result<Patches> {
    check_pair(pair)?;
    let (top, left) = (corner("y", at.y, pair[0].nrows())?, corner("x", at.x, pair[0].ncols())?);
    let columns = [left as f32, if at.verge { best_match(pair, top, left) } else { left as f32 }];
    let half = FIELD_PX as f32 / 2.0;
    Ok(Patches {
        contrasts: [0, 1].map(|eye| patch(pair[eye], top, columns[eye], UNWARPED)),
        centres: columns.map(|x| (x + half, top as f32 + half)),
    })
}

fn check_pair([left, right]: [&Plane; 2]) -> Result<()> {
    if left.dim() != right.dim() {
        let ((rows, cols), (height, width)) = (left.dim(), right.dim());
        return Err(Error::Input(format!(
            "The left image is {cols} × {rows} px, but the right one is {width} × {height} px. \
             Give two images of the same size."
        )));
    }
    crate::input::check_size(left.ncols(), left.nrows())?;
    check_values("left image", left)?;
    check_values("right image", right)
}

/// The first row or column of a field that is centred at `centre`, or else in the middle.
fn corner(name: &str, centre: Option<f64>, len: usize) -> Result<usize> {
    let half = FIELD_PX / 2;
    let centre = centre.map_or(len / 2, |centre| centre.round() as usize);
    if (half..=len - half).contains(&centre) {
        return Ok(centre - half);
    }
    Err(Error::Option(format!(
        "At {name} = {centre} the receptive fields would leave the image. Give {name} from {half} \
         to {}.",
        len - half
    )))
}

/// The contrasts in a field, as one column. The paper's textures have no mean, and its even
/// fields would respond to one, so the mean of a surround twice the field's size is taken away.
fn patch(image: &Plane, top: usize, left: f32, [stretch, shear]: Warp) -> Array2<f32> {
    let around = |start: usize, len: usize| {
        start.saturating_sub(FIELD_PX / 2)..len.min(start + 3 * FIELD_PX / 2)
    };
    let surround =
        image.slice(s![around(top, image.nrows()), around(left as usize, image.ncols())]);
    let mean = surround.sum() / surround.len() as f32;
    let grey = Array2::from_shape_fn((PIXELS, 1), |(pixel, _)| {
        let (x, y) = pixel_position(pixel);
        let column = left + (pixel % FIELD_PX) as f32 + stretch * x as f32 + shear * y as f32;
        sample(image, (top + pixel / FIELD_PX) as f32, column)
    });
    let textured = grey.iter().any(|value| (value - grey[[0, 0]]).abs() >= LEAST_CONTRAST);
    grey.mapv(|value| if textured { value - mean } else { 0.0 })
}

/// Vergence, which is ours: the column, within a quarter of the image's width, at which the right
/// image correlates best with the left eye's patch. Slant stretches and shears one eye's view of
/// the other's, so the patch is tried in each such form. A parabola finds the fraction of a pixel.
fn best_match([own, other]: [&Plane; 2], top: usize, left: usize) -> f32 {
    let reach = other.ncols() / 4;
    let (first, last) = (left.saturating_sub(reach), (left + reach).min(other.ncols() - FIELD_PX));
    let normalised = |image: &Plane, column: usize, warp: Warp| {
        let found = patch(image, top, column as f32, warp);
        let length = dot(flat(&found), flat(&found)).sqrt().max(f32::EPSILON);
        found / length
    };
    let candidates: Vec<_> = (first..=last).map(|at| normalised(other, at, UNWARPED)).collect();
    let (mut scores, mut highest) = (Vec::new(), f32::MIN);
    for stretch in -STRETCHES..=STRETCHES {
        for shear in -SHEARS..=SHEARS {
            let wanted = normalised(own, left, [stretch, shear].map(|n| f32::from(n) * WARP_STEP));
            let tried: Vec<f32> =
                candidates.iter().map(|at| dot(flat(&wanted), flat(at))).collect();
            let peak = tried.iter().copied().fold(f32::MIN, f32::max);
            if peak > highest {
                (scores, highest) = (tried, peak);
            }
        }
    }
    let better = |best: usize, at: usize| if scores[at] > scores[best] { at } else { best };
    let best = (0..scores.len()).fold(left - first, better);
    let fraction = match scores.get(best.wrapping_sub(1)).zip(scores.get(best + 1)) {
        Some((before, after)) if before + after < 2.0 * scores[best] => {
            (after - before) / (2.0 * (2.0 * scores[best] - before - after))
        }
        _ => 0.0,
    };
    (first + best) as f32 + fraction
}
