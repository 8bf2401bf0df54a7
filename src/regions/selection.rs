//! Selects objects by pointing at them.
//!
//! No one threshold of evidence suits every object, so the picture is divided at several. A click
//! takes the region in which it lies most centrally, because people aim at the middle of what they
//! mean.

use super::Labels;
use super::figure::{Foreground, LEAST_AREA};
use super::partition::FAINT;
use super::reduced::{Reduced, enlarged, smoothed};
use crate::signal::morphology::components::components;
use crate::signal::morphology::euclidean::distance_inside;
use crate::signal::{Shape, flat, flat_mut};
use ndarray::Array2;

// Our choices, checked on our own scenes.

/// The thresholds below 0 at which the picture is divided again.
const THRESHOLDS: [f32; 2] = [FAINT / 2.0, FAINT];
/// The centrality by which a region must beat that of the threshold before.
const MARGIN: f32 = 0.05;
/// A later click that is less central than this is on the edge of every region. It is there to
/// mend an outline, and takes only a patch.
const ON_EDGE: f32 = 0.2;
/// How far outside an object the first click may fall, in the pixels of the regions. A textured
/// ground can take that much of a foreshortened rim.
const REACH_PX: f32 = 8.0;
/// The σ, in those pixels, that closes the seams and clears the slivers which are left
/// where the outlines of two clicks' regions nearly agree.
const SEAM_PX: f32 = 3.0;

/// A pointer at one pixel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Click {
    /// The row and the column.
    pub at: Shape,
    /// Whether what lies there leaves the selection.
    pub remove: bool,
}

/// All that clicks can select in one picture.
pub struct Choices {
    shape: Shape,
    /// The objects of a figure that is clear of the frame, at full size, with 0 on the ground.
    /// They are whole, where regions may part a body from its foreshortened rim or its shaded side.
    objects: Option<Labels>,
    /// The regions at each threshold, coarsest first.
    levels: Vec<Labels>,
    /// The first regions, before any merging.
    patches: Labels,
}

impl Choices {
    /// `shape` is the picture's full size.
    pub fn new(shape: Shape, reduced: &Reduced, foreground: Option<&Foreground>) -> Self {
        let above = |threshold: f32| reduced.segmenter.regions_above(threshold);
        Self {
            shape,
            objects: foreground.filter(|figure| figure.clear).map(Foreground::objects),
            levels: std::iter::once(reduced.labels.clone()).chain(THRESHOLDS.map(above)).collect(),
            patches: above(f32::MIN),
        }
    }

    /// Adds and removes in order. If the first click removes, it does so from the whole frame.
    pub fn select(&self, clicks: &[Click]) -> Array2<bool> {
        let from_frame = clicks.first().is_some_and(|first| first.remove);
        let mut chosen = Array2::from_elem(self.shape, from_frame);
        for (index, click) in clicks.iter().enumerate() {
            let opposed = clicks[..index].iter().filter(|earlier| earlier.remove != click.remove);
            let excluded: Vec<Shape> = opposed
                .map(|earlier| earlier.at)
                .filter(|&at| at != click.at && chosen[at] == click.remove)
                .collect();
            let region = self.region(click.at, &excluded, index == 0 && !click.remove);
            for (chosen, &inside) in flat_mut(&mut chosen).iter_mut().zip(flat(&region)) {
                *chosen = if inside { !click.remove } else { *chosen };
            }
        }
        if clicks.len() == 1 && !from_frame {
            return chosen;
        }
        smoothed(&chosen, SEAM_PX * self.shrink())
    }

    /// How many times smaller the regions are than the picture.
    fn shrink(&self) -> f32 {
        ((self.shape.0 * self.shape.1) as f32 / self.patches.len() as f32).sqrt()
    }

    /// What a click means. If it can, it leaves out the places that are `excluded`, so that a click
    /// which corrects an earlier one takes only a part of its region.
    fn region(&self, at: Shape, excluded: &[Shape], first: bool) -> Array2<bool> {
        let reach = if first { (REACH_PX * self.shrink()) as usize } else { 0 };
        let object =
            self.objects.as_ref().map(|objects| (objects, nearest_object(objects, at, reach)));
        if let Some((objects, object @ 1..)) = object
            && excluded.iter().all(|&other| objects[other] != object)
        {
            return objects.mapv(|label| label == object);
        }

        let (rows, cols) = self.patches.dim();
        let reduced = |(y, x): Shape| (y * rows / self.shape.0, x * cols / self.shape.1);
        let around = |labels: &Labels| {
            let own = labels[reduced(at)];
            labels.mapv(|label| label == own)
        };
        let mut best: Option<(f32, Array2<bool>)> = None;
        for region in self.levels.iter().map(|labels| without_specks(&around(labels))) {
            // A speck is an element of a texture, unless the click is there to correct something.
            let speck = first && best.is_some() && is_speck(&region);
            if speck || excluded.iter().any(|&other| region[reduced(other)]) {
                continue;
            }
            let centrality = centrality(&region, reduced(at));
            if best.as_ref().is_none_or(|(most, _)| centrality > most + MARGIN) {
                best = Some((centrality, region));
            }
        }
        let best = best.filter(|(centrality, _)| first || *centrality >= ON_EDGE);
        let region = best.map_or_else(|| around(&self.patches), |(_, region)| region);
        let mut region = enlarged(&region, self.shape);
        if let Some((objects, 0)) = object {
            region.zip_mut_with(objects, |inside, &object| *inside &= object == 0);
        }
        region
    }
}

/// The object that is nearest to a place, or 0 if none is within `reach` rows and columns.
fn nearest_object(objects: &Labels, (y, x): Shape, reach: usize) -> u32 {
    let span = |at: usize, len: usize| at.saturating_sub(reach)..(at + reach + 1).min(len);
    let around =
        span(y, objects.nrows()).flat_map(|v| span(x, objects.ncols()).map(move |u| (v, u)));
    let distance = |&(v, u): &Shape| v.abs_diff(y).pow(2) + u.abs_diff(x).pow(2);
    around.filter(|&at| objects[at] > 0).min_by_key(distance).map_or(0, |at| objects[at])
}

fn is_speck(region: &Array2<bool>) -> bool {
    super::figure::area(region) < LEAST_AREA
}

/// A region with its small holes filled, such as the dots of a coarse texture.
fn without_specks(region: &Array2<bool>) -> Array2<bool> {
    let (pieces, areas) = components(region);
    let least = (LEAST_AREA * region.len() as f32) as usize;
    pieces.mapv(|piece| areas[piece as usize] < least) | region
}

/// How far a place is from the region's outline and the frame, as a share of the most that any is.
fn centrality(region: &Array2<bool>, at: Shape) -> f32 {
    let ((rows, cols), mut depths) = (region.dim(), distance_inside(&region.mapv(f32::from)));
    for (y, row) in flat_mut(&mut depths).chunks_exact_mut(cols).enumerate() {
        for (x, depth) in row.iter_mut().enumerate() {
            *depth = depth.min((y + 1).min(x + 1).min(rows - y).min(cols - x) as f32);
        }
    }
    depths[at] / flat(&depths).iter().copied().fold(1.0, f32::max)
}
