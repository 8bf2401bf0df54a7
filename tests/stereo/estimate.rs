use crate::spread;
use cortexture::progress::SILENT;
use cortexture::stereo::Model;
use cortexture::stereo::options::{SlantOptions, StereoPairOptions};
use cortexture::stereo::texture::Texture;
use cortexture::stimuli::stereo::Renderer;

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
        let (coverage, steep, shallow) = (spread(held).0, error(true), error(false));
        assert!((0.9..1.0).contains(&coverage), "{texture:?}: {coverage}");
        assert!(
            steep < 5.0 && steep < shallow && shallow < 12.0,
            "{texture:?}: {steep}, {shallow}"
        );
    }
}
