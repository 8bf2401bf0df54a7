//! Measures how well `estimateSlant` finds the slant of rendered pairs, and how honest its
//! uncertainty is.
//!
//!     cargo run --release --example stereo_estimates

use cortexture::progress::SILENT;
use cortexture::stereo::Model;
use cortexture::stereo::options::{SlantOptions, StereoPairOptions};
use cortexture::stereo::texture::Texture;
use cortexture::stimuli::stereo::Renderer;

const SLANTS_DEG: [f64; 5] = [0.0, 20.0, 40.0, 60.0, 80.0];
const SEEDS: std::ops::Range<u32> = 1000..1200;

fn main() -> cortexture::Result<()> {
    let (mut model, mut renderer) = (Model::default(), Renderer::default());
    println!("| Texture | {} |", SLANTS_DEG.map(|slant| format!("{slant}°")).join(" | "));
    println!("|{}", " --- |".repeat(1 + SLANTS_DEG.len()));
    for &texture in Texture::ALL {
        let mut sums = [(0.0, 0.0); SLANTS_DEG.len()];
        for seed in SEEDS {
            for (slant, (squared, held)) in SLANTS_DEG.into_iter().zip(&mut sums) {
                let shown = StereoPairOptions {
                    texture,
                    slant,
                    seed,
                    width: 40,
                    height: 50,
                    ..Default::default()
                };
                let known = SlantOptions { texture, seed, ..Default::default() };
                let found = model.estimate(renderer.render(&shown)?.each_ref(), &known, SILENT)?;
                let [low, high] = found.interval_deg;
                *squared += (found.slant_deg - slant).powi(2) / SEEDS.len() as f64;
                *held += f64::from((low..=high).contains(&slant)) / SEEDS.len() as f64;
            }
        }
        let cells =
            sums.map(|(squared, held)| format!("{:.1}° ({:.0}%)", squared.sqrt(), 100.0 * held));
        println!("| {texture:?} | {} |", cells.join(" | "));
    }
    Ok(())
}
