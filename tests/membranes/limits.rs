//! Blank, tiny and elongated images, options at the ends of their ranges, and the caches.

use crate::{crossed_stripes, pixels_above_zero, preset, run};
use cortexture::Plane;
use cortexture::membranes::reconstruction::reconstruct;
use cortexture::membranes::{Continuation, Preset, SegmentOptions};
use cortexture::pipeline::segment::Model;
use cortexture::progress::SILENT;
use cortexture::regions;
use cortexture::signal::morphology::components::components;
use cortexture::stimuli::mosaic::{Borders, Drift, MosaicOptions, Textures, render};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[test]
fn a_blank_image_is_one_region_with_no_boundary() {
    for (level, regions) in [(0.0, None), (0.3, Some(3)), (1.0, None)] {
        let image = Plane::from_elem((40, 50), level);
        let found = run(&image, &SegmentOptions { regions, ..Default::default() });
        assert!(found.line.iter().all(|&l| l < 1e-3) && pixels_above_zero(&found.ridges) == 0);
        assert!(found.region_count == 1 && found.notes[0].contains("no texture"));
        assert!(reconstruct(&image, &Default::default()).unwrap().correlation.abs() < 1e-3);
    }
}

#[test]
fn tiny_odd_and_elongated_images_divide_at_their_boundary() {
    for (shape, regions) in
        [((32, 48), Some(2)), ((41, 63), Some(2)), ((32, 2048), None), ((2047, 35), None)]
    {
        let found = run(&crossed_stripes(shape), &SegmentOptions { regions, ..Default::default() });
        assert_eq!((found.line.dim(), found.region_count), (shape, 2));
        let (first, width) =
            (found.labels.iter().filter(|&&l| l == 0).count(), shape.0.min(shape.1));
        assert!(
            first.abs_diff(shape.0.max(shape.1).div_ceil(2) * width) <= 4 * width,
            "{shape:?}: {first}"
        );
    }
}

#[test]
fn more_regions_than_fit_get_a_note() {
    let options = SegmentOptions { regions: Some(32), ..Default::default() };
    let found = run(&crossed_stripes((32, 32)), &options);
    assert!(found.region_count < 32 && found.notes[0].contains("too small for 32"));
}

#[test]
fn a_used_model_gives_what_a_fresh_one_does() {
    let images = [1, 2].map(|seed| {
        render(&MosaicOptions { seed, width: 96, height: 96, ..Default::default() }).unwrap().image
    });
    let (mut model, base) = (Model::default(), SegmentOptions::default());
    for (image, options) in [
        (0, base.clone()),
        (0, SegmentOptions { frames: true, ..base.clone() }),
        (0, SegmentOptions { alpha: Some(0.05), ..base.clone() }),
        (0, SegmentOptions { regions: Some(6), threshold: 0.9, ..base.clone() }),
        (0, SegmentOptions { luminance_edges: 2.0, ..base.clone() }),
        (0, SegmentOptions { wavelength: 6, ..base.clone() }),
        (0, preset(Preset::Luminance)),
        (1, preset(Preset::Luminance)),
    ] {
        let (used, fresh) =
            (model.run(&images[image], &options, SILENT).unwrap(), run(&images[image], &options));
        assert!(
            (used.line, used.contours, used.labels) == (fresh.line, fresh.contours, fresh.labels)
        );
        assert_eq!(used.frames.len(), fresh.frames.len());
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let image = render(&Default::default()).unwrap().image;
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| run(&image, &Default::default()))
    });
    assert!((one.line, one.labels) == (three.line, three.labels));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_mosaic_and_any_extreme_options_give_sound_maps(
        (seed, width, height, drawn) in (any::<u32>(), 32..120_usize, 32..120_usize, 1..=12_usize),
        (borders, textures, drift) in (select(Borders::ALL), select(Textures::ALL), select(Drift::ALL)),
        (preset, wavelength, regions) in (select(Preset::ALL), 4..=16_usize, proptest::option::of(1..=32_usize)),
        continuation in select(Continuation::ALL),
        (lambda, alpha) in (select(&[1.0_f32, 32.0][..]), select(&[0.0005_f32, 1.0][..])),
        (gamma, luminance_edges) in (select(&[0.0_f32, 8.0][..]), select(&[0.0_f32, 4.0][..])),
    ) {
        let mosaic = MosaicOptions { seed, width, height, regions: drawn, borders, textures, drift };
        let (lambda, alpha, gamma_scale, gamma_orientation) = (Some(lambda), Some(alpha), Some(gamma), Some(gamma));
        let options = SegmentOptions {
            preset, lambda, alpha, gamma_scale, gamma_orientation, wavelength, luminance_edges, regions,
            threshold: 0.0, frames: true,
        };
        let mut model = Model::default();
        model.set_continuation(Some(continuation));
        let found = model.run(&render(&mosaic).unwrap().image, &options, SILENT).unwrap();
        prop_assert!(found.line.iter().chain(&found.contours).all(|l| (0.0..=1.0).contains(l)));
        prop_assert!(found.frames.iter().all(|frame| frame.energy.is_finite()));
        prop_assert_eq!(components(&found.labels).1.len(), regions::count(&found.labels));
        prop_assert!(regions.is_none_or(|given| given == found.region_count) || !found.notes.is_empty());
    }
}
