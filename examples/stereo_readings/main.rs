//! Tries other readings of Greenwald & Knill 2009 against the two results that ours misses.
//!
//!     cargo run --release --example stereo_readings [part of a reading's name]

mod reading;
mod rendering;

use cortexture::stereo::fisher::deviation_deg;
use cortexture::stereo::trained::Stopping;
use reading::Reading;
use rendering::Rendering;

fn readings() -> Vec<(&'static str, Reading)> {
    let ours = Reading::OURS;
    let half = Reading { width_deg: 56.0, ..ours };
    let both = Reading { seam_deg: 90.0, ..half };
    let mistakes = Stopping { cost: |value, target| f32::from(value * target <= 0.0), patience: 1 };
    let patient = Stopping { patience: 10, ..Stopping::SQUARED_ERROR };
    vec![
        ("Ours", ours),
        ("28° is a half width (H)", half),
        ("28° is a standard deviation", Reading { width_deg: 66.0, ..ours }),
        ("One octave is a half width", Reading { octaves: 2.0, ..ours }),
        ("Seam at vertical (S)", Reading { seam_deg: 90.0, ..ours }),
        ("Pairs across the seam too", Reading { across_seam: true, ..ours }),
        ("One pool for both bands", Reading { shared_pool: true, ..ours }),
        ("Nearest texel", Reading { rendering: Rendering::Nearest, ..ours }),
        ("Bilinear texels", Reading { rendering: Rendering::Bilinear, ..ours }),
        ("Pixels average their area", Reading { rendering: Rendering::Area, ..ours }),
        ("Mipmaps", Reading { rendering: Rendering::Mipmap, ..ours }),
        ("Stop on misclassifications", Reading { stopping: mistakes, ..ours }),
        ("Stop after 10 failures", Reading { stopping: patient, ..ours }),
        ("Bands averaged (A)", Reading { band_weights: [0.5, 0.5], ..ours }),
        ("Coarse band alone", Reading { band_weights: [1.0, 0.0], ..ours }),
        ("Fields 5 px off centre", Reading { offsets_px: [5.0, 5.0], ..ours }),
        ("Eyes 1 px out of register", Reading { offsets_px: [0.0, 1.0], ..ours }),
        ("Tilts 0° and 90° exchanged", Reading { tilts_exchanged: true, ..ours }),
        ("H + S", both),
        ("H + A", Reading { band_weights: [0.5, 0.5], ..half }),
        ("H + coarse band alone", Reading { band_weights: [1.0, 0.0], ..half }),
        ("H + nearest texel", Reading { rendering: Rendering::Nearest, ..half }),
        ("H + mipmaps", Reading { rendering: Rendering::Mipmap, ..half }),
        ("H + 1 px", Reading { offsets_px: [0.0, 1.0], ..half }),
        (
            "H + mipmaps + 1 px",
            Reading { rendering: Rendering::Mipmap, offsets_px: [0.0, 1.0], ..half },
        ),
        ("H + S + A", Reading { band_weights: [0.5, 0.5], ..both }),
    ]
}

fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    println!(
        "| Reading | No noise, 0° | No noise, 80° | Noise, 40° | Noise, 80° | Tilts at 40° | Tilts at 60° | Tilts at 80° |"
    );
    println!("|{}", " --- |".repeat(8));
    for (name, reading) in readings().into_iter().filter(|(name, _)| name.contains(&wanted)) {
        let shown = |information| format!("{:.1}", deviation_deg(information));
        let trained = [(0.0, 0.0), (80.0, 0.0), (40.0, 0.3), (80.0, 0.3)]
            .map(|(slant, fano)| shown(reading.trained(slant, fano)));
        let tilts = [40.0, 60.0, 80.0].map(|slant| {
            [90.0, 45.0, 0.0].map(|tilt| shown(reading.exact(tilt, slant).disparity())).join(", ")
        });
        println!("| {name} | {} | {} |", trained.join(" | "), tilts.join(" | "));
    }
}
