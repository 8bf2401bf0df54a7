//! From what has been measured of a pair to a surface for each cue, and one for all.

use super::combination::{self, weighted_mean};
use super::grid::Grid;
use super::orientation::Gradients;
use super::pair::Binocular;
use super::position::Disparity;
use super::shape::{CueSurface, Relief, StereoShape};
use super::slopes::Slopes;
use super::texture::{Monocular, take_sign};
use super::{Cue, EyesOptions};
use crate::Plane;

crate::released!(cues_read_out);

/// Less disparity than this for each pixel of depth is none.
const LEAST_DISPARITY: f32 = 1e-5;
/// Texture's own notes are passed on if it has more weight than this.
const NOTABLE: f32 = 0.25;

const NO_SEPARATION: &str =
    "With no separation between the eyes, disparity says nothing of depth, so it has no weight.";
const HOLLOW: &str = "Disparity shows a hollow, or the reverse of what texture suggests. If that \
    is wrong, the images are swapped: the left eye's comes first.";

/// What has been measured for the cues that are wanted.
#[derive(Clone, Copy)]
pub struct Measurements<'a> {
    /// For texture.
    pub monocular: Option<&'a Monocular>,
    /// For either disparity cue, with the right image as it was given.
    pub binocular: Option<(&'a Binocular, &'a Plane)>,
    /// For orientation disparity, if the images match.
    pub gradients: Option<&'a Gradients>,
}

/// Each wanted cue's slopes of depth. A cue that can have no weight has none.
pub(super) struct CueSlopes<'a> {
    measured: Measurements<'a>,
    cues: &'a [Cue],
    grid: &'a Grid,
    /// Why disparity has no weight, if so.
    failure: Option<&'static str>,
    /// Those of the measurements that count.
    gradients: Option<&'a Gradients>,
    disparity: Option<&'a Disparity>,
    texture: Option<Slopes>,
    orientation: Option<Slopes>,
    position: Option<Slopes>,
    /// The depth of each cell by position disparity.
    distance: Option<Plane>,
    confidence: Plane,
}

impl<'a> CueSlopes<'a> {
    pub fn new(
        measured: Measurements<'a>,
        cues: &'a [Cue],
        eyes: &EyesOptions,
        grid: &'a Grid,
    ) -> Self {
        let (scale, pair) = (eyes.disparity_per_depth(), measured.binocular.map(|(pair, _)| pair));
        let failure = pair
            .and_then(|pair| (scale < LEAST_DISPARITY).then_some(NO_SEPARATION).or(pair.failure));
        let counts = |cue: Cue| failure.is_none() && cues.contains(&cue);
        let gradients = measured.gradients.filter(|_| counts(Cue::Orientation));
        let disparity = pair.map(|pair| &pair.disparity).filter(|_| counts(Cue::Position));

        let texture = measured.monocular.map(|monocular| monocular.slopes.clone());
        let stereo = [
            gradients.map(|found| found.slopes(grid)),
            disparity.map(|found| found.gradients(grid)),
        ];
        let stereo = stereo.map(|gradients| Some(gradients?.in_depth(scale)));
        let confidence =
            combination::confidence(texture.iter().chain(stereo.iter().flatten()), grid);
        let [orientation, position] = stereo.map(|slopes| Some(slopes?.continued(grid)));
        let distance =
            disparity.map(|found| (&found.map - found.median()) * (grid.reduction as f32 / -scale));
        Self {
            measured,
            cues,
            grid,
            failure,
            gradients,
            disparity,
            texture,
            orientation,
            position,
            distance,
            confidence,
        }
    }

    fn stereo(&self) -> impl Iterator<Item = &Slopes> {
        self.orientation.iter().chain(&self.position)
    }

    /// Lets disparity say whether each object's texture is a bump or a dent. Returns whether any
    /// was clearly turned inside out.
    pub fn sign_texture(&mut self) -> bool {
        let stereo = weighted_mean(&Vec::from_iter(self.stereo()), self.grid);
        self.texture.as_mut().is_some_and(|own| take_sign(own, &stereo, self.grid))
    }

