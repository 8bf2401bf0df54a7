//! A figure's outline against a plain ground, to the pixel.

use super::quantile;
use crate::Plane;
use crate::regions::Picture;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::filters::resample::{to_cells, to_pixels};
use crate::signal::morphology::components::components;
use crate::signal::morphology::euclidean::distance_inside;
use ndarray::{Array2, Zip};

// Our choices, checked on our own scenes.

/// A pixel is not ground if it differs by this many deviations of the ground's noise,
const DEVIATIONS: f32 = 4.0;
/// and by this share of the figure's typical difference, which outweighs a JPEG's ringing,
const FIGURE_SHARE: f32 = 0.2;
/// and by this share of the differences round it, which puts a blurred edge at half its height.
const LOCAL_SHARE: f32 = 0.6;
/// The disk that sweeps the ground is wider by this many times the gap between the figure's marks,
/// taken at this quantile.
const GAPS: f32 = 3.0;
const GAP_QUANTILE: f32 = 0.7;
/// The radius of the narrowest gap that is kept open, and of the thinnest limb that is kept,
/// in the pixels of the regions.
const FINEST: f32 = 3.0;

/// What the regions say about each pixel.
pub struct CoarseMasks {
    /// It is on an object.
    pub figure: Array2<bool>,
    /// It is plain ground, far from any texture.
    pub plain: Array2<bool>,
    /// It is textured ground.
    pub backdrop: Array2<bool>,
    /// How many times smaller the image of the regions was.
    pub shrink: f32,
}

/// The figure: all that a disk cannot sweep from the plain ground without touching a pixel unlike it.
pub fn sharpen(picture: Picture, masks: &CoarseMasks) -> Array2<bool> {
    let finest = FINEST * masks.shrink;
    let marks = unlike_ground(picture, masks) & !&masks.plain | &masks.backdrop;
    let from_marks = distance_to(&marks);
    // Where the object is partly the grey of the ground, the disk must be wider than those parts.
    let gap = quantile(select(&from_marks, &masks.figure), GAP_QUANTILE);
    let radius = (finest + GAPS * gap).min(10.0 * finest);

    let clear = from_marks.mapv(|gap| gap > radius);
    let (pieces, areas) = components(&clear);
    let mut outside = vec![false; areas.len()];
    select(&pieces, &(clear & &masks.plain))
        .iter()
        .for_each(|&piece| outside[piece as usize] = true);
    let swept = within(&pieces.mapv(|piece| outside[piece as usize]), radius);
    let core = !within(&(swept | &masks.backdrop), finest);
    within(&core, finest)
}

fn distance_to(marked: &Array2<bool>) -> Plane {
    distance_inside(&marked.mapv(|marked| f32::from(!marked)))
}

/// The pixels no farther than `radius` from a marked one.
pub fn within(marked: &Array2<bool>, radius: f32) -> Array2<bool> {
    distance_to(marked).mapv(|distance| distance <= radius)
}

fn select<T: Copy>(values: &Array2<T>, chosen: &Array2<bool>) -> Vec<T> {
    values.iter().zip(chosen).filter(|(_, chosen)| **chosen).map(|(value, _)| *value).collect()
}

/// The pixels whose colour is not that of the plain ground, continued smoothly behind the figure.
fn unlike_ground(
    picture: Picture,
    CoarseMasks { figure, plain, shrink, .. }: &CoarseMasks,
) -> Array2<bool> {
    let (cell, weights) = ((8.0 * shrink) as usize, plain.mapv(f32::from));
    let spread = |cells: &Plane| {
        let far = blur(cells, 4.0, Border::Mirror) + 1e-4 * cells.mean().unwrap_or(0.0);
        blur(cells, 1.0, Border::Mirror) + 1e-2 * far
    };
    let (total, mut squared) = (spread(&to_cells(&weights, cell)), Plane::zeros(plain.dim()));
    for plane in picture.planes() {
        let ground = spread(&to_cells(&(plane * &weights), cell)) / &total;
        let ground = to_pixels(&ground, cell, plain.dim());
        squared +=
            &(blur(plane, 0.6 * shrink.sqrt(), Border::Mirror) - ground).mapv_into(|d| d * d);
    }
    // A normal deviate is within one deviation 68% of the time.
    let noise = DEVIATIONS.powi(2) * quantile(select(&squared, plain), 0.68);
    let least = noise.max(FIGURE_SHARE.powi(2) * quantile(select(&squared, figure), 0.75));
    let around = blur(&squared, 1.5 * shrink, Border::Mirror) * LOCAL_SHARE.powi(2);
    Zip::from(&squared).and(&around).map_collect(|&here, &around| here > least.max(around))
}
