use crate::spread;
use cortexture::Plane;
use cortexture::pipeline::stereo::Model;
use cortexture::pipeline::stereo_pair::Renderer;
use cortexture::progress::SILENT;
use cortexture::signal::random::seeded;
use cortexture::stereo::estimate::Estimate;
use cortexture::stereo::geometry::Viewing;
use cortexture::stereo::options::{SlantOptions, StereoPairOptions};
use cortexture::stereo::texture::Texture;
use rand::RngExt;
use std::f64::consts::TAU;

#[test]
fn estimates_find_the_slant_and_their_95_percent_intervals_hold_it() {
    let (mut model, mut renderer) = (Model::default(), Renderer::default());
    for (texture, tilt) in
        [(Texture::Broadband, 90.0), (Texture::Bandpass, 45.0), (Texture::Grating, 90.0)]
    {
        let mut trials = Vec::new();
        for seed in 0..30 {
            for slant in [-75.0, -40.0, 0.0, 25.0, 60.0, 80.0] {
                let shown = StereoPairOptions {
                    texture,
                    tilt,
                    slant,
                    seed,
                    width: 40,
                    height: 50,
                    ..Default::default()
                };
                let pair = renderer.render(&shown).unwrap();
                let known =
                    SlantOptions { texture, tilt, seed: trials.len() as u32, ..Default::default() };
                trials.push((slant, model.estimate(pair.each_ref(), &known, SILENT).unwrap()));
            }
        }
        let held = trials
            .iter()
            .map(|(s, e)| f64::from((e.interval_deg[0]..=e.interval_deg[1]).contains(s)));
        let error = |steep: bool| {
            let chosen = trials.iter().filter(|(slant, _)| (slant.abs() > 70.0) == steep);
            spread(chosen.map(|(slant, estimate)| (estimate.slant_deg - slant).abs())).0
        };
        let declined = trials.iter().filter(|(_, estimate)| estimate.declined).count();
        assert!(declined <= trials.len() / 20, "{texture:?}: {declined} declined");
        let (coverage, steep, shallow) = (spread(held).0, error(true), error(false));
        assert!((0.9..1.0).contains(&coverage), "{texture:?}: {coverage}");
        assert!(
            steep < 5.0 && steep < shallow && shallow < 12.0,
            "{texture:?}: {steep}, {shallow}"
        );
    }
}

/// A pair with the disparity of a floor at a slant, but the texture of a photograph: noise that
/// is strongest at low frequencies, and that the slant does not compress.
fn like_a_photograph(slant_deg: f64, seed: u32) -> [Plane; 2] {
    let mut random = seeded(seed, 0);
    let waves: Vec<[f64; 3]> = (0..300)
        .map(|_| {
            let [octaves, angle, phase]: [f64; 3] = std::array::from_fn(|_| random.random());
            let (frequency, (sin, cos)) = (0.3 * (-4.0 * octaves).exp2(), (TAU * angle).sin_cos());
            [frequency * cos, frequency * sin, phase]
        })
        .collect();
    let shear = (Viewing::PAPER.vergence() / 2.0).sin() * slant_deg.to_radians().tan();
    [1.0, -1.0].map(|side| {
        Plane::from_shape_fn((40, 40), |(row, column)| {
            let y = 19.5 - row as f64;
            let x = column as f64 + side * shear * y;
            let wave = |[u, v, phase]: &[f64; 3]| 0.01 * (TAU * (u * x + v * y + phase)).cos();
            (0.5 + waves.iter().map(wave).sum::<f64>()) as f32
        })
    })
}

/// The share of the distribution below a slant, had it not been widened by `power`.
fn share_below(estimate: &Estimate, slant_deg: f64, power: f64) -> f64 {
    let up_to = |limit: f64| -> f64 {
        let all = estimate.slants_deg.iter().zip(&estimate.density);
        all.filter(|(at, _)| **at <= limit).map(|(_, density)| density.powf(power)).sum()
    };
    up_to(slant_deg) / up_to(90.0)
}

#[test]
fn on_an_unlike_texture_the_interval_widens_and_holds_the_slant_more_often() {
    let mut model = Model::default();
    let (mut widened, mut unwidened) = (Vec::new(), Vec::new());
    for seed in 0..120 {
        let slant = [-70.0, -55.0, 55.0, 70.0][seed as usize % 4];
        let options = SlantOptions { seed, ..Default::default() };
        let pair = like_a_photograph(slant, seed);
        let found = model.estimate(pair.each_ref(), &options, SILENT).unwrap();
        if !found.declined {
            let held =
                |power| f64::from((0.025..0.975).contains(&share_below(&found, slant, power)));
            widened.push(held(1.0));
            unwidened.push(held(found.misfit.max(1.0)));
        }
    }
    let (answered, widened, unwidened) = (widened.len(), spread(widened).0, spread(unwidened).0);
    assert!(
        answered > 60 && widened >= 0.9 && unwidened < 0.9,
        "{answered}: {widened}, {unwidened}"
    );
}

#[test]
fn unrelated_images_and_a_wrong_texture_are_declined_but_a_true_pair_is_not() {
    let (mut model, mut renderer) = (Model::default(), Renderer::default());
    let mut pair = |texture, seed| {
        let shown = StereoPairOptions { texture, seed, slant: 40.0, ..Default::default() };
        renderer.render(&shown).unwrap()
    };
    let told = SlantOptions { texture: Texture::Bandpass, ..Default::default() };
    let mut declined = 0;
    for seed in 0..5 {
        let [left, right] = pair(Texture::Bandpass, seed);
        let (unrelated, wrong) = (pair(Texture::Bandpass, 9), pair(Texture::Broadband, seed));
        assert!(!model.estimate([&left, &right], &told, SILENT).unwrap().declined);
        for pair in [[&left, &unrelated[1]], wrong.each_ref()] {
            let found = model.estimate(pair, &told, SILENT).unwrap();
            // Unrelated images can pass for a surface that is nearly edge on, either way.
            let [low, high] = found.interval_deg;
            assert!(high - low > 150.0, "{low} to {high}, at a misfit of {}", found.misfit);
            declined += usize::from(found.declined);
        }
    }
    assert!(declined >= 7, "{declined} of 10");
}
