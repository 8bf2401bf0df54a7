//! Lesions of the four models: each acts where it says, and none leaves an unsound result.
#![cfg(not(target_arch = "wasm32"))]

use cortexture::Plane;
use cortexture::circuit::NO_SIGNAL;
use cortexture::depth::{DepthLesion, DepthOptions, Readout, compare};
use cortexture::gradient::{BoundaryLesion, BoundaryOptions, Inhibition};
use cortexture::membranes::{Preset, SegmentLesion, SegmentOptions, Stages};
use cortexture::parameters::{Kind, Options, Value};
use cortexture::pipeline;
use cortexture::pipeline::stereo_pair::Renderer;
use cortexture::progress::SILENT;
use cortexture::stereo::StereoLesion;
use cortexture::stereo::options::{SlantOptions, StereoPairOptions};
use cortexture::stereo::texture::Texture;
use cortexture::stimuli::scene::{SceneOptions, render};

/// Each flag alone, by name; then every orientation, and every scale.
fn each<L: Options>() -> Vec<(String, L)> {
    let alone = |row: cortexture::parameters::Parameter| {
        let all = (row.range.0 as u32..=row.range.1.min(180.0) as u32).map(f64::from).collect();
        let value = if row.kind == Kind::Flag { Value::Flag(true) } else { Value::List(all) };
        (row.name.clone(), L::parse([(row.name, value)]).unwrap())
    };
    L::table().into_iter().map(alone).collect()
}

fn peak<'a>(planes: impl IntoIterator<Item = &'a Plane>) -> f32 {
    let values = planes.into_iter().flatten();
    values.inspect(|value| assert!(value.is_finite())).fold(0.0, |most, value| value.max(most))
}

/// Upright stripes on the left, and level ones on the right.
fn crossed_stripes() -> Plane {
    Plane::from_shape_fn((64, 128), |(y, x)| 0.5 + 0.3 * (if x < 64 { x } else { y } as f32).sin())
}

#[test]
fn every_lesion_of_the_cascade_changes_its_depth_and_those_on_the_main_path_leave_none() {
    let scene = render(&SceneOptions::default()).unwrap();
    let options = DepthOptions { readout: Readout::Cascade, ..Default::default() };
    let mut model = pipeline::shape::Model::default();
    let mut run = |lesion, options: &DepthOptions| {
        model.set_lesion(lesion).unwrap();
        model.run(&scene.image, Some(&scene.mask), options, &[], SILENT).unwrap()
    };
    let intact = run(DepthLesion::default(), &options);
    for (name, lesion) in each::<DepthLesion>() {
        let found = run(lesion, &options);
        let side = ["ketch", "groupingToEnergy", "integrationToGrouping"];
        let spared = side.iter().any(|part| name.contains(part));
        assert_ne!(found.depth, intact.depth, "{name}");
        assert_eq!(peak([&found.depth]) > 0.0, spared, "{name}");
        assert_eq!(found.notes == [NO_SIGNAL], !spared, "{name}");
        assert!(peak([&found.sketch, &found.slant_deg, &found.confidence]) <= 90.0);
    }
    assert_eq!(run(DepthLesion::default(), &options), intact);

    let cut = DepthLesion {
        grouping_to_energy: true,
        sketch_to_grouping: true,
        integration_to_grouping: true,
        ..Default::default()
    };
    let [cut, one_sweep] =
        [run(cut, &options), run(Default::default(), &DepthOptions { feedback: false, ..options })];
    assert_eq!(cut.sketch, one_sweep.sketch);
    let r = |depth| compare(Some(&scene.depth), depth, Some(&scene.mask), [None; 2]).unwrap();
    assert!(r(&cut.depth).correlation < r(&intact.depth).correlation);
}

