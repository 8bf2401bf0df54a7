//! Any scene for two eyes. The left eye sees the scene's own picture, and the right eye sees each
//! point moved left in proportion to its height, with near surfaces hiding far ones.

use super::{Painted, SceneOptions, camera, paint, photograph};
use crate::Plane;
use crate::parameters::about;
use crate::signal::filters::lanczos;
use crate::signal::lanes::extremes;
use crate::signal::random::seeded;
use crate::signal::threads::parallel;
use crate::signal::{flat, flat_mut};
use rand::RngExt;

crate::released!(two_eyes);

/// How far toward the eyes each of several objects is moved, and how far the background lies behind
/// them all, as shares of the picture's side.
const PLACES: [f32; 3] = [0.0, 0.2, -0.15];
const GAP: f32 = 0.1;
/// The number of bands that are scrambled.
const BANDS: usize = 10;

crate::choices! {
    /// Which way a surface bulges.
    pub enum Bulge { Bump = "bump": "Bump", Dent = "dent": "Dent" }
}

crate::parameters! {
    /// What disparity shows.
    pub struct ReliefOptions {
        /// A dent is the bump turned inside out. One eye sees the same picture of both.
        relief: Bulge = Bulge::Bump => about("Relief"),
        /// The relief that disparity shows, as a multiple of the texture's. At 1 they agree.
        disparity_gain: f32 = 1.0 => about("Relief by disparity").unit("×").range(0.0, 2.0),
        /// Slides bands of the right picture sideways by up to this. That ruins position
        /// disparity, and leaves orientation disparity as it was.
        scramble: f32 = 0.0 => about("Scramble").unit("px").range(0.0, 20.0),
    }
}

/// A pair with its truth, which is in the left picture's frame.
#[derive(Debug, Clone, PartialEq)]
pub struct StereoScene {
    /// The picture that [`render`](super::render) draws.
    pub left: Plane,
    /// The other eye's, with noise of its own.
    pub right: Plane,
    /// 1 on the objects, 0 elsewhere.
    pub mask: Plane,
    /// What disparity shows: pixels behind the nearest point, and 0 outside the mask.
    pub depth: Plane,
    /// The same for texture.
    pub texture_depth: Plane,
    /// 1 where the right eye cannot see what the left sees.
    pub occluded: Plane,
}

/// A surface as the right eye needs it.
struct Layer<'a> {
    grey: &'a Plane,
    cover: &'a Plane,
    disparity: Plane,
}

/// A piece of a layer that falls on a pixel of the right picture.
#[derive(Clone, Copy)]
struct Fragment {
    x: usize,
    disparity: f32,
    grey: f32,
    cover: f32,
}

/// Draws a pair from valid options. The eyes converge on the objects' mean depth, and a pixel of
/// depth gives `disparity_per_depth` pixels of disparity.
pub(crate) fn draw(
    scene: &SceneOptions,
    shown: &ReliefOptions,
    disparity_per_depth: f32,
) -> StereoScene {
    let (background, objects) = paint(scene);
    let left = photograph(background.clone(), &objects, scene);
    let (mask, sign) = (left.mask, if shown.relief == Bulge::Dent { -1.0 } else { 1.0 });
    let placed = |(Painted { surface, .. }, place): (&Painted, f32)| {
        &surface.height * sign + place * scene.size as f32
    };
    let heights: Vec<Plane> = objects.iter().zip(PLACES).map(placed).collect();
    let mut height = Plane::zeros(mask.dim());
    for (object, own) in objects.iter().zip(&heights) {
        let covered = flat_mut(&mut height).iter_mut().zip(own).zip(&object.surface.cover);
        covered.filter(|(_, cover)| **cover > 0.5).for_each(|((height, own), _)| *height = *own);
    }
    let (farthest, nearest) = extremes(flat(&height), Some(flat(&mask)));
    let (fixation, wall) = (height.sum() / mask.sum(), farthest - GAP * scene.size as f32);
    let gain = shown.disparity_gain * disparity_per_depth;
    let disparity = |height: &Plane| (height - fixation) * gain;

    let whole = Plane::ones(mask.dim());
    let mut layers =
        vec![Layer { grey: &background, cover: &whole, disparity: disparity(&(&whole * wall)) }];
    layers.extend(objects.iter().zip(&heights).map(|(Painted { surface, grey }, height)| Layer {
        grey,
        cover: &surface.cover,
        disparity: disparity(height),
    }));
    let (mut right, occluded) = right_view(&layers, &disparity(&(&height + (1.0 - &mask) * wall)));
    camera::record(&mut right, &SceneOptions { seed: !scene.seed, ..scene.clone() });
    scramble(&mut right, shown.scramble, scene.seed);
    let texture_depth = (nearest - height) * &mask;
    let depth = &texture_depth * shown.disparity_gain;
    StereoScene { left: left.image, right, mask, depth, texture_depth, occluded }
}

