//! Shape from texture: the cascade, our read-out, the scenes and awkward input.
#![cfg(not(target_arch = "wasm32"))]

mod buildings;
mod camera;
mod cascade;
mod limits;
mod photographs;
mod refined;
mod scenes;

use cortexture::Plane;
use cortexture::depth::{DepthOptions, Estimate, FitSummary, Readout, SurfaceKind, compare};
use cortexture::pipeline::shape::Model;
use cortexture::progress::SILENT;
use cortexture::stimuli::scene::{Scene, SceneOptions, SceneShape, SceneTexture, render};
use cortexture::studies::gomez_neumann::measures::relief;

/// The three textures that have no direction of their own.
const ISOTROPIC: [SceneTexture; 3] = [SceneTexture::Dots, SceneTexture::Noise, SceneTexture::Cells];

/// On a seed that no constant was fitted to.
fn options(shape: SceneShape, texture: SceneTexture) -> SceneOptions {
    SceneOptions { shape, texture, seed: 7001, ..Default::default() }
}

fn scene(options: SceneOptions) -> Scene {
    render(&options).unwrap()
}

fn cascade() -> DepthOptions {
    DepthOptions { readout: Readout::Cascade, ..Default::default() }
}

fn run(scene: &Scene, options: &DepthOptions) -> Estimate {
    Model::default().run(&scene.image, Some(&scene.mask), options, &[], SILENT).unwrap()
}

/// By the refined read-out.
fn read(scene: &Scene) -> (Estimate, FitSummary) {
    let mut model = Model::default();
    let found = model.run(&scene.image, Some(&scene.mask), &Default::default(), &[], SILENT);
    (found.unwrap(), model.fit_summary().unwrap())
}

/// E in percent, and r.
fn score(scene: &Scene, depth: &Plane) -> (f32, f32) {
    let found = compare(Some(&scene.depth), depth, Some(&scene.mask), [None; 2]).unwrap();
    (found.error.unwrap(), found.correlation.unwrap())
}

/// The row and column of the nearest point.
fn summit(depth: &Plane, mask: &Plane) -> (usize, usize) {
    let inside = depth.indexed_iter().filter(|(at, _)| mask[*at] > 0.5);
    inside.min_by(|a, b| a.1.total_cmp(b.1)).unwrap().0
}

fn mean(values: impl IntoIterator<Item = f32>) -> f32 {
    let values: Vec<f32> = values.into_iter().collect();
    values.iter().sum::<f32>() / values.len() as f32
}
