//! The generated scenes, and the measure E.

use super::*;
use cortexture::depth::Point;
use cortexture::stimuli::scene::Background;
use ndarray::s;

#[test]
fn every_shape_takes_every_texture_at_the_ends_of_the_ranges() {
    for (index, &shape) in SceneShape::ALL.iter().enumerate() {
        for (other, &texture) in SceneTexture::ALL.iter().enumerate() {
            let (low, size) = ((index + other) % 2 == 0, 65);
            let (element_size, field_of_view, slant) =
                if low { (4.0, 0.0, 0.0) } else { (60.0, 90.0, 75.0) };
            let (shading, compression, background) = (1.0, 1.0, Background::Textured);
            let drawn = scene(SceneOptions {
                size,
                element_size,
                field_of_view,
                slant,
                shading,
                compression,
                background,
                ..options(shape, texture)
            });
            assert!(drawn.image.iter().all(|grey| (0.0..=1.0).contains(grey)));
            assert!(drawn.depth.iter().all(|depth| (0.0..1e4).contains(depth)));
            assert!(drawn.mask.sum() > 500.0, "{shape:?}");
        }
    }
}

#[test]
fn a_seed_fixes_the_picture_and_the_flat_control_keeps_its_outline() {
    let body = SceneOptions { size: 96, ..options(SceneShape::Wavy, SceneTexture::Dots) };
    assert!(scene(body.clone()) == scene(body.clone()));
    assert!(scene(body.clone()).image != scene(SceneOptions { seed: 2, ..body.clone() }).image);
    let flat = scene(SceneOptions { flat: true, ..body.clone() });
    assert!(flat.mask == scene(body).mask && relief(&flat.depth) == 0.0);
}

#[test]
fn the_folded_body_hides_part_of_itself_up_to_its_outline() {
    let Scene { depth, mask, .. } = scene(options(SceneShape::Folded, SceneTexture::Dots));
    let from_outline = cortexture::signal::morphology::euclidean::distance_inside(&mask);
    let steps = from_outline.indexed_iter().filter(|&((y, x), &distance)| {
        let step = |at| (depth[at] - depth[(y, x)]).abs() > 30.0;
        distance > 2.0 && (step((y - 1, x)) || step((y, x - 1)))
    });
    let distances: Vec<f32> = steps.map(|step| *step.1).collect();
    assert!(distances.iter().any(|&d| d < 4.0) && distances.iter().any(|&d| d > 50.0));
}

#[test]
fn a_sheet_is_tallest_where_it_is_nearest() {
    for (shape, convex) in [(SceneShape::ConvexSheet, true), (SceneShape::ConcaveSheet, false)] {
        let Scene { depth, mask, .. } = scene(options(shape, SceneTexture::Dots));
        assert_eq!(depth[[150, 150]] < depth[[150, 60]], convex);
        assert_eq!(mask.column(150).sum() > mask.column(60).sum(), convex);
    }
}

#[test]
fn a_plane_squeezes_its_texture_by_the_cosine_of_its_slant() {
    for texture in ISOTROPIC {
        let plane = SceneOptions {
            slant: 60.0,
            field_of_view: 0.0,
            element_size: 20.0,
            ..options(SceneShape::Plane, texture)
        };
        let Scene { image, depth, .. } = scene(plane);
        let down = (&image.slice(s![1.., ..]) - &image.slice(s![..-1, ..])).abs().sum();
        let across = (&image.slice(s![.., 1..]) - &image.slice(s![.., ..-1])).abs().sum();
        assert!((across / down - 0.5).abs() < 0.06, "{texture:?}: {}", across / down);
        assert!((depth[[100, 0]] - depth[[200, 0]] - 100.0 * 3_f32.sqrt()).abs() < 0.1);
    }
}

#[test]
fn the_error_ignores_scale_and_offset_and_matches_a_worked_example() {
    let ramp = Plane::from_shape_fn((32, 33), |(_, x)| x as f32);
    let against = |depth: &Plane, section| compare(Some(&ramp), depth, None, section).unwrap();
    assert!(against(&(&ramp * 3.0 + 7.0), [None; 2]).error.unwrap() < 1e-3);
    // Heights x/32 against 1 − x/32: Σ|2x − 32| / Σx = 544 / 528.
    let reversed = against(&-&ramp, [None; 2]);
    assert!((reversed.error.unwrap() - 100.0 * 544.0 / 528.0).abs() < 1e-2);
    assert!((reversed.section_error.unwrap() - reversed.error.unwrap()).abs() < 1e-2);
    assert!(reversed.correlation.unwrap() < -0.9999);
    let column = [0.5, 10.5].map(|y| Some(Point { x: 8.5, y }));
    assert_eq!(against(&ramp, column).recovered, [0.75; 11]);
}

#[test]
fn scores_are_absent_without_a_truth_that_has_relief() {
    let ramp = Plane::from_shape_fn((32, 33), |(_, x)| x as f32);
    for truth in [None, Some(&Plane::zeros((32, 33)))] {
        let found = compare(truth, &ramp, None, [None; 2]).unwrap();
        assert_eq!((found.error, found.correlation, found.section_error), (None, None, None));
        assert_eq!(found.recovered.len(), 33);
    }
    let wrong = compare(Some(&Plane::zeros((40, 40))), &ramp, None, [None; 2]);
    assert!(wrong.unwrap_err().to_string().contains("40 × 40"));
}
