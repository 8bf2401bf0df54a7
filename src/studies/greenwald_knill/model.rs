//! Section 3: the units and the textures are as the paper describes them.

use crate::Result;
use crate::pipeline::stereo::Model;
use crate::stereo::options::TuningOptions;
use crate::stereo::texture::Texture;
use crate::studies::Bound::Between;
use crate::studies::{Check, Claim};

pub fn claims() -> Result<Vec<Claim>> {
    Ok(vec![units()?, textures()])
}

fn units() -> Result<Claim> {
    let best_disparity = |left, right| -> Result<f32> {
        let options = TuningOptions { left, right, slants: vec![0.0], ..Default::default() };
        let curve = Model::default().tuning(&options)?.by_disparity;
        let peak =
            (0..curve.len()).fold(0, |peak, at| if curve[at] > curve[peak] { at } else { peak });
        Ok(options.disparities[peak] as f32)
    };
    let alike = ("fields at one orientation", best_disparity(90, 90)?);
    let check = Check::new(
        "Best disparity of fields 20° apart",
        best_disparity(100, 80)?,
        Between(15.0, 25.0),
        alike,
    );
    Ok(Claim::new(
        "Fig 6",
        "An energy unit is tuned to the difference between its two eyes' orientations.",
        "A diagram of the unit",
    )
    .check(check.unit("°", 0))
    .link("view=stereo&panels=fields,disparityTuning"))
}

/// The full width at half amplitude, of a spectrum from 0.001 to 0.5 cycles per pixel.
fn octaves(gain: &dyn Fn(f64) -> f64) -> f32 {
    let mut passed = (1..=500_u16).filter(|&at| gain(f64::from(at) / 1000.0) >= gain(0.1) / 2.0);
    passed
        .next()
        .zip(passed.next_back())
        .map_or(0.0, |(low, high)| (f32::from(high) / f32::from(low)).log2())
}

fn textures() -> Claim {
    let check = |measure, texture: Texture| {
        let white = ("white noise", octaves(&|_| 1.0));
        Check::new(measure, octaves(&|across| texture.gain(0.0, across)), Between(0.9, 1.1), white)
            .unit(" octaves", 1)
    };
    Claim::new("Fig 7", "The three textures hold the same spatial frequencies.", "One octave each")
        .check(check("Grating", Texture::Grating))
        .check(check("Bandpass noise", Texture::Bandpass))
        .check(check("Broadband noise", Texture::Broadband))
        .note(
            "The paper filters broadband noise by a difference of Gaussians, and none is as \
             narrow as an octave.",
        )
        .link("view=stereo&stimulus=broadband&surface.slant=0&panels=eyes")
}
