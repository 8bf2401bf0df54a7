//! Our read-out, against the true depth of generated scenes.

use super::*;
use SceneShape::{Bump, Cylinder, Hemisphere, Terraces, Wavy};
use SceneTexture::{Brick, Cloth, Contours, Dots, Elongated, Noise};
use cortexture::depth::Point;
use cortexture::signal::filters::resample::resize;
use ndarray::s;

fn refined(scene: &Scene) -> Estimate {
    run(scene, &DepthOptions::default())
}

fn assert_close(options: SceneOptions, most_error: f32, least_correlation: f32) {
    let scene = scene(options.clone());
    let (error, correlation) = score(&scene, &refined(&scene).depth);
    assert!(
        error < most_error && correlation > least_correlation,
        "E {error}, r {correlation}: {options:?}"
    );
}

#[test]
fn recovers_bodies_under_every_texture_that_has_elements_or_lines() {
    for texture in ISOTROPIC {
        for shape in [Bump, Wavy, Terraces] {
            assert_close(options(shape, texture), 12.0, 0.97);
        }
    }
    assert_close(options(Wavy, Elongated), 12.0, 0.97);
    assert_close(options(Wavy, Contours), 12.0, 0.97);
}

#[test]
fn a_cylinder_keeps_its_straight_axis() {
    assert_close(options(Cylinder, Contours), 12.0, 0.98);
    assert_close(options(Cylinder, Dots), 15.0, 0.93);
}

#[test]
fn depth_is_in_pixels_and_tilt_points_downhill() {
    let scene = scene(options(Bump, Noise));
    let found = refined(&scene);
    assert!((0.7..1.3).contains(&(relief(&found.depth) / relief(&scene.depth))));
    let (mut slants, mut tilts) = (Vec::new(), Vec::new());
    for (y, x) in (70..230).flat_map(|y| (70..230).map(move |x| (y, x))) {
        let right = scene.depth[[y, x + 1]] - scene.depth[[y, x - 1]];
        let up = scene.depth[[y - 1, x]] - scene.depth[[y + 1, x]];
        let slant = (right.hypot(up) / 2.0).atan().to_degrees();
        slants.push((slant - found.slant_deg[[y, x]]).abs());
        if slant > 35.0 {
            let off = up.atan2(right).to_degrees() - found.tilt_deg[[y, x]];
            tilts.push(((off + 90.0).rem_euclid(180.0) - 90.0).abs());
        }
    }
    assert!(mean(slants) < 10.0 && mean(tilts) < 10.0);
}

#[test]
fn the_size_of_the_elements_and_of_the_picture_hardly_matters() {
    assert_close(SceneOptions { element_size: 4.0, ..options(Bump, Noise) }, 12.0, 0.98);
    assert_close(
        SceneOptions { element_size: 60.0, size: 1000, ..options(Bump, Dots) },
        12.0,
        0.98,
    );
    let small = scene(options(Wavy, Dots));
    let [image, mask, depth] =
        [&small.image, &small.mask, &small.depth].map(|p| resize(p, (900, 900)));
    let large = resize(&refined(&Scene { image, mask, depth }).depth, (300, 300));
    assert!(score(&small, &large).1 > 0.97);
}

#[test]
fn withstands_shading_highlights_noise_and_compression() {
    let (shading, highlights, noise, compression) = (0.6, 0.6, 0.04, 0.15);
    assert_close(
        SceneOptions { shading, highlights, noise, compression, ..options(Wavy, Dots) },
        15.0,
        0.97,
    );
}

#[test]
fn flat_textures_come_out_flat_however_directional() {
    for texture in [Dots, Noise, Elongated, Contours, Brick, Cloth] {
        let found = refined(&scene(SceneOptions { flat: true, ..options(Bump, texture) }));
        assert!(relief(&found.depth) < 3.0, "{texture:?}");
        assert!(!found.notes.is_empty());
    }
}