#[test]
fn a_lesion_of_the_texture_gradient_silences_what_lies_after_it_and_nothing_before() {
    let (image, mut model) = (crossed_stripes(), pipeline::boundaries::Model::default());
    let mut run = |lesion, inhibition| {
        let options = BoundaryOptions { inhibition, ..Default::default() };
        model.set_lesion(lesion).unwrap();
        let stages = model.stages(&image, &options, SILENT).unwrap();
        (model.run(&image, &options, SILENT).unwrap().magnitude, stages)
    };
    for (name, lesion) in each::<BoundaryLesion>() {
        let (magnitude, of) = run(lesion, Inhibition::B);
        let active =
            [&of.simple, &of.thresholds, &of.inhibited, &of.gradient].map(|s| peak(s) > 0.0);
        let expected = match name.as_str() {
            "simple" | "imageToSimple" | "scales" => [false; 4],
            "thresholds" | "simpleToThresholds" => [true, false, true, true],
            "inhibited" | "simpleToInhibited" => [true, true, false, false],
            "gradient" | "inhibitedToGradient" => [true, true, true, false],
            _ => [true; 4],
        };
        assert_eq!((active, peak([&magnitude]) > 0.0), (expected, expected[3]), "{name}");
    }
    // Without its thresholds, model B is model C but for the gain 1 / (1 − α).
    let cut = BoundaryLesion { thresholds_to_inhibited: true, ..Default::default() };
    let [cut, control] = [run(cut, Inhibition::B).0, run(Default::default(), Inhibition::C).0];
    assert!(peak([&(cut - &control * 2.0).abs()]) < 1e-4 * peak([&control]));

    let lesion =
        BoundaryLesion { orientations: vec![90.0], scales: vec![1.0], ..Default::default() };
    for (entry, plane) in run(lesion, Inhibition::B).1.simple.iter().enumerate() {
        assert_eq!(peak([plane]) == 0.0, entry < 8 || entry % 8 == 5, "{entry}");
    }
}

#[test]
fn lees_boundary_needs_its_input_and_its_feedback_keeps_the_surfaces_apart() {
    let (image, mut model) = (crossed_stripes(), pipeline::segment::Model::default());
    let options = SegmentOptions { preset: Preset::Fitted, ..Default::default() };
    let mut run = |lesion| {
        let mut stages = Stages::default();
        model.set_lesion(lesion).unwrap();
        (model.run_in_stages((&image).into(), &options, Some(&mut stages), SILENT).unwrap(), stages)
    };
    for (name, lesion) in each::<SegmentLesion>() {
        let found = run(lesion).0;
        let spared = ["simpleToBoundary", "boundaryToSurface", "spread"].contains(&name.as_str());
        assert_eq!(peak([&found.line]) > 0.0, spared, "{name}");
        assert_eq!(found.notes == [NO_SIGNAL], !spared, "{name}");
    }
    let mut step = |lesion| {
        let level = &run(lesion).1.surface[8];
        level[[8, 18]] - level[[8, 13]]
    };
    let cut = SegmentLesion { boundary_to_surface: true, ..Default::default() };
    assert!(step(Default::default()) > 2.0 * step(cut));
}

#[test]
fn one_eye_cannot_tell_a_noisy_slant_from_its_opposite_and_no_input_declines() {
    let mut model = pipeline::stereo::Model::default();
    let mut run = |lesion, texture| {
        let shown = StereoPairOptions { texture, slant: 70.0, seed: 2, ..Default::default() };
        let pair = Renderer::default().render(&shown).unwrap();
        model.set_lesion(lesion).unwrap();
        let known = SlantOptions { texture, ..Default::default() };
        let found = model.estimate(pair.each_ref(), &known, SILENT).unwrap();
        assert!(found.density.iter().all(|density| density.is_finite()));
        found
    };
    let intact = run(StereoLesion::default(), Texture::Broadband);
    let one_eye = run(StereoLesion { right: true, ..Default::default() }, Texture::Broadband);
    assert!(intact.interval_deg[0] > 60.0 && one_eye.interval_deg[0] < -60.0);
    // What is left then responds hardly at all to these lines.
    let unseen =
        StereoLesion { orientations: vec![30.0, 60.0, 90.0, 120.0, 150.0], ..Default::default() };
    assert!(run(unseen, Texture::Grating).declined);
    let fine_alone =
        run(StereoLesion { scales: vec![2.0], ..Default::default() }, Texture::Broadband);
    assert!(!fine_alone.declined);
    for (name, lesion) in each::<StereoLesion>() {
        if !["left", "right"].iter().any(|eye| name.to_lowercase().contains(eye)) {
            let found = run(lesion, Texture::Grating);
            assert!(found.declined && found.interval_deg == [-90.0, 90.0], "{name}");
        }
    }
}

#[test]
fn a_scale_that_a_model_lacks_is_refused() {
    let lesion = StereoLesion { scales: vec![3.0], ..Default::default() };
    let message = pipeline::stereo::Model::default().set_lesion(lesion).unwrap_err().to_string();
    assert!(message.contains("scales") && message.contains("from 1 to 2"), "{message}");
}
