//! Figure from ground, and a surface for each object.

use crate::colour::grain;
use crate::crossed_stripes;
use cortexture::Plane;
use cortexture::depth::{Point, compare};
use cortexture::pipeline::mask::figure_ground;
use cortexture::pipeline::surfaces::Model;
use cortexture::progress::SILENT;
use cortexture::scores::overlap;
use cortexture::stimuli::scene::{Background, SceneOptions, SceneShape, render};

#[test]
fn a_body_is_found_on_plain_and_textured_grounds_and_in_a_photograph() {
    let base = SceneOptions::default();
    for (options, least) in [
        (base.clone(), 0.99),
        (SceneOptions { size: 700, element_size: 26.0, ..base.clone() }, 0.99),
        (
            SceneOptions {
                shading: 0.8,
                highlights: 0.5,
                noise: 0.03,
                compression: 0.4,
                ..base.clone()
            },
            0.97,
        ),
        (SceneOptions { background: Background::Textured, ..base }, 0.95),
    ] {
        let scene = render(&options).unwrap();
        let figure = figure_ground(&scene.image).unwrap();
        assert!(overlap(&figure.mask, &scene.mask) > least && figure.note.is_none(), "{options:?}");
    }
}

#[test]
fn a_body_is_found_on_a_ground_of_its_own_grey() {
    let scene = render(&Default::default()).unwrap();
    let paper = scene.image.iter().copied().fold(0.0, f32::max);
    let image = &scene.image * &scene.mask + (1.0 - &scene.mask) * paper;
    assert!(overlap(&figure_ground(&image).unwrap().mask, &scene.mask) > 0.96);
}

#[test]
fn a_faintly_textured_body_is_found_on_a_much_brighter_ground() {
    let scene = render(&Default::default()).unwrap();
    let image = (0.2 + 0.06 * &scene.image) * &scene.mask + (1.0 - &scene.mask);
    assert!(overlap(&figure_ground(&image).unwrap().mask, &scene.mask) > 0.98);
}

#[test]
fn a_large_rounded_body_is_found_though_its_border_is_faint() {
    let background = Background::Textured;
    let options = SceneOptions { element_size: 60.0, seed: 300, background, ..Default::default() };
    let scene = render(&SceneOptions { shape: SceneShape::Bump, ..options }).unwrap();
    assert!(overlap(&figure_ground(&scene.image).unwrap().mask, &scene.mask) > 0.9);
}

#[test]
fn with_no_figure_the_mask_is_the_frame_and_a_note_says_so() {
    let plane = render(&SceneOptions { shape: SceneShape::Plane, ..Default::default() }).unwrap();
    let blank = Plane::from_elem((32, 32), 0.4);
    for image in [plane.image, blank, crossed_stripes((32, 2048))] {
        let figure = figure_ground(&image).unwrap();
        assert!(figure.mask.iter().all(|&inside| inside == 1.0) && figure.note.is_some());
        let found = Model::default().run(&image, &Default::default(), &[], SILENT).unwrap();
        assert!(
            found.shape.notes[0].contains("each region") && found.shape.depth.sum().is_finite()
        );
    }
}

#[test]
fn a_mark_on_a_surface_is_no_figure_but_a_large_patch_of_the_same_kind_is() {
    let (surface, other) = (grain((300, 400), 2.0, 5), grain((300, 400), 1.0, 6));
    let covered = |radius: f32| {
        let image = Plane::from_shape_fn(surface.dim(), |(y, x)| {
            let inside = (y as f32 - 140.0).hypot(x as f32 - 220.0) < radius;
            if inside { other[[y, x]] } else { surface[[y, x]] }
        });
        figure_ground(&image).unwrap().mask.mean().unwrap()
    };
    assert_eq!(covered(28.0), 1.0);
    assert!((0.28..0.35).contains(&covered(110.0)));
}

#[test]
fn a_doubtful_mask_asks_for_a_click_and_one_surface_does_not() {
    let note = |image: &Plane| figure_ground(image).unwrap().note.unwrap();
    let mut field = grain((300, 400), 1.5, 7);
    assert!(!note(&field).to_lowercase().contains("click"));
    assert!(note(&crossed_stripes((200, 300))).contains("Click the one"));
    field.slice_mut(ndarray::s![..100, ..]).fill(0.9);
    assert!(note(&field).contains("click the object"));
}

#[test]
fn each_of_several_objects_gets_its_own_surface_and_its_own_flip() {
    let scene =
        render(&SceneOptions { shape: SceneShape::Objects, size: 400, ..Default::default() })
            .unwrap();
    let mut model = Model::default();
    let found = model.run(&scene.image, &Default::default(), &[], SILENT).unwrap();
    assert!(found.count == 3 && overlap(&found.shape.mask, &scene.mask) > 0.98);
    let agreement = |depth: &Plane, object: u32| {
        let mask = found.labels.mapv(|label| f32::from(label == object)) * &scene.mask;
        compare(Some(&scene.depth), depth, Some(&mask), [None; 2]).unwrap().correlation.unwrap()
    };
    assert!((1..=3).all(|object| agreement(&found.shape.depth, object) > 0.85));

    let second: Vec<_> =
        found.labels.indexed_iter().filter(|(_, label)| **label == 2).map(|(at, _)| at).collect();
    let mean = |of: fn(&(usize, usize)) -> usize| {
        (second.iter().map(of).sum::<usize>() / second.len()) as f32
    };
    let centre = Point { y: mean(|at| at.0), x: mean(|at| at.1) };
    let flipped =
        model.run(&scene.image, &Default::default(), &[centre], SILENT).unwrap().shape.depth;
    assert!(agreement(&flipped, 2) < agreement(&found.shape.depth, 2) - 0.1);
    assert!((agreement(&flipped, 1) - agreement(&found.shape.depth, 1)).abs() < 1e-3);
}
