//! Puts two images in register: aligns their rows, matches them, and says if that fails.

use super::alignment::{self, Candidate, Misalignment};
use super::grid::{CELL, Grid, smoothly_reduced};
use super::orientation::{self, Gradients};
use super::position::{self, Disparity};
use super::shape::Alignment;
use super::{energy, vergence};
use crate::Plane;
use crate::signal::filters::resample::to_cells;
use crate::signal::pointwise::combine;

// Our choices, checked on generated pairs. None is fitted to people.

/// Rows that match to within this many pixels are left alone.
const ALIGNED_PX: f32 = 0.3;
/// The most times that the images are matched, with a better alignment each time.
const ALIGNMENTS: usize = 4;
/// The least mean change of grey from one pixel to the next along the rows.
const LEAST_CONTRAST: f32 = 2e-4;
/// The share of the contrast that must be matched, and below which no realignment will help.
const LEAST_MATCHED: f32 = 0.3;
const LEAST_WORTH_REALIGNING: f32 = 0.05;
/// With this share matched, the second candidate is not tried.
const WELL_MATCHED: f32 = 0.8;
/// It must match this many times as much as the first, so that it does not win by luck.
const CLEAR_GAIN: f32 = 1.1;

const IDENTICAL: &str = "The two images are the same, so disparity has no weight. Take the second \
    picture a step to the right of the first.";
const BLANK: &str = "There is no texture to match between the images, so disparity has no weight.";
const UNMATCHED: &str = "The two images do not match, so disparity has no weight. Use two \
    pictures of one still scene, taken a small step apart with the camera held level.";

/// A pair in register, at the size that the binocular units see.
pub struct Binocular {
    /// The left image, and the right one as corrected.
    pub images: [Plane; 2],
    misalignment: Misalignment,
    /// Where the left image's cells lie in the right.
    pub disparity: Disparity,
    /// The share of the left image's contrast that was found in the right.
    share: f32,
    /// Why disparity can have no weight, if so.
    pub failure: Option<&'static str>,
}

impl Binocular {
    /// Matches the objects of `grid`.
    pub fn new(left: &Plane, right: &Plane, grid: &Grid) -> Self {
        let images = [left, right].map(|image| smoothly_reduced(image, grid.reduction));
        let [likelier, other] = alignment::coarse_search(&images[0], &images[1]);
        // Places count by their contrast, so that noise on a blank wall is no mismatch.
        let contrast = to_cells(
            &combine([&position::derivative(&images[0], 0)], |[change]| change.abs()),
            CELL,
        );
        let mut pair = Self::from_candidate(&images, &contrast, &likelier, grid);
        if pair.share < WELL_MATCHED && other.misalignment != likelier.misalignment {
            let second = Self::from_candidate(&images, &contrast, &other, grid);
            if second.share > CLEAR_GAIN * pair.share {
                pair = second;
            }
        }
        let failures = [
            (grid.mean(&contrast) < LEAST_CONTRAST, BLANK),
            (left == right, IDENTICAL),
            (pair.share < LEAST_MATCHED, UNMATCHED),
        ];
        Self {
            failure: failures.into_iter().find_map(|(failed, note)| failed.then_some(note)),
            ..pair
        }
    }

    fn from_candidate(
        [left, given]: &[Plane; 2],
        contrast: &Plane,
        candidate: &Candidate,
        grid: &Grid,
    ) -> Self {
        let (first, mut misalignment, mut rounds) =
            (energy::monocular(left), candidate.misalignment, 1..ALIGNMENTS);
        loop {
            let right = misalignment.undo(given);
            let second = energy::monocular(&right);
            let energies = energy::population(&first, &second, grid, &candidate.disparities);
            let matches = vergence::matches(&energies, candidate.disparities.start, grid);
            let disparity = position::refine(&first, &second, &matches, grid);
            let rest = alignment::remainder(&first, &second, &disparity);
            let share = grid.mean(&(contrast * &disparity.matched)) / (grid.mean(contrast) + 1e-9);
            if rest.worst_px(left.dim()) < ALIGNED_PX
                || share < LEAST_WORTH_REALIGNING
                || rounds.next().is_none()
            {
                return Self {
                    images: [left.clone(), right],
                    misalignment,
                    disparity,
                    share,
                    failure: None,
                };
            }
            misalignment = misalignment.and(rest);
        }
    }

    /// The gradients of disparity that the orientation cue reads. `None` if the pair has failed.
    pub fn orientation_gradients(&self, grid: &Grid) -> Option<Gradients> {
        let [left, right] = &self.images;
        let read = || orientation::gradients(left, right, &grid.mask, &self.disparity.map);
        self.failure.is_none().then(read)
    }

    /// What was corrected, in the pixels of the `right` image as it was given.
    pub fn alignment(&self, right: &Plane, grid: &Grid) -> Alignment {
        let matched = self.failure.is_none_or(|note| note == IDENTICAL);
        let found =
            if matched { self.misalignment.enlarged(grid.reduction) } else { Default::default() };
        Alignment {
            offset_px: found.offset,
            turn_deg: 0.0 - found.turn.to_degrees(),
            right: (found != Default::default()).then(|| found.undo(right)),
            shift_px: if matched { self.disparity.median() * grid.reduction as f32 } else { 0.0 },
            share: self.share,
            matched,
        }
    }
}
