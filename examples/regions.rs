//! Prints the figures of docs/regions.md: `cargo run --release --example regions`.
//!
//! Given the path of a label image and then those of pictures, it scores our regions on them instead.

use cortexture::depth::Point;
use cortexture::formats::decode::decode;
use cortexture::membranes::{Preset, SegmentOptions};
use cortexture::pipeline::mask::{Click, Masks};
use cortexture::pipeline::segment::Model;
use cortexture::progress::SILENT;
use cortexture::regions;
use cortexture::regions::Labels;
use cortexture::scores::{self, Tally};
use cortexture::signal::morphology::components::components;
use cortexture::signal::morphology::euclidean::distance_inside;
use cortexture::stimuli::mosaic::{self, Borders, Drift, MosaicOptions, Textures};
use cortexture::stimuli::scene::{self, Background, SceneOptions, SceneShape, SceneTexture};
use cortexture::{Plane, Result};

/// A picture and its true regions.
type Case = (Plane, Labels);

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let mut pictures = Vec::new();
    for path in std::env::args().skip(1) {
        pictures.push(decode(&mut std::fs::read(path)?, &Default::default())?.grey);
    }
    if let [truth, pictures @ ..] = &pictures[..] {
        let truth = truth.mapv(|grey| (255.0 * grey).round() as u32);
        let truth = components(&truth).0;
        let cases: Vec<Case> =
            pictures.iter().map(|image| (image.clone(), truth.clone())).collect();
        return Ok(region_row("given pictures", &cases)?);
    }

    let small = |textures| {
        mosaics(|n| MosaicOptions {
            textures,
            regions: 2 + n / 2 % 4,
            borders: Borders::ALL[n % 2],
            ..Default::default()
        })
    };
    let large = |textures| {
        mosaics(|n| MosaicOptions {
            textures,
            regions: 4 + n % 3,
            width: 512,
            height: 512,
            borders: Borders::Scalloped,
            ..Default::default()
        })
    };
    let drifting = |drift, textures| {
        mosaics(|_| MosaicOptions { regions: 1, textures, drift, ..Default::default() })
    };
    let (patterns, mixed) = (small(Textures::Patterns)?, small(Textures::Mixed)?);
    let drifts = [
        drifting(Drift::Scale, Textures::Patterns)?,
        drifting(Drift::Orientation, Textures::Patterns)?,
    ];

    println!("Regions: adjusted Rand, outline F, right count; adjusted Rand with the count given");
    region_row("patterns", &patterns)?;
    region_row("mixed", &mixed)?;
    region_row("natural, 512 px", &large(Textures::Natural)?)?;
    region_row("woven, 512 px", &large(Textures::Woven)?)?;
    region_row("drift in scale", &drifts[0])?;
    region_row("drift in orientation", &drifts[1])?;
    region_row("mixed, drifting", &drifting(Drift::Scale, Textures::Mixed)?)?;

    println!("\nContours: F on patterns and on mixed; drifts in scale and orientation without one");
    let unconfirmed = SegmentOptions {
        preset: Preset::Fitted,
        gamma_scale: Some(1.0),
        alpha: Some(0.01),
        ..Default::default()
    };
    for (name, options) in [("confirmed", Default::default()), ("unconfirmed", unconfirmed)] {
        contour_row(name, &options, [&patterns, &mixed], &drifts)?;
    }

    println!("\nFigure from ground: mean and least overlap; the same for a click on one object");
    for background in [Background::Plain, Background::Textured] {
        figure_row(background, 0.0)?;
        figure_row(background, 1.0)?;
    }
    Ok(())
}

/// Seeds 101 to 132, on which nothing was fitted.
fn mosaics(options: impl Fn(usize) -> MosaicOptions) -> Result<Vec<Case>> {
    let draw = |n: usize| mosaic::render(&MosaicOptions { seed: 101 + n as u32, ..options(n) });
    (0..32).map(|n| draw(n).map(|drawn| (drawn.image, drawn.labels))).collect()
}

/// What our regions add to Lee's contours.
fn contour_row(
    name: &str,
    options: &SegmentOptions,
    sets: [&[Case]; 2],
    drifts: &[Vec<Case>],
) -> Result<()> {
    let contours = |image| Model::default().run(image, options, SILENT).map(|found| found.contours);
    print!("{name:22}");
    for cases in sets {
        let mut tally = Tally::default();
        for (image, truth) in cases {
            tally += scores::boundaries(&contours(image)?, truth, &Default::default())?;
        }
        print!("{:.2}   ", tally.f());
    }
    for cases in drifts {
        let mut clean = 0;
        for (image, _) in cases {
            clean += usize::from(contours(image)?.sum() == 0.0);
        }
        print!("{clean}/{}   ", cases.len());
    }
    println!();
    Ok(())
}

fn region_row(name: &str, cases: &[Case]) -> Result<()> {
    let (mut rand, mut given_rand, mut right, mut tally) = (0.0, 0.0, 0, Tally::default());
    for (image, truth) in cases {
        let (mut model, count) = (Model::default(), regions::count(truth));
        let found = model.run(image, &Default::default(), SILENT)?;
        let given = model.run(
            image,
            &SegmentOptions { regions: Some(count), ..Default::default() },
            SILENT,
        )?;
        rand += scores::adjusted_rand(&found.labels, truth)? / cases.len() as f64;
        given_rand += scores::adjusted_rand(&given.labels, truth)? / cases.len() as f64;
        tally += scores::outlines(&found.labels, truth, &Default::default())?;
        right += usize::from(found.region_count == count);
    }
    println!("{name:22}{rand:.3}  {:.2}  {right}/{}  {given_rand:.3}", tally.f(), cases.len());
    Ok(())
}

/// `camera` is 1 for shading, highlights, noise and JPEG loss, and 0 for none.
fn figure_row(background: Background, camera: f32) -> Result<()> {
    let (mut masks, mut automatic, mut clicked) = (Masks::default(), Vec::new(), Vec::new());
    for n in 0..28 {
        let drawn = scene::render(&SceneOptions {
            seed: 101 + n as u32,
            shape: [SceneShape::Bump, SceneShape::Wavy, SceneShape::Cylinder, SceneShape::Objects]
                [n % 4],
            texture: SceneTexture::ALL[n % SceneTexture::ALL.len()],
            element_size: [7.0, 11.0, 20.0][n % 3],
            shading: 0.8 * camera,
            highlights: 0.5 * camera,
            noise: 0.03 * camera,
            compression: 0.4 * camera,
            background,
            ..Default::default()
        })?;
        let picture = (&drawn.image).into();
        automatic.push(scores::overlap(&masks.automatic(picture, SILENT)?.mask, &drawn.mask));

        let depths = distance_inside(&drawn.mask);
        let innermost = depths.indexed_iter().max_by(|a, b| a.1.total_cmp(b.1));
        let (y, x) = innermost.map_or((0, 0), |(at, _)| at);
        let pieces = components(&drawn.mask).0;
        let object = pieces.mapv(|piece| f32::from(piece == pieces[[y, x]]));
        let click = Click { point: Point { x: x as f32, y: y as f32 }, remove: false };
        clicked.push(scores::overlap(&masks.clicked(picture, &[click], SILENT)?.mask, &object));
    }
    print!("{:10} camera {camera}", background.key());
    for overlaps in [automatic, clicked] {
        let least = overlaps.iter().copied().fold(1.0, f64::min);
        print!("   {:.3}  {least:.2}", overlaps.iter().sum::<f64>() / 28.0);
    }
    println!();
    Ok(())
}
