//! Fills in the pixels that hold no value.

use super::opacity::is_outline;
use crate::Plane;
use crate::signal::flat;

/// A reduced pixel is a gap if less than this share of it held a value.
const LEAST_KNOWN: f32 = 1e-3;
/// How far off a copy is sought. With few distances, a gap is filled in few whole pieces.
const SHIFTS_PX: [usize; 6] = [1, 12, 24, 48, 96, 192];

/// Fills `planes`, to which the share `missing` of each pixel added nothing. Small gaps get a copy
/// of what lies beside them, so that they make no texture boundary. The surroundings of an outline
/// are too large for that, and get the mean. Returns whether the gaps are such an outline.
pub fn fill<'a>(planes: impl Iterator<Item = &'a mut Plane>, missing: &Plane) -> bool {
    let (outline, shares, (rows, cols)) = (is_outline(missing), flat(missing), missing.dim());
    let is_known = |at: usize| 1.0 - shares[at] >= LEAST_KNOWN;
    let source = |at: usize| {
        let (y, x) = (at / cols, at % cols);
        let around = |by: usize| {
            [(y, x.wrapping_sub(by)), (y, x + by), (y.wrapping_sub(by), x), (y + by, x)]
        };
        let places = SHIFTS_PX.into_iter().flat_map(around).filter(|&(y, x)| y < rows && x < cols);
        places.map(|(y, x)| y * cols + x).find(|&from| is_known(from))
    };
    let known: f64 = shares.iter().map(|&share| f64::from(1.0 - share)).sum();
    for values in planes.filter_map(Plane::as_slice_mut) {
        let mean = values.iter().copied().map(f64::from).sum::<f64>() / known.max(1e-9);
        for at in (0..values.len()).filter(|&at| is_known(at)) {
            values[at] /= 1.0 - shares[at];
        }
        for at in (0..values.len()).filter(|&at| !is_known(at)) {
            let from = if outline { None } else { source(at) };
            values[at] = from.map_or(mean as f32, |from| values[from]);
        }
    }
    outline
}