#[test]
fn finds_an_off_centre_summit_with_no_outline_in_view() {
    let whole = scene(SceneOptions { size: 700, ..options(Bump, Dots) });
    let (y, x) = summit(&whole.depth, &whole.mask);
    let start = |at: usize| if at < 350 { at - 60 } else { at - 190 };
    let crop = |plane: &Plane| {
        plane.slice(s![start(y)..start(y) + 250, start(x)..start(x) + 250]).to_owned()
    };
    let part =
        Scene { image: crop(&whole.image), mask: crop(&whole.mask), depth: crop(&whole.depth) };
    assert!(part.mask.iter().all(|&inside| inside == 1.0));
    assert!(score(&part, &refined(&part).depth).1 > 0.95);
}

#[test]
fn a_ridge_is_not_read_as_a_step_for_rising_toward_a_chance_summit() {
    assert_close(SceneOptions { seed: 303, ..options(SceneShape::ConvexBell, Dots) }, 30.0, 0.97);
}

#[test]
fn the_change_of_size_tells_a_concave_bell_from_a_convex_one() {
    for texture in ISOTROPIC {
        for shape in [SceneShape::ConcaveBell, SceneShape::ConvexBell] {
            assert_close(options(shape, texture), 35.0, 0.93);
        }
    }
}

#[test]
fn an_inclined_corrugation_keeps_its_incline() {
    assert_close(options(SceneShape::Corrugation, Dots), 8.0, 0.98);
}

#[test]
fn contour_lines_are_known_as_such_on_terraces_too() {
    for shape in [Wavy, Terraces] {
        let scene = scene(options(shape, Contours));
        let (found, reading) = read(&scene);
        assert_eq!(reading.surface, SurfaceKind::Contours);
        assert!(score(&scene, &found.depth).1 > 0.95, "{shape:?}");
    }
}

#[test]
fn confidence_falls_where_the_texture_is_missing() {
    let mut scene = scene(options(Bump, Dots));
    scene.image.slice_mut(s![110..190, 60..140]).fill(0.7);
    let confidence = refined(&scene).confidence;
    assert!(confidence[[150, 100]] < 0.3 && confidence[[150, 210]] > 0.6);
}

fn flipped(scene: &Scene, places: &[(usize, usize)]) -> Plane {
    let flips: Vec<_> = places.iter().map(|&(y, x)| Point { x: x as f32, y: y as f32 }).collect();
    let found =
        Model::default().run(&scene.image, Some(&scene.mask), &Default::default(), &flips, SILENT);
    found.unwrap().depth
}

#[test]
fn a_flip_turns_a_hemisphere_into_a_bowl_and_a_second_undoes_it() {
    let scene = scene(options(Hemisphere, Dots));
    let (y, x) = summit(&scene.depth, &scene.mask);
    assert!(score(&scene, &flipped(&scene, &[(y, x)])).1 < -0.95);
    assert_eq!(flipped(&scene, &[(y, x), (y + 9, x)]), flipped(&scene, &[]));
}

#[test]
fn a_flip_leaves_other_objects_as_they_were() {
    let scene = scene(options(SceneShape::Objects, Dots));
    let before = flipped(&scene, &[]);
    let top = summit(&before, &scene.mask);
    let change = flipped(&scene, &[top]) - &before;
    let parts = cortexture::signal::morphology::components::components(&scene.mask).0;
    let others =
        change.indexed_iter().filter(|(at, _)| scene.mask[*at] > 0.5 && parts[*at] != parts[top]);
    let others: Vec<f32> = others.map(|(_, change)| *change).collect();
    let shift = mean(others.iter().copied());
    assert!(mean(others.iter().map(|change| (change - shift).abs())) < 0.5);
    assert!(change[top] - shift > 20.0);
}

#[test]
fn a_body_in_a_very_fine_texture_is_not_turned_inside_out() {
    for (shape, size) in [(SceneShape::Bump, 700), (SceneShape::Hemisphere, 800)] {
        let scene = scene(SceneOptions { shape, size, ..Default::default() });
        assert!(score(&scene, &read(&scene).0.depth).1 > 0.95, "{shape:?}");
    }
}
