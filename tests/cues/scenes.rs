//! Scenes drawn for two eyes.

use super::*;
use cortexture::signal::filters::resample::sample;
use cortexture::stimuli::scene::two_eyes::Bulge;
use cortexture::stimuli::scene::{self, Background};

fn clean(shape: SceneShape, relief: Bulge) -> StereoSceneOptions {
    let mut options = options(shape, SceneTexture::Noise);
    (options.scene.size, options.scene.noise, options.disparity.relief) = (128, 0.0, relief);
    options.scene.background = Background::Textured;
    options
}

/// The mean difference between the eyes at the `places`, each given with its disparity.
fn mismatch(pair: &StereoScene, places: impl Iterator<Item = ((usize, usize), f32)>) -> f32 {
    let difference = |((y, x), by): ((usize, usize), f32)| {
        (pair.left[[y, x]] - sample(&pair.right, y as f32, x as f32 - by)).abs()
    };
    let differences: Vec<f32> = places.map(difference).collect();
    differences.iter().sum::<f32>() / differences.len() as f32
}

#[test]
fn the_left_eye_sees_the_scene_and_the_right_sees_it_moved_by_its_depth() {
    for (&shape, &relief) in SceneShape::ALL
        .iter()
        .flat_map(|shape| Bulge::ALL.iter().map(move |relief| (shape, relief)))
    {
        let options = clean(shape, relief);
        let pair = render(&options).unwrap();
        assert!(pair.left == scene::render(&options.scene).unwrap().image);
        let fixation = pair.depth.sum() / pair.mask.sum();
        let at_scale = |scale: f32| {
            let seen =
                pair.depth.indexed_iter().filter(|(at, _)| pair.mask[*at] > pair.occluded[*at]);
            mismatch(&pair, seen.map(|(at, depth)| (at, scale * (fixation - depth))))
        };
        let (right, wrong) = (at_scale(0.13), at_scale(-0.13));
        assert!(right < 0.03 && wrong > 0.08, "{shape:?} {relief:?}: {right}, {wrong}");
    }
}

#[test]
fn an_object_hides_the_wall_on_its_left_from_the_right_eye() {
    let pair = render(&clean(SceneShape::Bump, Bulge::Dent)).unwrap();
    let farthest = pair.depth.fold(0.0, |far: f32, &depth| far.max(depth));
    let wall = 0.13 * (pair.depth.sum() / pair.mask.sum() - farthest - 12.8);
    let ground = |occluded: f32| {
        let places = pair.occluded.indexed_iter().filter(move |(_, own)| **own == occluded);
        places.map(|(at, _)| (at, wall)).filter(|(at, _)| pair.mask[*at] == 0.0 && at.1 < 120)
    };
    assert!(ground(1.0).count() > 300 && ground(1.0).all(|((_, x), _)| x < 80));
    let (hidden, seen) = (mismatch(&pair, ground(1.0)), mismatch(&pair, ground(0.0)));
    assert!(hidden > 3.0 * seen, "{hidden}, {seen}");
}
