//! Ours: closed regions, figure from ground, and the objects that a click selects.
//!
//! All of it reads the power of Lee's wavelets, which the caller supplies.

pub mod figure;
pub(crate) mod partition;
mod picture;
mod reduced;
pub mod selection;

pub use partition::Segmenter;
pub use picture::{Chroma, Picture};
pub use reduced::Reduced;

use crate::signal::{Plane, Stack};

crate::released!(regions);

/// A region number for each site, counted from 0.
pub type Labels = ndarray::Array2<u32>;

/// How far below the threshold a border's evidence must be for it to go, in each round. A wrong
/// merge is never undone, so the doubtful borders wait. Chosen with the constants of `partition`.
const MARGINS: [f32; 3] = [1.8, 1.1, 0.5];

impl Segmenter {
    fn divide(&self, given: Option<usize>, threshold: f32) -> Labels {
        let fewest = given.unwrap_or(1);
        let mut cells = self.oversegment(fewest);
        for margin in MARGINS {
            let graph = self.merge(&mut cells, threshold - margin, fewest);
            if count(&cells) == 1 {
                return self.at_pixels(&cells, &graph, given);
            }
            cells = partition::compete(cells, &graph, fewest);
        }
        let graph = self.merge(&mut cells, given.map_or(threshold, |_| f32::INFINITY), fewest);
        self.at_pixels(&cells, &graph, given)
    }

    /// Connected regions: `given` of them, or as many as there is evidence for.
    pub fn regions(&self, given: Option<usize>) -> Labels {
        self.divide(given, 0.0)
    }

    /// The regions whose borders have at least `threshold` of evidence, as log odds.
    pub fn regions_above(&self, threshold: f32) -> Labels {
        self.divide(None, threshold)
    }
}

/// 0 on the ground, and from 1 up on the objects. `None` if nothing stands out. `wavelets` gives
/// the power of an image in wavelets of a given finest period.
pub fn objects(picture: Picture, wavelets: &dyn Fn(&Plane, usize) -> Stack) -> Option<Labels> {
    let regions = Reduced::new(picture, wavelets);
    let foreground = figure::find(picture, &regions)?;
    Some(foreground.objects())
}

/// The number of regions.
pub fn count(labels: &Labels) -> usize {
    crate::signal::flat(labels).iter().fold(0, |last, &label| last.max(label)) as usize + 1
}

/// The four neighbours of a site in a grid stored row by row; itself, for any beyond the frame.
pub fn neighbours(at: usize, cols: usize, len: usize) -> [usize; 4] {
    let x = at % cols;
    let below = if at + cols < len { at + cols } else { at };
    [at - x.min(1), at + usize::from(x + 1 < cols), at.checked_sub(cols).unwrap_or(at), below]
}
