//! Prints the figures in `docs/depth.md` and `docs/depth-refined.md`.
//!
//! `cargo run --example depth`, or with `-- cascade` for the first page alone.

#[path = "../tests/depth/measures.rs"]
mod measures;

use cortexture::depth::{DepthOptions, Estimate, Model, Readout, compare};
use cortexture::progress::SILENT;
use cortexture::stimuli::scene::SceneShape::{self, *};
use cortexture::stimuli::scene::SceneTexture::{self, *};
use cortexture::stimuli::scene::{Scene, SceneOptions, render};
use cortexture::{Plane as Map, Result};
use measures::*;

/// No constant was fitted to these seeds.
const SEEDS: std::ops::Range<u32> = 9001..9005;
const ISOTROPIC: &[SceneTexture] = &[Dots, Noise, Cells];

fn main() -> Result<()> {
    figures()?;
    if std::env::args().any(|argument| argument == "cascade") { Ok(()) } else { both_read_outs() }
}

/// The paper's figures, by the cascade with and without its slant gate.
fn figures() -> Result<()> {
    let plain = SceneOptions::default;
    let cascade = DepthOptions { readout: Readout::Cascade, ..Default::default() };
    let depth = |name: &str, shape, textures, base, options: &DepthOptions| {
        let measure = |scene: &Scene, model: &mut Model| {
            let depth = run(model, scene, Readout::Cascade, options)?.depth;
            let [error, correlation, relief] = scores(scene, &depth)?;
            let beyond = match shape {
                Incline | Corrugation => beyond_incline(scene, &depth),
                _ => beyond_outline(scene, &depth),
            };
            Ok([error, correlation, beyond, 1000.0 * relief])
        };
        print(&format!("{name}: E, r, r beyond, 1000 × relief"), shape, textures, base, &measure)
    };
    let shapes = [Bump, Wavy, Terraces, Hemisphere, Plane, ConvexSheet, ConcaveSheet, ConvexBell];
    for shape in shapes.into_iter().chain([ConcaveBell, Cylinder, Folded]) {
        depth(shape.key(), shape, ISOTROPIC, plain(), &cascade)?;
    }
    let others: [(_, &[_]); 7] = [
        (Wavy, &[Elongated]),
        (Wavy, &[Contours]),
        (Cylinder, &[Contours]),
        (Bump, &[Brick]),
        (Bump, &[Cloth]),
        (Plane, &[Brick]),
        (Plane, &[Cloth]),
    ];
    for (shape, texture) in others {
        depth(
            &format!("{}, {}", shape.key(), texture[0].key()),
            shape,
            texture,
            plain(),
            &cascade,
        )?;
    }
    for (name, shape, base) in [
        ("flat", Bump, SceneOptions { flat: true, ..plain() }),
        ("plane, 5° of view", Plane, SceneOptions { field_of_view: 5.0, ..plain() }),
        ("plane, slant 70°", Plane, SceneOptions { slant: 70.0, ..plain() }),
        ("wavy, shading 0.8", Wavy, SceneOptions { shading: 0.8, ..plain() }),
        ("wavy, highlights 0.6", Wavy, SceneOptions { highlights: 0.6, ..plain() }),
        ("wavy, noise 0.05", Wavy, SceneOptions { noise: 0.05, ..plain() }),
        ("wavy, compression 0.3", Wavy, SceneOptions { compression: 0.3, ..plain() }),
    ] {
        depth(name, shape, ISOTROPIC, base, &cascade)?;
    }
    for (element_size, size) in [(4.0, 300), (20.0, 300), (30.0, 300), (7.0, 170), (33.0, 900)] {
        let name = format!("wavy, elements of {element_size} px in {size} px");
        depth(&name, Wavy, ISOTROPIC, SceneOptions { element_size, size, ..plain() }, &cascade)?;
    }
    for (shape, flat, direction) in [
        (Incline, false, None),
        (Incline, false, Some(90.0)),
        (Incline, true, Some(90.0)),
        (Corrugation, false, Some(90.0)),
    ] {
        let name = format!("{}, contours, flat {flat}, direction {direction:?}", shape.key());
        let options = DepthOptions { direction, ..cascade.clone() };
        depth(&name, shape, &[Contours], SceneOptions { flat, slant: 45.0, ..plain() }, &options)?;
    }
    for cycles in [0, 1, 2, 3, 10] {
        let options =
            DepthOptions { feedback: cycles > 0, cycles: cycles.max(1), ..cascade.clone() };
        let name = format!("hemisphere, {cycles} cycles: r, ridge over plane");
        print(&name, Hemisphere, ISOTROPIC, plain(), &|scene, model| {
            let depth = run(model, scene, Readout::Cascade, &options)?.depth;
            let modules = model.modules(&scene.image, Some(&scene.mask), &options, SILENT)?;
            Ok([scores(scene, &depth)?[1], ridge_over_plane(scene, &modules)])
        })?;
    }
    for shape in [Bump, Wavy, Terraces] {
        print(&format!("{}: E of a dome", shape.key()), shape, ISOTROPIC, plain(), &|scene, _| {
            Ok([scores(scene, &dome(&scene.mask))?[0]])
        })?;
    }
    print("wavy: summits found, summits", Wavy, ISOTROPIC, plain(), &|scene, model| {
        let (found, all) =
            summits_found(scene, &run(model, scene, Readout::Cascade, &cascade)?.depth);
        Ok([found as f32, all as f32])
    })?;
    for texture in ISOTROPIC {
        let name = format!("folded, {}: occlusion drawn, ink on contours", texture.key());
        print(&name, Folded, &[*texture], plain(), &|scene, model| {
            Ok(sketched(scene, &run(model, scene, Readout::Cascade, &cascade)?.sketch).into())
        })?;
    }
    print("bump: errors of slant and tilt", Bump, ISOTROPIC, plain(), &|scene, model| {
        Ok(attitude_errors(scene, &run(model, scene, Readout::Cascade, &cascade)?))
    })?;
    for slant in [0.0, 30.0, 45.0, 60.0] {
        let (name, base) = (
            format!("plane at {slant}°: slant, anisotropy"),
            SceneOptions { slant, field_of_view: 0.0, ..plain() },
        );
        print(&name, Plane, ISOTROPIC, base, &|scene, model| {
            let found = run(model, scene, Readout::Cascade, &cascade)?;
            Ok([found.slant_deg, found.anisotropy].map(|map| map.mean().unwrap_or(0.0)))
        })?;
    }
    Ok(())
}

