//! Fills in the pixels that hold no value.

use super::opacity::is_outline;
use crate::Plane;
use crate::signal::flat;

/// A reduced pixel is a gap if less than this share of it held a value.
const LEAST_KNOWN: f32 = 1e-3;
const NONE: u32 = u32::MAX;

/// Fills `planes`, to which the share `missing` of each pixel added nothing. Small gaps mirror what
/// lies round them, so that they make no texture boundary. The surroundings of an outline are too
/// large for that, and get the mean. Returns whether the gaps are such an outline.
pub fn fill<'a>(planes: impl Iterator<Item = &'a mut Plane>, missing: &Plane) -> bool {
    let outline = is_outline(missing);
    let shares = flat(missing);
    let is_known = |at: usize| 1.0 - shares[at] >= LEAST_KNOWN;
    let nearest = if outline { Vec::new() } else { nearest_known(missing.dim(), is_known) };
    let (rows, cols) = missing.dim();
    let mirrored = |at: usize| {
        let near = *nearest.get(at).filter(|&&near| near != NONE)? as usize;
        let beyond = |near: usize, at, len| (2 * near).checked_sub(at).filter(|&far| far < len);
        let far = beyond(near / cols, at / cols, rows).zip(beyond(near % cols, at % cols, cols));
        Some(far.map(|(y, x)| y * cols + x).filter(|&far| is_known(far)).unwrap_or(near))
    };
    let known: f64 = shares.iter().map(|&share| f64::from(1.0 - share)).sum();
    for values in planes.filter_map(Plane::as_slice_mut) {
        let mean = values.iter().copied().map(f64::from).sum::<f64>() / known.max(1e-9);
        for at in (0..values.len()).filter(|&at| is_known(at)) {
            values[at] /= 1.0 - shares[at];
        }
        for at in (0..values.len()).filter(|&at| !is_known(at)) {
            values[at] = mirrored(at).map_or(mean as f32, |from| values[from]);
        }
    }
    outline
}

/// For each pixel the index of a nearest known one, by a sweep down and a sweep up.
fn nearest_known((rows, cols): (usize, usize), is_known: impl Fn(usize) -> bool) -> Vec<u32> {
    let len = rows * cols;
    let mut nearest: Vec<u32> =
        (0..len).map(|at| if is_known(at) { at as u32 } else { NONE }).collect();
    for at in (0..len).chain((0..len).rev()).filter(|&at| !is_known(at)) {
        let (y, x) = (at / cols, at % cols);
        let distance = |&other: &u32| {
            let (dy, dx) = (y.abs_diff(other as usize / cols), x.abs_diff(other as usize % cols));
            (dy as u64).pow(2) + (dx as u64).pow(2)
        };
        let around = (y.saturating_sub(1)..rows.min(y + 2))
            .flat_map(|v| &nearest[v * cols..][x.saturating_sub(1)..cols.min(x + 2)]);
        let best = around.copied().filter(|&other| other != NONE).min_by_key(distance);
        nearest[at] = best.unwrap_or(NONE);
    }
    nearest
}
