//! Prints the figures in `docs/depth.md` and `docs/depth-refined.md`.
//!
//! `cargo run --example depth`

use cortexture::depth::{DepthOptions, Estimate, Model, Readout, compare};
use cortexture::progress::SILENT;
use cortexture::stimuli::scene::SceneShape::{self, *};
use cortexture::stimuli::scene::SceneTexture::{self, *};
use cortexture::stimuli::scene::{Scene, SceneOptions, render};
use cortexture::{Plane as Map, Result};

/// No constant was fitted to these seeds.
const SEEDS: std::ops::Range<u32> = 9001..9005;
const ISOTROPIC: &[SceneTexture] = &[Dots, Noise, Cells];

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
    ridges()?;
    attitudes()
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

/// The mean E, r and relief of each read-out. A flat truth has no E or r.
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
            let found = compare(Some(&scene.depth), &depth, Some(&scene.mask), [None; 2])?;
            let relief = depth.fold(0.0, |far: f32, depth| far.max(*depth));
            for (mean, value) in
                means.iter_mut().zip([found.error, found.correlation, Some(relief)])
            {
                *mean += value.unwrap_or(f32::NAN) / scenes.len() as f32;
            }
        }
    }
    let cells = means.map(|[error, r, relief]| format!("{error:.1} | {r:.3} | {relief:.3}"));
    println!("| {name} | {} |", cells.join(" | "));
    Ok(())
}

/// Fig 9: module II's activity on the hemisphere's rim over that on the plane around it.
fn ridges() -> Result<()> {
    let any = DepthOptions::default;
    for (name, options) in [
        ("no feedback", DepthOptions { feedback: false, ..any() }),
        ("default feedback", any()),
        (
            "depth feedback alone",
            DepthOptions { sketch_feedback: 0.0, depth_feedback: 200.0, ..any() },
        ),
    ] {
        row(
            &format!("hemisphere, {name}"),
            Hemisphere,
            ISOTROPIC,
            SceneOptions::default(),
            options.clone(),
        )?;
        let mut ratios = Vec::new();
        for scene in scenes(Hemisphere, ISOTROPIC, &SceneOptions::default())? {
            let summed = &Model::default().modules(&scene.image, None, &options, SILENT)?[1].summed;
            let depth: Map = cortexture::signal::resample::resize(&scene.depth, summed.dim());
            let ground = depth.fold(0.0, |far: f32, depth| far.max(*depth));
            let between = |low: f32, high: f32| {
                let cells =
                    summed.iter().zip(&depth).filter(|(_, d)| (low..high).contains(&(*d / ground)));
                let activity: Vec<f32> = cells.map(|(activity, _)| *activity).collect();
                activity.iter().sum::<f32>() / activity.len() as f32
            };
            ratios.push(between(0.55, 0.9) / between(0.999, 2.0));
        }
        println!(
            "{name}: ridge over plane {:.2}",
            ratios.iter().sum::<f32>() / ratios.len() as f32
        );
    }
    Ok(())
}

/// Fig 13: the median errors of slant and tilt on the bump, where it slants by 30° to 70°.
fn attitudes() -> Result<()> {
    for &readout in Readout::ALL {
        let mut errors = [Vec::new(), Vec::new()];
        for scene in scenes(Bump, ISOTROPIC, &SceneOptions::default())? {
            let found = run(&mut Model::default(), &scene, readout, &DepthOptions::default())?;
            for (y, x) in (1..299).flat_map(|y| (1..299).map(move |x| (y, x))) {
                let right = scene.depth[[y, x + 1]] - scene.depth[[y, x - 1]];
                let up = scene.depth[[y - 1, x]] - scene.depth[[y + 1, x]];
                let slant = (right.hypot(up) / 2.0).atan().to_degrees();
                if (30.0..70.0).contains(&slant) {
                    let off = up.atan2(right).to_degrees() - found.tilt_deg[[y, x]];
                    errors[0].push((slant - found.slant_deg[[y, x]]).abs());
                    errors[1].push(((off + 90.0).rem_euclid(180.0) - 90.0).abs());
                }
            }
        }
        let [slant, tilt] = errors.map(|mut errors| {
            errors.sort_by(f32::total_cmp);
            errors[errors.len() / 2]
        });
        println!("{}: slant within {slant:.1}°, tilt within {tilt:.1}°", readout.key());
    }
    Ok(())
}
