//! How much of each region's outline lies on the frame, and how much against each other region.

use crate::regions::{self, Labels};
use crate::signal::flat;

/// Lengths in pixel sides.
pub struct Borders {
    frame: Vec<f32>,
    between: Vec<Vec<f32>>,
}

impl Borders {
    pub fn new(labels: &Labels) -> Self {
        let (count, cols, labels) = (regions::count(labels), labels.ncols(), flat(labels));
        let mut borders = Self { frame: vec![0.0; count], between: vec![vec![0.0; count]; count] };
        for (at, &own) in labels.iter().enumerate() {
            for beside in regions::neighbours(at, cols, labels.len()) {
                if beside == at {
                    borders.frame[own as usize] += 1.0;
                } else if labels[beside] != own {
                    borders.between[own as usize][labels[beside] as usize] += 1.0;
                }
            }
        }
        borders
    }

    /// The share of a region's outline that is on the frame, or against an `open` region.
    pub fn exposure(&self, region: usize, open: &dyn Fn(usize) -> bool) -> f32 {
        let (frame, lengths) = (self.frame[region], &self.between[region]);
        let exposed = (0..lengths.len()).filter(|&other| open(other)).map(|other| lengths[other]);
        (frame + exposed.sum::<f32>()) / (frame + lengths.iter().sum::<f32>())
    }

    /// The neighbour, other than region 0, with which a region has the longest border.
    pub fn closest(&self, region: usize) -> Option<usize> {
        let lengths = &self.between[region];
        let neighbours = (1..lengths.len()).filter(|&other| lengths[other] > 0.0);
        neighbours.max_by(|&a, &b| lengths[a].total_cmp(&lengths[b]))
    }

    /// Gives all the outline of `drop` to `keep`.
    pub fn join(&mut self, keep: usize, drop: usize) {
        self.frame[keep] += std::mem::take(&mut self.frame[drop]);
        for other in 0..self.frame.len() {
            let length = std::mem::take(&mut self.between[drop][other]);
            self.between[other][drop] = 0.0;
            if other != keep {
                self.between[keep][other] += length;
                self.between[other][keep] += length;
            }
        }
    }
}
