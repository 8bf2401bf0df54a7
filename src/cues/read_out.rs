//! From what has been measured of a pair to a surface for each cue, and one for all.

use super::combination::{self, weighted_mean};
use super::grid::Grid;
use super::orientation::Gradients;
use super::pair::Binocular;
use super::shape::{CueSurface, Relief, StereoShape};
use super::slopes::Slopes;
use super::texture::{Monocular, take_sign};
use super::{Cue, EyesOptions};
use crate::Plane;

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

/// The surfaces within `mask`, from each of `cues` and from all.
pub fn read_out(
    measured: Measurements,
    cues: &[Cue],
    options: &EyesOptions,
    grid: &Grid,
    mask: Plane,
) -> StereoShape {
    let (scale, level) = (options.disparity_per_depth(), Plane::zeros(grid.shape()));
    let pair = measured.binocular.map(|(pair, _)| pair);
    let failure =
        pair.and_then(|pair| (scale < LEAST_DISPARITY).then_some(NO_SEPARATION).or(pair.failure));
    let counts = |cue: Cue| failure.is_none() && cues.contains(&cue);
    let gradients = measured.gradients.filter(|_| counts(Cue::Orientation));
    let disparity = pair.map(|pair| &pair.disparity).filter(|_| counts(Cue::Position));

    let mut texture = measured.monocular.map(|monocular| monocular.slopes.clone());
    let seen =
        [gradients.map(|found| found.slopes(grid)), disparity.map(|found| found.gradients(grid))];
    let seen = seen.map(|gradients| Some(gradients?.in_depth(scale)));
    let confidence = combination::confidence(texture.iter().chain(seen.iter().flatten()), grid);
    let [orientation, position] = seen.map(|slopes| Some(slopes?.continued(grid)));
    let stereo: Vec<&Slopes> = orientation.iter().chain(&position).collect();
    let reversed =
        texture.as_mut().is_some_and(|own| take_sign(own, &weighted_mean(&stereo, grid), grid));
    let mut combined =
        weighted_mean(&Vec::from_iter(texture.iter().chain(stereo.iter().copied())), grid);
    if let (Some(position), Some(disparity)) = (&position, disparity) {
        combination::keep_steps(&mut combined, position, &disparity.steps());
    }
    let distance =
        disparity.map(|found| (&found.map - found.median()) * (grid.reduction as f32 / -scale));
    let depth = combined.integrate(grid, distance.as_ref().unwrap_or(&level));

    let of_cells = |cells: &Plane| Relief::of_cells(cells, &mask, grid);
    let surface = |&cue: &Cue| {
        let (slopes, relief) = match cue {
            Cue::Texture => {
                (&texture, measured.monocular.map(|own| Relief::of_pixels(&own.depth, &mask, grid)))
            }
            Cue::Orientation => (
                &orientation,
                orientation.as_ref().map(|own| of_cells(&own.integrate(grid, &level))),
            ),
            Cue::Position => (&position, distance.as_ref().map(of_cells)),
        };
        let reliability = slopes.as_ref().map_or(&level, |slopes| &slopes.reliability);
        let (relief, weight) = (
            relief.unwrap_or_else(|| of_cells(&level)),
            reliability / (&combined.reliability + 1e-30),
        );
        CueSurface {
            cue,
            mean_weight: grid.mean(&weight),
            weight: grid.enlarge_within(&weight, &mask),
            slant_sd_deg: combination::slant_sd_deg(grid.mean(reliability), relief.slant_deg),
            relief,
        }
    };
    let surfaces: Vec<_> = Cue::ALL.iter().filter(|cue| cues.contains(cue)).map(surface).collect();
    // One cue's surface needs no cells, and texture's is finer without them.
    let relief = if stereo.is_empty() { surfaces[0].relief.clone() } else { of_cells(&depth) };

    let alignment = measured.binocular.map(|(pair, right)| pair.alignment(right, grid));
    // A bump that texture took for a dent is no sign of swapped eyes.
    let is_hollow = |depth: &Plane| !stereo.is_empty() && combination::is_hollow(depth, grid);
    let hollow = is_hollow(&depth) || reversed && !is_hollow(&-&depth);
    let mut notes =
        Vec::from_iter(failure.into_iter().chain(hollow.then_some(HOLLOW)).map(String::from));
    notes.extend(alignment.as_ref().and_then(|alignment| alignment.note()));
    if let Some(own) =
        measured.monocular.filter(|_| stereo.is_empty() || surfaces[0].mean_weight > NOTABLE)
    {
        notes.extend_from_slice(&own.notes);
    }
    let turns =
        || grid.enlarge(&gradients.map_or_else(|| level.clone(), Gradients::disparity_deg), &mask);
    StereoShape {
        confidence: grid.enlarge_within(&confidence, &mask),
        distances: grid.means(&grid.reduce(&relief.depth)).split_off(1),
        orientation_disparity_deg: cues.contains(&Cue::Orientation).then(turns),
        cues: surfaces,
        relief,
        reversed,
        alignment,
        notes,
        mask,
    }
}
