//! Our regions, on mosaics that played no part in fitting them.

use crate::{pixels_above_zero, run};
use cortexture::membranes::SegmentOptions;
use cortexture::scores::{self, Tally};
use cortexture::stimuli::mosaic::{Drift, Mosaic, MosaicOptions, Textures, render};

fn mosaic(seed: u32, regions: usize, textures: Textures, drift: Drift) -> Mosaic {
    render(&MosaicOptions { seed, regions, textures, drift, ..Default::default() }).unwrap()
}

#[test]
fn mosaics_are_divided_without_being_told_into_how_many() {
    let (mut rand, mut outlines, mut contours) = (0.0, Tally::default(), Tally::default());
    for seed in 0..12 {
        let textures = Textures::ALL[seed as usize % 4];
        let Mosaic { image, labels, .. } =
            mosaic(seed, 2 + seed as usize / 3, textures, Drift::None);
        let found = run(&image, &Default::default());
        rand += scores::adjusted_rand(&found.labels, &labels).unwrap() / 12.0;
        outlines += scores::outlines(&found.labels, &labels, &Default::default()).unwrap();
        contours += scores::boundaries(&found.contours, &labels, &Default::default()).unwrap();
    }
    assert!(rand > 0.88 && outlines.f() > 0.9, "{rand}, {outlines:?}");
    assert!(contours.precision() > 0.8 && contours.recall() > 0.4, "{contours:?}");
}

#[test]
fn a_given_number_is_met_whether_it_is_too_few_or_too_many() {
    let image = mosaic(1, 4, Textures::Patterns, Drift::None).image;
    for given in [1, 2, 4, 9, 32] {
        let found = run(&image, &SegmentOptions { regions: Some(given), ..Default::default() });
        assert_eq!((found.region_count, found.notes.len()), (given, 0));
    }
}

#[test]
fn a_texture_that_only_drifts_nearly_always_stays_one_region() {
    let whole = |&seed: &u32| {
        let drift = [Drift::Scale, Drift::Orientation][seed as usize % 2];
        let found = run(&mosaic(seed, 1, Textures::Patterns, drift).image, &Default::default());
        found.region_count == 1 && pixels_above_zero(&found.contours) == 0
    };
    assert!((0..20).filter(whole).count() >= 17);
}

#[test]
fn no_strip_is_left_between_two_perfect_gratings() {
    for pace in [0.5, 1.0, 2.0] {
        let wave = |(y, x)| 0.5 + 0.4 * (pace * if x < 96 { x } else { y } as f32).sin();
        let image = cortexture::Plane::from_shape_fn((128, 192), wave);
        assert_eq!(run(&image, &Default::default()).region_count, 2);
    }
}

#[test]
fn a_longer_wavelength_divides_an_enlarged_mosaic() {
    let Mosaic { image, labels, .. } = mosaic(2, 3, Textures::Patterns, Drift::None);
    let large = cortexture::signal::filters::resample::resize(&image, (640, 640));
    let truth = ndarray::Array2::from_shape_fn((640, 640), |(y, x)| labels[[y * 2 / 5, x * 2 / 5]]);
    let found = run(&large, &SegmentOptions { wavelength: 10, ..Default::default() });
    assert!(scores::adjusted_rand(&found.labels, &truth).unwrap() > 0.93);
}
