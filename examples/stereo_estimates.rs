//! Measures how well `estimateSlant` finds the slant of rendered pairs, and how honest its
//! uncertainty is. Each cell gives the median error, the share of 95% intervals that hold the
//! truth, and the share of errors over 30°.
//!
//!     cargo run --release --example stereo_estimates

use cortexture::progress::SILENT;
use cortexture::stereo::Model;
use cortexture::stereo::options::{SlantOptions, StereoPairOptions};
use cortexture::stereo::texture::Texture;
use cortexture::stimuli::stereo::Renderer;

const SLANTS_DEG: [f64; 5] = [0.0, 20.0, 40.0, 60.0, 80.0];
const GROSS_DEG: f64 = 30.0;
const SEEDS: std::ops::Range<u32> = 1000..1200;

fn main() -> cortexture::Result<()> {
    let (mut model, mut renderer) = (Model::default(), Renderer::default());
    println!("| Texture | {} |", SLANTS_DEG.map(|slant| format!("{slant}°")).join(" | "));
    println!("|{}", " --- |".repeat(1 + SLANTS_DEG.len()));
    for &texture in Texture::ALL {
        let mut trials = SLANTS_DEG.map(|_| Vec::new());
        for seed in SEEDS {
            for (slant, trials) in SLANTS_DEG.into_iter().zip(&mut trials) {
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
                trials.push(((found.slant_deg - slant).abs(), (low..=high).contains(&slant)));
            }
        }
        let cells = trials.map(|mut trials| {
            trials.sort_by(|a, b| a.0.total_cmp(&b.0));
            let percent = |count: usize| 100.0 * count as f64 / trials.len() as f64;
            let held = percent(trials.iter().filter(|trial| trial.1).count());
            let gross = percent(trials.iter().filter(|trial| trial.0 > GROSS_DEG).count());
            format!("{:.1}°, {held:.0}%, {gross:.1}%", trials[trials.len() / 2].0)
        });
        println!("| {texture:?} | {} |", cells.join(" | "));
    }
    Ok(())
}
