//! Surfaces from two eyes: each cue, their combination, the scenes, photographs and awkward input.
#![cfg(not(target_arch = "wasm32"))]

mod combination;
mod disparity;
mod limits;
mod photographs;
mod scenes;

use cortexture::Plane;
use cortexture::cues::{Cue, EyesOptions, StereoShape};
use cortexture::pipeline::eyes::{Model, Pair};
use cortexture::pipeline::objects::of_mask;
use cortexture::pipeline::stereo_scene::{StereoSceneOptions, render};
use cortexture::progress::SILENT;
use cortexture::stimuli::scene::two_eyes::StereoScene;
use cortexture::stimuli::scene::{SceneOptions, SceneShape, SceneTexture};

/// With noise in each eye, and on a seed that no constant was fitted to.
fn options(shape: SceneShape, texture: SceneTexture) -> StereoSceneOptions {
    let scene = SceneOptions { shape, texture, seed: 7001, noise: 0.02, ..Default::default() };
    StereoSceneOptions { scene, ..Default::default() }
}

fn wavy() -> StereoScene {
    render(&options(SceneShape::Wavy, SceneTexture::Dots)).unwrap()
}

fn try_run(
    [left, right, mask]: [&Plane; 3],
    cues: &[Cue],
    eyes: &EyesOptions,
) -> cortexture::Result<StereoShape> {
    let labels = &of_mask(Some(mask), left)?;
    Model::default().run(Pair { left, right, labels }, cues, eyes, SILENT)
}

fn run(scene: &StereoScene, cues: &[Cue]) -> StereoShape {
    try_run([&scene.left, &scene.right, &scene.mask], cues, &Default::default()).unwrap()
}

/// Pearson's r with the truth, and the size of the relief as a share of the true one.
fn score(scene: &StereoScene, depth: &Plane) -> (f32, f32) {
    let centred = |map: &Plane| (map - (map * &scene.mask).sum() / scene.mask.sum()) * &scene.mask;
    let (found, truth) = (centred(depth), centred(&scene.depth));
    let (both, own, other) = ((&found * &truth).sum(), found.pow2().sum(), truth.pow2().sum());
    (both / (own.sqrt() * other.sqrt() + 1e-9), both / other)
}

fn says(shape: &StereoShape, words: &str) -> bool {
    shape.notes.iter().any(|note| note.contains(words))
}
