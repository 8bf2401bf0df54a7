//! Awkward images, masks and options, and the reuse of earlier stages.

use super::*;
use cortexture::depth::Point;
use cortexture::signal::random::{seeded, white_noise};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cell::RefCell;

fn speckle(shape: (usize, usize)) -> Plane {
    let chirp = Plane::from_shape_fn(shape, |(y, x)| (0.004 * (x * x + y * y) as f32).sin());
    (white_noise(shape, &mut seeded(1, 0)) * 0.1 + chirp * 0.2 + 0.5).clamp(0.0, 1.0)
}

fn assert_sound(image: &Plane, mask: Option<&Plane>, options: &DepthOptions) -> Estimate {
    let flips = [Point { x: 16.0, y: 16.0 }];
    let mut model = Model::default();
    model.set_slant_gate(false);
    let ungated = model.run(image, mask, options, &flips, SILENT).unwrap();
    model.set_slant_gate(true);
    let found = model.run(image, mask, options, &flips, SILENT).unwrap();
    for (map, most) in [
        (&found.depth, 1e7),
        (&ungated.depth, 1e7),
        (&found.sketch, 1e3),
        (&found.slant_deg, 90.0),
        (&found.tilt_deg, 180.0),
        (&found.anisotropy, 1.0),
        (&found.confidence, 1.0),
    ] {
        assert_eq!(map.dim(), image.dim());
        let within = |(value, inside): (&f32, &f32)| (0.0..=most * 1.0001 * inside).contains(value);
        assert!(map.iter().zip(&found.mask).all(within), "a map leaves 0..{most}");
    }
    assert!(found.orientations.iter().flat_map(|(_, plane)| plane).all(|value| value.is_finite()));
    found
}

#[test]
fn a_blank_image_is_flat_and_says_so() {
    let ramp = Plane::from_shape_fn((90, 120), |(_, x)| (x as f32 * 0.4).round() / 255.0);
    for image in [Plane::zeros((64, 64)), Plane::from_elem((90, 120), 0.7), ramp] {
        for options in [DepthOptions::default(), cascade()] {
            let found = assert_sound(&image, None, &options);
            assert_eq!((relief(&found.depth), relief(&found.confidence)), (0.0, 0.0));
            assert!(found.notes[0].contains("no texture"));
        }
    }
}

#[test]
fn tiny_and_elongated_images_give_sound_maps() {
    for shape in [(32, 32), (33, 37), (32, 2048), (2048, 32)] {
        for wavelength in [None, Some(40.0)] {
            assert_sound(&speckle(shape), None, &DepthOptions { wavelength, ..Default::default() });
        }
        assert_sound(&speckle(shape), None, &cascade());
    }
}

#[test]
fn odd_masks_give_sound_maps() {
    type Inside = fn(usize, usize) -> bool;
    let masks: [(Inside, bool); 7] = [
        (|y, x| (y, x) == (50, 60), true),
        (|y, _| y == 7, true),
        (|y, x| y == x, true),
        (|y, x| (y + x) % 2 == 0, true),
        (|y, x| (30..55).contains(&((y as f32 - 60.0).hypot(x as f32 - 70.0) as usize)), false),
        (|y, x| y.max(x) < 30 || y.min(x) > 90, false),
        (|y, x| (y, x) != (50, 60), false),
    ];
    for (inside, too_thin) in masks {
        let mask = Plane::from_shape_fn((120, 140), |(y, x)| f32::from(inside(y, x)));
        for options in [DepthOptions::default(), cascade()] {
            let notes = assert_sound(&speckle((120, 140)), Some(&mask), &options).notes;
            assert_eq!(notes.iter().any(|note| note.contains("too thin")), too_thin);
        }
    }
}

#[test]
fn lines_give_sound_maps_under_any_direction_and_strength_of_feedback() {
    let rings = |(y, x): (usize, usize)| 0.5 + 0.5 * (0.9 * (y as f32).hypot(x as f32)).sin();
    let bars = |(y, _): (usize, usize)| f32::from(y % 8 < 4);
    for image in [Plane::from_shape_fn((90, 70), rings), Plane::from_shape_fn((90, 70), bars)] {
        for direction in [None, Some(0.0), Some(90.0)] {
            for depth_feedback in [0.0, 1.0, 200.0] {
                let options = DepthOptions { direction, depth_feedback, ..cascade() };
                assert!(assert_sound(&image, None, &options).notes[0].contains("lines"));
            }
        }
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    let refusal = |image: &Plane, mask: Option<&Plane>, options: &DepthOptions, flips: &[Point]| {
        Model::default().run(image, mask, options, flips, SILENT).unwrap_err().to_string()
    };
    let (image, good) = (speckle((40, 50)), DepthOptions::default());
    assert!(refusal(&Plane::from_elem((40, 50), f32::NAN), None, &good, &[]).contains("NaN"));
    assert!(refusal(&image, Some(&Plane::ones((50, 40))), &good, &[]).contains("40 × 50"));
    assert!(
        refusal(&image, None, &DepthOptions { cycles: 0, ..cascade() }, &[]).contains("cycles")
    );
    assert!(refusal(&image, None, &good, &[Point { x: 51.0, y: 3.0 }]).contains("flip"));
}

#[test]
fn a_changed_option_reruns_only_the_stages_after_it_and_gives_a_fresh_result() {
    let (scene, mut model) =
        (scene(options(SceneShape::Bump, SceneTexture::Dots)), Model::default());
    let mut reruns = |options: &DepthOptions| {
        let stages = RefCell::new(Vec::new());
        let listen = |stage, _| stages.borrow_mut().push(stage);
        let found = model.run(&scene.image, Some(&scene.mask), options, &[], &listen).unwrap();
        assert!(found == run(&scene, options));
        ["filtering", "module II"].map(|stage| stages.borrow().contains(&stage))
    };
    assert_eq!(reruns(&DepthOptions::default()), [true, true]);
    assert_eq!(reruns(&DepthOptions { smoothing: 2.0, ..Default::default() }), [false, false]);
    assert_eq!(reruns(&cascade()), [false, false]);
    assert_eq!(reruns(&DepthOptions { cycles: 1, ..cascade() }), [false, true]);
    assert_eq!(reruns(&DepthOptions { wavelength: Some(4.0), ..Default::default() }), [true, true]);
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let scene = scene(options(SceneShape::Wavy, SceneTexture::Cells));
            [run(&scene, &Default::default()), run(&scene, &cascade())]
        })
    };
    assert!(on(1) == on(3));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_options_in_range_give_sound_maps(
        shape in (32_usize..150, 32_usize..150),
        margin in 0_usize..14,
        readout in prop::sample::select(Readout::ALL),
        cycles in 1_usize..=10,
        direction in prop::option::of(0.0_f32..=360.0),
        wavelength in prop::option::of(2.5_f32..=8.0),
        (grouping_length, integration_length, smoothing) in (0.4_f32..=2.5, 0.25_f32..=2.5, 0.25_f32..=4.0),
    ) {
        let (sketch_feedback, depth_feedback) = (0.5 * cycles as f32, 15.0 * margin as f32);
        let mask = Plane::from_shape_fn(shape, |(y, x)| f32::from(y + x >= 3 * margin && x >= margin));
        let options = DepthOptions {
            readout, feedback: true, sketch_feedback, depth_feedback, cycles, direction, wavelength, grouping_length, integration_length, smoothing,
        };
        assert_sound(&speckle(shape), Some(&mask), &options);
    }
}