    /// The mean by reliability, but for the steps that only position disparity sees.
    pub fn weighted_mean(&self) -> Slopes {
        let all = Vec::from_iter(self.texture.iter().chain(self.stereo()));
        let mut combined = weighted_mean(&all, self.grid);
        if let (Some(position), Some(disparity)) = (&self.position, self.disparity) {
            combination::keep_steps(&mut combined, position, &disparity.steps());
        }
        combined
    }

    /// How far off each cell is. Without position disparity, all are level.
    pub fn distance(&self) -> Plane {
        self.distance.clone().unwrap_or_else(|| self.level())
    }

    fn level(&self) -> Plane {
        Plane::zeros(self.grid.shape())
    }

    /// The result at the pixels of `mask`, given the `combined` slopes and their `depth`.
    pub fn shape(
        &self,
        combined: &Slopes,
        depth: &Plane,
        reversed: bool,
        mask: Plane,
    ) -> StereoShape {
        let (grid, binocular) = (self.grid, self.stereo().next().is_some());
        let wanted = Cue::ALL.iter().filter(|cue| self.cues.contains(cue));
        let surfaces: Vec<_> = wanted.map(|&cue| self.surface(cue, combined, &mask)).collect();
        // One cue's surface needs no cells, and texture's is finer without them.
        let relief = if binocular {
            Relief::of_cells(depth, &mask, grid)
        } else {
            surfaces[0].relief.clone()
        };

        let alignment = self.measured.binocular.map(|(pair, right)| pair.alignment(right, grid));
        // A bump that texture took for a dent is no sign of swapped eyes.
        let is_hollow = |depth: &Plane| binocular && combination::is_hollow(depth, grid);
        let hollow = is_hollow(depth) || reversed && !is_hollow(&-depth);
        let mut notes = Vec::from_iter(
            self.failure.into_iter().chain(hollow.then_some(HOLLOW)).map(String::from),
        );
        notes.extend(alignment.as_ref().and_then(|alignment| alignment.note()));
        if let Some(own) =
            self.measured.monocular.filter(|_| !binocular || surfaces[0].mean_weight > NOTABLE)
        {
            notes.extend_from_slice(&own.notes);
        }
        let turns = || {
            grid.enlarge(
                &self.gradients.map_or_else(|| self.level(), Gradients::disparity_deg),
                &mask,
            )
        };
        StereoShape {
            confidence: grid.enlarge_within(&self.confidence, &mask),
            distances: grid.means(&grid.reduce(&relief.depth)).split_off(1),
            orientation_disparity_deg: self.cues.contains(&Cue::Orientation).then(turns),
            cues: surfaces,
            relief,
            reversed,
            alignment,
            notes,
            mask,
        }
    }

    /// What one cue says by itself, and its weight among the `combined` slopes.
    fn surface(&self, cue: Cue, combined: &Slopes, mask: &Plane) -> CueSurface {
        let (grid, level) = (self.grid, self.level());
        let of_cells = |cells: &Plane| Relief::of_cells(cells, mask, grid);
        let (slopes, relief) = match cue {
            Cue::Texture => {
                let monocular = self.measured.monocular;
                (&self.texture, monocular.map(|own| Relief::of_pixels(&own.depth, mask, grid)))
            }
            Cue::Orientation => {
                let own = &self.orientation;
                (own, own.as_ref().map(|own| of_cells(&own.integrate(grid, &level))))
            }
            Cue::Position => (&self.position, self.distance.as_ref().map(of_cells)),
        };
        let reliability = slopes.as_ref().map_or(&level, |slopes| &slopes.reliability);
        let relief = relief.unwrap_or_else(|| of_cells(&level));
        let weight = reliability / (&combined.reliability + 1e-30);
        CueSurface {
            cue,
            mean_weight: grid.mean(&weight),
            weight: grid.enlarge_within(&weight, mask),
            slant_sd_deg: combination::slant_sd_deg(grid.mean(reliability), relief.slant_deg),
            relief,
        }
    }
}
