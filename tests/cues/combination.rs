//! The cues together.

use super::*;
use cortexture::stimuli::scene::two_eyes::Bulge;

fn from(distance_cm: f32, mut options: StereoSceneOptions) -> (StereoScene, StereoShape) {
    options.eyes.distance_cm = distance_cm;
    let scene = render(&options).unwrap();
    let found = try_run([&scene.left, &scene.right, &scene.mask], Cue::ALL, &options.eyes);
    (scene, found.unwrap())
}

#[test]
fn from_afar_the_weight_passes_to_texture_and_disparity_still_gives_the_sign() {
    let mut dent = options(SceneShape::Bump, SceneTexture::Dots);
    dent.disparity.relief = Bulge::Dent;
    let weights = [50.0, 300.0, 1000.0].map(|distance| {
        let (scene, found) = from(distance, dent.clone());
        assert!(score(&scene, &found.cues[0].relief.depth).0 < -0.95);
        assert!(found.reversed && score(&scene, &found.relief.depth).0 > 0.98, "{distance} cm");
        assert!((found.cues.iter().map(|cue| cue.mean_weight).sum::<f32>() - 1.0).abs() < 1e-3);
        found.cues[0].mean_weight
    });
    assert!(weights.is_sorted() && weights[0] < 0.05 && weights[2] > 0.7, "{weights:?}");
}

#[test]
fn in_a_conflict_the_relief_is_the_weighted_mean() {
    let mut conflict = options(SceneShape::Bump, SceneTexture::Dots);
    conflict.disparity.disparity_gain = 0.3;
    let (scene, found) = from(400.0, conflict);
    let size = |depth| score(&scene, depth).1;
    let mean: f32 = found.cues.iter().map(|cue| cue.mean_weight * size(&cue.relief.depth)).sum();
    let (texture, combined) = (size(&found.cues[0].relief.depth), size(&found.relief.depth));
    assert!(1.3 < combined && combined < texture - 0.3, "{combined}, {texture}");
    assert!((combined / mean - 1.0).abs() < 0.1, "{combined}, {mean}");
}

#[test]
fn noise_costs_disparity_its_reliability() {
    let deviation = |noise| {
        let mut options = options(SceneShape::Bump, SceneTexture::Noise);
        options.scene.noise = noise;
        run(&render(&options).unwrap(), &[Cue::Orientation]).cues[0].slant_sd_deg
    };
    assert!(deviation(0.1) > 1.3 * deviation(0.0));
}

#[test]
fn a_step_within_one_mask_is_kept_at_its_height() {
    let mut options = options(SceneShape::Objects, SceneTexture::Dots);
    options.scene.background = cortexture::stimuli::scene::Background::Textured;
    let scene = render(&options).unwrap();
    let whole = StereoScene { mask: Plane::ones(scene.mask.dim()), ..scene.clone() };
    let found = run(&whole, Cue::ALL);
    let (r, size) = score(&scene, &found.relief.depth);
    assert!(r > 0.95 && (size - 1.0).abs() < 0.1, "{r}, {size}");
    assert!(score(&scene, &found.cues[1].relief.depth).1 < 0.7);
}

#[test]
fn kept_measurements_are_reused_and_change_no_result() {
    let (scene, mut model) = (wavy(), Model::default());
    let labels = &of_mask(Some(&scene.mask), &scene.left).unwrap();
    let mut stages = |right, cues: &[Cue], distance_cm| {
        let (stages, eyes) =
            (std::cell::RefCell::new(vec![]), EyesOptions { distance_cm, ..Default::default() });
        let pair = Pair { left: &scene.left, right, labels };
        let found = model.run(pair, cues, &eyes, &|stage, _| stages.borrow_mut().push(stage));
        assert!(found == try_run([&scene.left, right, &scene.mask], cues, &eyes));
        stages.into_inner()
    };
    assert_eq!(stages(&scene.right, Cue::ALL, 50.0).len(), 4);
    assert_eq!(stages(&scene.right, &[Cue::Position, Cue::Texture], 80.0), ["combining"]);
    assert_eq!(stages(&scene.left, Cue::ALL, 50.0), ["position disparity", "combining"]);
}