/// Prints the means of a measure, with the slant gate and then without it.
fn print<const N: usize>(
    name: &str,
    shape: SceneShape,
    textures: &[SceneTexture],
    base: SceneOptions,
    measure: &dyn Fn(&Scene, &mut Model) -> Result<[f32; N]>,
) -> Result<()> {
    let (scenes, mut model) = (scenes(shape, textures, &base)?, Model::default());
    let mut means = [[0.0; N]; 2];
    for scene in &scenes {
        for (gate, means) in [true, false].into_iter().zip(&mut means) {
            model.set_slant_gate(gate);
            for (mean, value) in means.iter_mut().zip(measure(scene, &mut model)?) {
                *mean += value / scenes.len() as f32;
            }
        }
    }
    println!("{name}: {:.3?}; without the gate {:.3?}", means[0], means[1]);
    Ok(())
}

/// E, r and the relief. A flat truth has no E or r.
fn scores(scene: &Scene, depth: &Map) -> Result<[f32; 3]> {
    let found = compare(Some(&scene.depth), depth, Some(&scene.mask), [None; 2])?;
    let relief = depth.fold(0.0, |far: f32, depth| far.max(*depth));
    Ok([found.error, found.correlation, Some(relief)].map(|score| score.unwrap_or(f32::NAN)))
}

/// The two read-outs side by side.
fn both_read_outs() -> Result<()> {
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
    print("refined, bump: errors of slant and tilt", Bump, ISOTROPIC, plain(), &|scene, model| {
        Ok(attitude_errors(scene, &run(model, scene, Readout::Refined, &any())?))
    })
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
