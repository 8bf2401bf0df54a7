//! What the four models share for experiments on their circuits: lesions, and small maps of each
//! stage. The experiments are ours.

use crate::Plane;
use crate::parameters::{Parameter, about};
use crate::signal::filters::resample::resize;
use ndarray::{Array, ArrayRef2, Dimension};

/// The note on a result that a lesion has left empty.
pub const NO_SIGNAL: &str =
    "No signal reaches the last stage, so the lesioned model finds nothing.";

/// The most cells that a [`thumbnail`] has.
const THUMBNAIL_CELLS: usize = 80 * 80;

/// The row of a lesion's orientations.
pub(crate) fn orientations() -> Parameter {
    about("Silenced orientations").unit("°").range(0.0, 180.0)
}

/// The row of a lesion's scales, for a model that has `count` of them.
pub(crate) fn scales(count: usize) -> Parameter {
    about("Silenced scales").range(1.0, count as f64)
}

/// Whether an orientation rounds to the same one of `count` as any that is `listed`.
pub(crate) fn lists_orientation(listed: &[f64], orientation_deg: f32, count: usize) -> bool {
    let nearest = |degrees: f64| (degrees * count as f64 / 180.0).round() as usize % count;
    listed.iter().any(|&degrees| nearest(degrees) == nearest(orientation_deg.into()))
}

/// Whether a scale is `listed`. Its `index` counts from 0, and the list from 1.
pub(crate) fn lists_scale(listed: &[f64], index: usize) -> bool {
    listed.iter().any(|scale| scale.round() as usize == index + 1)
}

/// The `activity`, or zeros in its place.
pub(crate) fn silenced_if<D: Dimension>(
    silent: bool,
    mut activity: Array<f32, D>,
) -> Array<f32, D> {
    if silent {
        crate::signal::flat_mut(&mut activity).fill(0.0);
    }
    activity
}

/// A plane reduced to a size that bounds the memory of a stage's many channels.
pub(crate) fn thumbnail(plane: &ArrayRef2<f32>) -> Plane {
    let shrink = (plane.len() as f32 / THUMBNAIL_CELLS as f32).sqrt().max(1.0);
    let side = |len: usize| ((len as f32 / shrink) as usize).max(1);
    resize(plane, (side(plane.nrows()), side(plane.ncols())))
}