/// The right picture, and where it lacks the points that the left one shows at `left_disparity`.
fn right_view(layers: &[Layer], left_disparity: &Plane) -> (Plane, Plane) {
    let size = left_disparity.ncols();
    let rows = parallel::map(size, &|y| {
        let (mut greys, mut front) = (vec![0.0; size], vec![f32::MIN; size]);
        // Each pixel is painted from back to front.
        let mut stacks = vec![Vec::<Fragment>::new(); size];
        for fragment in layers.iter().flat_map(|layer| layer.project(y)) {
            let stack = &mut stacks[fragment.x];
            stack.insert(
                stack.partition_point(|other| other.disparity <= fragment.disparity),
                fragment,
            );
        }
        for &Fragment { x, disparity, grey, cover } in stacks.iter().flatten() {
            greys[x] += cover * (grey - greys[x]);
            front[x] = if cover > 0.5 { disparity } else { front[x] };
        }
        let hidden = (0..size).map(|x| {
            let place = (x as f32 - left_disparity[[y, x]]).round() as isize;
            f32::from(
                front.get(place as usize).is_none_or(|front| *front > left_disparity[[y, x]] + 1.0),
            )
        });
        [greys, hidden.collect()]
    });
    let [right, occluded] =
        [0, 1].map(|k| Plane::from_shape_fn(left_disparity.dim(), |(y, x)| rows[y][k][x]));
    (right, occluded)
}

impl Layer<'_> {
    /// Lays row `y` on the right picture. Beyond the frame the texture is mirrored, and so it is
    /// where only the right eye sees round a fold.
    fn project(&self, y: usize) -> Vec<Fragment> {
        let size = self.grey.ncols();
        let [grey, cover, disparity] =
            [self.grey, self.cover, &self.disparity].map(|plane| &flat(plane)[y * size..][..size]);
        let known: Vec<f32> = cover.iter().map(|&cover| f32::from(cover > 0.0)).collect();
        let grey: Vec<f32> = grey.iter().zip(&known).map(|(grey, known)| grey * known).collect();
        let within = |x: isize| x.clamp(0, size as isize - 1) as usize;
        let (first, last) =
            (disparity[0].min(0.0) as isize - 1, disparity[size - 1].max(0.0) as isize + 1);
        let mut fragments = Vec::new();
        for x in first..size as isize + last {
            let (here, next) = (within(x), within(x + 1));
            if cover[here] + cover[next] == 0.0 {
                continue;
            }
            let (from, to) = (x as f32 - disparity[here], (x + 1) as f32 - disparity[next]);
            for pixel in from.ceil() as usize..(to.ceil() as usize).min(size) {
                let along = (pixel as f32 - from) / (to - from);
                let mirrored = (x + 1) as f32 + to - pixel as f32;
                let fold = to - from > 3.0 && cover[within(mirrored as isize)] == 1.0;
                let (source, along) =
                    if fold { (mirrored, 1.0) } else { (x as f32 + along, along) };
                let between = |row: &[f32]| row[here] + along * (row[next] - row[here]);
                let grey = lanczos::along(&grey, source) / lanczos::along(&known, source).max(0.05);
                fragments.push(Fragment {
                    x: pixel,
                    disparity: between(disparity),
                    grey,
                    cover: between(cover),
                });
            }
        }
        fragments
    }
}

fn scramble(image: &mut Plane, reach_px: f32, seed: u32) {
    let (size, mut random) = (image.ncols(), seeded(seed, 102));
    for band in flat_mut(image).chunks_mut(size.div_ceil(BANDS) * size) {
        let shift = (reach_px * random.random_range(-1.0..1.0_f32)).round() as isize;
        let shift = shift.rem_euclid(size as isize) as usize;
        band.chunks_mut(size).for_each(|row| row.rotate_right(shift));
    }
}
