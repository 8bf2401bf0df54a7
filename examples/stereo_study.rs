//! Prints the thresholds behind Figs 8-11 of Greenwald & Knill 2009, as trained / exact.
//!
//!     cargo run --release --example stereo_study

use cortexture::progress::SILENT;
use cortexture::stereo::Model;
use cortexture::stereo::fisher::deviation_deg;
use cortexture::stereo::options::{FisherMethod, FisherOptions};
use cortexture::stereo::texture::Texture;

fn main() {
    let base = FisherOptions {
        slants: vec![0.0, 40.0, 60.0, 80.0],
        average_signs: true,
        ..Default::default()
    };
    let bandpass = FisherOptions { texture: Texture::Bandpass, ..base.clone() };
    let studies = [
        ("Broadband", base.clone()),
        ("Broadband, no noise", FisherOptions { fano: 0.0, ..base.clone() }),
        ("Broadband, tilt 45°", FisherOptions { tilt: 45.0, ..base.clone() }),
        ("Broadband, tilt 0°", FisherOptions { tilt: 0.0, ..base.clone() }),
        ("Bandpass", bandpass.clone()),
        ("Bandpass, spin 30°", FisherOptions { spin: 30.0, ..bandpass }),
        ("Grating", FisherOptions { texture: Texture::Grating, ..base }),
    ];
    println!("| Stimulus | 0° | 40° | 60° | 80° |\n|{}", " --- |".repeat(5));
    let mut model = Model::default();
    for (name, options) in studies {
        let [trained, exact] = [FisherMethod::Trained, FisherMethod::Exact].map(|method| {
            // The exact method has no answer without noise.
            let found = model.fisher(&FisherOptions { method, ..options.clone() }, SILENT).ok();
            move |at: usize| match found.as_ref().map(|all| deviation_deg(all[at].disparity())) {
                None => "–".into(),
                Some(52.0..) => "chance".into(),
                Some(threshold) => format!("{threshold:.1}"),
            }
        });
        let cells = [0, 1, 2, 3].map(|at| format!("{} / {}", trained(at), exact(at)));
        println!("| {name} | {} |", cells.join(" | "));
    }
}
