//! A patch of each element in a field of the other (Malik & Perona 1990, Section 6).
//!
//! The paper suspects that noise in the texture gradient makes one easier to see than the other,
//! but gives no measure. This one is ours.

use super::salience::SalienceOptions;
use super::statistics::{deviation, mean};
use crate::gradient::BoundarySettings;
use crate::parameters::Options;
use crate::pipeline::boundaries::Model;
use crate::progress::{Progress, SILENT};
use crate::stimuli::pairs::{PairOptions, texture_patch};
use crate::{Plane, Result};
use std::ops::Range;

/// The side of the image, which leaves ground beyond the reach of the patch's border.
const SIZE: usize = 256;
/// How far inside the frame the ground is measured: two default pooling widths clear of the frame,
/// which makes peaks of its own, and of the patch.
const GROUND_PX: Range<usize> = 24..52;

/// One element as the figure and the other as the ground.
#[derive(Debug, Clone, PartialEq)]
pub struct Patch {
    /// The first instance.
    pub image: Plane,
    /// Its texture gradient.
    pub gradient: Plane,
    /// The rows of the patch, which are also its columns.
    pub span: Range<usize>,
    /// The mean gradient along the patch's outline.
    pub border: f32,
    /// The mean gradient of the ground, which is all noise.
    pub ground: f32,
    /// How far the border rises above the ground, in multiples of the ground.
    pub prominence: f32,
    /// Its standard deviation over the instances.
    pub deviation: f32,
}

/// The left element in a field of the right one, and then the reverse. `stimulus.size` is not used.
pub fn figure_and_ground(
    stimulus: &PairOptions,
    settings: &BoundarySettings,
    study: &SalienceOptions,
    progress: Progress,
) -> Result<[Patch; 2]> {
    study.validate()?;
    let mut model = Model::default();
    model.set_first_stage(settings.stage.first_stage);
    let mut measure = |order: usize, pair: PairOptions| -> Result<Patch> {
        let (mut borders, mut grounds, mut rises) = (Vec::new(), Vec::new(), Vec::new());
        let mut see = |instance: usize| -> Result<_> {
            progress(
                "patches",
                (order * study.instances + instance) as f32 / (2 * study.instances) as f32,
            );
            let seed = pair.seed.wrapping_add(instance as u32);
            let (image, span) = texture_patch(&PairOptions { seed, size: SIZE, ..pair.clone() })?;
            let gradient = model.run(&image, &settings.options, SILENT)?.magnitude;
            let (border, ground) = (along_outline(&gradient, &span), on_ground(&gradient));
            borders.push(border);
            grounds.push(ground);
            rises.push(if ground > 0.0 { border / ground - 1.0 } else { 0.0 });
            Ok((image, gradient, span))
        };
        let (image, gradient, span) = see(0)?;
        (1..study.instances).try_for_each(|instance| see(instance).map(drop))?;
        let (border, ground) = (mean(&borders), mean(&grounds));
        Ok(Patch {
            image,
            gradient,
            span,
            border,
            ground,
            prominence: mean(&rises),
            deviation: deviation(&rises),
        })
    };
    let PairOptions { left, right, left_strokes, right_strokes, .. } = stimulus.clone();
    let swapped = PairOptions {
        left: right,
        right: left,
        left_strokes: right_strokes,
        right_strokes: left_strokes,
        ..stimulus.clone()
    };
    Ok([measure(0, stimulus.clone())?, measure(1, swapped)?])
}

fn along_outline(gradient: &Plane, span: &Range<usize>) -> f32 {
    let sides = |at| [span.start, span.end].map(|side| gradient[[side, at]] + gradient[[at, side]]);
    span.clone().flat_map(sides).sum::<f32>() / (4 * span.len()) as f32
}

fn on_ground(gradient: &Plane) -> f32 {
    let inset = |at: usize| at.min(SIZE - 1 - at);
    let ring =
        gradient.indexed_iter().filter(|((y, x), _)| GROUND_PX.contains(&inset(*y).min(inset(*x))));
    mean(&ring.map(|(_, &value)| value).collect::<Vec<_>>())
}
