//! Prints the figures in `docs/depth-refined.md`, beside the cascade's: `cargo run --example depth`.

use cortexture::depth::{DepthOptions, Estimate, Readout, compare};
use cortexture::pipeline::shape::Model;
use cortexture::progress::SILENT;
use cortexture::stimuli::scene::SceneShape::{self, *};
use cortexture::stimuli::scene::SceneTexture::{self, *};
use cortexture::stimuli::scene::{Scene, SceneOptions, render};
use cortexture::studies::gomez_neumann::measures::attitude_errors;
use cortexture::{Plane as Map, Result};

/// No constant was fitted to these seeds.
const SEEDS: std::ops::Range<u32> = 9001..9005;
const ISOTROPIC: &[SceneTexture] = &[Dots, Noise, Cells];

/// E, r and the relief. A flat truth has no E or r.
fn scores(scene: &Scene, depth: &Map) -> Result<[f32; 3]> {
    let found = compare(Some(&scene.depth), depth, Some(&scene.mask), [None; 2])?;
    let relief = depth.fold(0.0, |far: f32, depth| far.max(*depth));
    Ok([found.error, found.correlation, Some(relief)].map(|score| score.unwrap_or(f32::NAN)))
}

/// The two read-outs side by side.
fn main() -> Result<()> {
    let (plain, any) = (SceneOptions::default, DepthOptions::default);
    println!("| Scene | Cascade E | r | relief | Refined E | r | relief |");
    for shape in [Bump, Wavy, Terraces, Hemisphere, Plane, ConvexBell, ConcaveBell, Cylinder] {
        row(shape.key(), shape, ISOTROPIC, plain(), any())?;
    }
    for (shape, texture) in [
        (Wavy, Elongated),
        (Wavy, Contours),
        (Cylinder, Contours),
        (Bump, Brick),
        (Bump, Cloth),
        (Plane, Brick),
    ] {
        row(&format!("{}, {}", shape.key(), texture.key()), shape, &[texture], plain(), any())?;
    }
    let upward = DepthOptions { direction: Some(90.0), ..any() };
    row("corrugation, contours", Corrugation, &[Contours], plain(), any())?;
    row("corrugation, contours, direction 90", Corrugation, &[Contours], plain(), upward)?;
    row(
        "plane, 5° of view",
        Plane,
        ISOTROPIC,
        SceneOptions { field_of_view: 5.0, ..plain() },
        any(),
    )?;
    row("flat", Bump, ISOTROPIC, SceneOptions { flat: true, ..plain() }, any())?;
    row(
        "flat brick and cloth",
        Bump,
        &[Brick, Cloth],
        SceneOptions { flat: true, ..plain() },
        any(),
    )?;
    for (element_size, size) in [(4.0, 300), (30.0, 300), (60.0, 300), (33.0, 900), (60.0, 900)] {
        let name = format!("bump, elements of {element_size} px in {size} px");
        row(&name, Bump, ISOTROPIC, SceneOptions { element_size, size, ..plain() }, any())?;
    }
    let (shading, highlights, noise, compression) = (0.8, 0.6, 0.05, 0.3);
    for (name, scene) in [
        ("wavy, shading 0.8", SceneOptions { shading, ..plain() }),
        ("wavy, highlights 0.6", SceneOptions { highlights, ..plain() }),
        ("wavy, noise 0.05", SceneOptions { noise, ..plain() }),
        ("wavy, compression 0.3", SceneOptions { compression, ..plain() }),
        ("wavy, all four", SceneOptions { shading, highlights, noise, compression, ..plain() }),
    ] {
        row(name, Wavy, ISOTROPIC, scene, any())?;
    }
    let (bumps, mut errors) = (scenes(Bump, ISOTROPIC, &plain())?, [0.0; 2]);
    for scene in &bumps {
        let found = run(&mut Model::default(), scene, Readout::Refined, &any())?;
        for (mean, error) in errors.iter_mut().zip(attitude_errors(scene, &found)) {
            *mean += error / bumps.len() as f32;
        }
    }
    println!("refined, bump: errors of slant and tilt: {errors:.3?}");
    Ok(())
}

fn scenes(shape: SceneShape, textures: &[SceneTexture], base: &SceneOptions) -> Result<Vec<Scene>> {
    let draw = |seed, texture| render(&SceneOptions { shape, texture, seed, ..base.clone() });
    SEEDS.flat_map(|seed| textures.iter().map(move |&texture| draw(seed, texture))).collect()
}

fn run(
    model: &mut Model,
    scene: &Scene,
    readout: Readout,
    options: &DepthOptions,
) -> Result<Estimate> {
    let options = DepthOptions { readout, ..options.clone() };
    model.run(&scene.image, Some(&scene.mask), &options, &[], SILENT)
}

/// The mean E, r and relief of each read-out.
fn row(
    name: &str,
    shape: SceneShape,
    textures: &[SceneTexture],
    base: SceneOptions,
    options: DepthOptions,
) -> Result<()> {
    let (scenes, mut model, mut means) =
        (scenes(shape, textures, &base)?, Model::default(), [[0.0; 3]; 2]);
    for scene in &scenes {
        for (readout, means) in [Readout::Cascade, Readout::Refined].into_iter().zip(&mut means) {
            let depth = run(&mut model, scene, readout, &options)?.depth;
            for (mean, value) in means.iter_mut().zip(scores(scene, &depth)?) {
                *mean += value / scenes.len() as f32;
            }
        }
    }
    let cells = means.map(|[error, r, relief]| format!("{error:.1} | {r:.3} | {relief:.3}"));
    println!("| {name} | {} |", cells.join(" | "));
    Ok(())
}
