//! Masks from clicks.

use crate::colour::{grain, tinted};
use cortexture::depth::Point;
use cortexture::pipeline::mask::{Click, Figure, Masks};
use cortexture::progress::SILENT;
use cortexture::regions::{Labels, Picture};
use cortexture::scores::overlap;
use cortexture::signal::morphology::components::components;
use cortexture::signal::morphology::euclidean::distance_inside;
use cortexture::stimuli::scene::{Background, SceneOptions, SceneShape, SceneTexture, render};
use cortexture::{Plane, Result};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn add(x: f32, y: f32) -> Click {
    Click { point: Point { x, y }, remove: false }
}

fn remove(x: f32, y: f32) -> Click {
    Click { point: Point { x, y }, remove: true }
}

fn click(image: &Plane, clicks: &[Click]) -> Result<Figure> {
    Masks::default().clicked(image.into(), clicks, SILENT)
}

/// A click on a pixel that is `depth` pixels inside a mask.
fn inside(mask: &Plane, depth: f32) -> Click {
    let depths = distance_inside(mask);
    let ((y, x), _) = depths.indexed_iter().find(|(_, found)| **found >= depth).unwrap();
    add(x as f32, y as f32)
}

#[test]
fn a_click_on_the_middle_or_the_squeezed_rim_selects_the_whole_body() {
    let base = SceneOptions::default();
    for options in [
        base.clone(),
        SceneOptions {
            shape: SceneShape::Cylinder,
            texture: SceneTexture::Contours,
            ..base.clone()
        },
        SceneOptions { shading: 0.8, noise: 0.03, background: Background::Textured, ..base },
    ] {
        let (scene, mut masks) = (render(&options).unwrap(), Masks::default());
        for depth in [8.0, 60.0] {
            let found = masks.clicked((&scene.image).into(), &[inside(&scene.mask, depth)], SILENT);
            assert!(overlap(&found.unwrap().mask, &scene.mask) > 0.94, "{options:?}");
        }
    }
}

#[test]
fn a_click_selects_one_of_several_objects_or_their_ground() {
    let scene = render(&SceneOptions { shape: SceneShape::Objects, ..Default::default() }).unwrap();
    let (pieces, areas) = components(&scene.mask);
    assert_eq!(areas.len(), 4);
    let mut masks = Masks::default();
    for piece in 0..4 {
        let truth = pieces.mapv(|label| f32::from(label == piece));
        let found = masks.clicked((&scene.image).into(), &[inside(&truth, 20.0)], SILENT).unwrap();
        assert!(overlap(&found.mask, &truth) > 0.95, "piece {piece}");
    }
}

#[test]
fn clicks_add_and_remove_regions_of_colour_in_order() {
    let grey = grain((240, 360), 1.5, 3);
    let bands = Labels::from_shape_fn(grey.dim(), |(_, x)| x as u32 / 120);
    let picture = Picture { grey: &grey, chroma: Some(&tinted(&grey, &bands)) };
    let mut masks = Masks::default();
    let [left, middle, right] = [60.0, 180.0, 300.0];
    for (clicks, wanted) in [
        (vec![add(left, 120.0)], [1.0, 0.0, 0.0]),
        (vec![add(left, 120.0), add(middle, 120.0)], [1.0, 1.0, 0.0]),
        (vec![add(left, 120.0), add(right, 120.0), remove(left, 120.0)], [0.0, 0.0, 1.0]),
        (vec![remove(middle, 120.0)], [1.0, 0.0, 1.0]),
    ] {
        let found = masks.clicked(picture, &clicks, SILENT).unwrap();
        let truth = bands.mapv(|band| wanted[band as usize]);
        assert!(overlap(&found.mask, &truth) > 0.96 && found.note.is_none(), "{clicks:?}");
    }
    let control = masks.clicked((&grey).into(), &[add(middle, 120.0)], SILENT).unwrap();
    assert!(
        control.mask.sum() == grey.len() as f32 && control.note.unwrap().contains("No outline")
    );
}

#[test]
fn a_removal_inside_a_selected_object_takes_only_a_part_of_it() {
    let scene = render(&Default::default()).unwrap();
    let top = inside(&scene.mask, 20.0).point;
    let mask = click(&scene.image, &[add(150.0, 170.0), remove(top.x, top.y)]).unwrap().mask;
    assert_eq!((mask[[170, 150]], mask[[top.y as usize, top.x as usize]]), (1.0, 0.0));
    assert!((0.5..0.99).contains(&overlap(&mask, &scene.mask)));
}

#[test]
fn bad_points_and_an_empty_selection_are_refused() {
    let image = grain((40, 50), 1.0, 4);
    let refusal = |clicks: &[Click]| click(&image, clicks).unwrap_err().to_string();
    for bad in [add(-1.0, 5.0), add(5.0, 41.0), add(f32::NAN, 5.0), remove(5.0, f32::INFINITY)] {
        assert!(refusal(&[add(5.0, 5.0), bad]).contains("within the 50 × 40 px image"));
    }
    assert!(refusal(&[]).contains("nothing selected"));
    assert!(refusal(&[add(25.0, 20.0), remove(25.0, 20.0)]).contains("nothing selected"));
    assert!(click(&image, &[add(50.0, 40.0)]).is_ok());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn one_click_on_any_picture_selects_something_there(
        (seed, rows, cols, block) in (any::<u32>(), 32..150_usize, 32..150_usize, 1..90_usize),
        (down, right) in (0.0..=1.0_f32, 0.0..=1.0_f32),
    ) {
        let grey = grain((rows, cols), 1.0, seed);
        let hues = Labels::from_shape_fn((rows, cols), |(y, x)| (y / block + 2 * (x / block)) as u32 % 4);
        let picture = Picture { grey: &grey, chroma: Some(&tinted(&grey, &hues)) };
        let (x, y) = (right * (cols - 1) as f32, down * (rows - 1) as f32);
        let mask = Masks::default().clicked(picture, &[add(x, y)], SILENT).unwrap().mask;
        prop_assert!(distance_inside(&(1.0 - mask))[[y as usize, x as usize]] <= 2.0);
    }
}
