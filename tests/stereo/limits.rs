//! At the ends of every range there is a finite answer or a clear refusal.

use cortexture::Plane;
use cortexture::pipeline::stereo::Model;
use cortexture::pipeline::stereo_pair::Renderer;
use cortexture::progress::SILENT;
use cortexture::signal::random::seeded;
use cortexture::stereo::exact::MIN_FANO;
use cortexture::stereo::options::{
    FisherMethod, FisherOptions, PopulationOptions, SlantOptions, StereoPairOptions, TuningOptions,
};
use cortexture::stereo::subunits::FIELD_PX;
use cortexture::stereo::texture::Texture;
use rand::RngExt;

#[track_caller]
fn assert_refused<T>(result: cortexture::Result<T>, hint: &str) {
    let message = result.err().expect("a refusal").to_string();
    assert!(message.contains(hint), "{message}");
}

#[test]
fn extreme_settings_give_finite_information_and_images() {
    let (mut random, mut model, mut renderer) =
        (seeded(8, 0), Model::default(), Renderer::default());
    for case in 0..60 {
        let mut one_of = |values: &[f64]| values[random.random_range(0..values.len())];
        let mut options = FisherOptions {
            texture: Texture::ALL[case / 20],
            method: FisherMethod::ALL[usize::from(case % 4 == 0)],
            tilt: one_of(&[0.0, 45.0, 90.0, 360.0]),
            spin: one_of(&[0.0, 90.0, 135.0]),
            distance_cm: one_of(&[10.0, 1000.0]),
            interpupillary_cm: one_of(&[0.0, 15.0]),
            orientation_width: one_of(&[10.0, 90.0]),
            fano: if case % 8 == 0 { 0.0 } else { MIN_FANO },
            samples: 100,
            ..Default::default()
        };
        let limit = options.viewing().horizon_limit_deg(FIELD_PX);
        options.slants = vec![0.0, limit - 2.5];
        for found in model.fisher(&options, SILENT).unwrap_or_else(|e| panic!("{options:?}: {e}")) {
            let sound = |information: f64| (0.0..1e9).contains(&information);
            assert!(sound(found.binocular) && sound(found.monocular), "{options:?}: {found:?}");
        }
        let FisherOptions { texture, tilt, spin, distance_cm, interpupillary_cm, .. } = options;
        let shown = StereoPairOptions {
            texture,
            tilt,
            spin,
            distance_cm,
            interpupillary_cm,
            slant: -limit,
            ..Default::default()
        };
        assert!(
            renderer
                .render(&shown)
                .unwrap()
                .iter()
                .flatten()
                .all(|grey| (0.0..=1.0).contains(grey))
        );
    }
}

#[test]
fn a_surface_seen_edge_on_is_refused_with_the_steepest_slant_that_works() {
    let mut model = Model::default();
    let study = FisherOptions { tilt: 0.0, slants: vec![0.0, -85.0], ..Default::default() };
    assert_refused(model.fisher(&study, SILENT), "within ±83.4°");
    assert_refused(
        model.tuning(&TuningOptions { slants: vec![90.0], ..Default::default() }),
        "edge on",
    );
    let shown = StereoPairOptions { slant: 90.0, ..Default::default() };
    assert_refused(Renderer::default().render(&shown), "within ±89.6°");
}

#[test]
fn zero_distance_and_a_unit_that_does_not_exist_are_refused() {
    let mut model = Model::default();
    let study = FisherOptions { distance_cm: 0.0, ..Default::default() };
    assert_refused(model.fisher(&study, SILENT), "distanceCm cannot be 0");
    assert_refused(
        model.tuning(&TuningOptions { left: 0, right: 85, ..Default::default() }),
        "No unit",
    );
}

#[test]
fn a_blank_pair_silences_the_units_and_has_no_slant() {
    let (mut model, blank) = (Model::default(), Plane::from_elem((40, 40), 0.3));
    let options = PopulationOptions { verge: true, ..Default::default() };
    let response = model.respond([&blank, &blank], &options).unwrap();
    assert!(response.blank == [true; 2] && response.binocular.concat().iter().all(|&e| e == 0.0));
    assert_refused(
        model.estimate([&blank, &blank], &SlantOptions::default(), SILENT),
        "no texture",
    );
}

#[test]
fn unsound_pairs_and_fixations_are_refused() {
    let (mut model, image) = (Model::default(), Plane::zeros((40, 50)));
    let options = PopulationOptions::default();
    assert_refused(model.respond([&image, &Plane::zeros((50, 40))], &options), "same size");
    assert_refused(
        model.respond([&image, &(&image + f32::NAN)], &options),
        "right image holds NaN",
    );
    let outside = PopulationOptions { x: Some(45.0), ..options };
    assert_refused(model.respond([&image, &image], &outside), "x from 10 to 40");
}
