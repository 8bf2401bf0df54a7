//! Our read-out on uneven textures in perspective, with blur, noise and uneven light.

use super::camera::{COLS, FOCAL_PX, Form, Material, ROWS, photograph, sheet};
use super::*;
use Material::{Brick, Gravel, Stripes};
use cortexture::depth::{FrontView, FrontViewOptions};
use cortexture::signal::filters::resample::{resize, to_cells};
use ndarray::s;

fn photo(form: Form, material: Material, seed: u32) -> Scene {
    photograph(form, &sheet(material, seed), seed)
}

fn angle_between(a_deg: f32, b_deg: f32) -> f32 {
    ((a_deg - b_deg + 180.0).rem_euclid(360.0) - 180.0).abs()
}

/// Ceilings are among them, so "farther is higher up" would fail.
#[test]
fn a_wall_or_a_floor_comes_out_as_a_plane_with_its_slant_and_tilt() {
    for (seed, material) in [(1, Gravel), (2, Brick)] {
        let sheet = sheet(material, seed);
        for (slant, tilt) in [(50.0, 90.0), (40.0, 180.0), (45.0, 270.0), (35.0, 25.0)] {
            let scene = photograph(Form::Plane(slant, tilt), &sheet, seed);
            let (found, reading) = read(&scene);
            let case = format!("{material:?} at {slant}, {tilt}: {reading:?}");
            let pose = reading.pose.expect(&case);
            assert!(score(&scene, &found.depth).1 > 0.97, "{case}");
            assert!(
                angle_between(pose.tilt_deg, tilt) < 8.0 && (pose.slant_deg - slant).abs() < 10.0,
                "{case}"
            );
            assert!(reading.confidence > 0.7 && found.notes.is_empty(), "{case}");
        }
    }
}

#[test]
fn the_same_materials_seen_from_the_front_have_no_relief() {
    for (seed, material) in [(1, Gravel), (2, Brick)] {
        let (found, reading) = read(&photo(Form::Plane(0.0, 0.0), material, seed));
        assert!(relief(&found.depth) < 3.0, "{material:?}: {reading:?}");
    }
}

/// The mask is a window within the body, so its outline gives nothing away.
#[test]
fn a_pillar_and_a_ball_come_out_round_by_their_texture_alone() {
    for (seed, material) in [(4, Gravel), (5, Brick)] {
        for (form, margin) in [(Form::Pillar(220.0), 0), (Form::Ball(400.0), 25)] {
            let mut scene = photo(form, material, seed);
            let window = s![margin..ROWS - margin, 25..COLS - 25];
            assert!(scene.mask.slice(window).iter().all(|&inside| inside == 1.0));
            scene.mask.fill(0.0);
            scene.mask.slice_mut(window).fill(1.0);
            let (found, reading) = read(&scene);
            let correlation = score(&scene, &found.depth).1;
            assert!(correlation > 0.85, "{material:?}, {form:?}: r {correlation}, {reading:?}");
        }
    }
}

#[test]
fn striped_cloth_does_not_pass_for_contour_lines() {
    let sheet = sheet(Stripes, 6);
    for form in
        [Form::Plane(45.0, 0.0), Form::Plane(45.0, 60.0), Form::Pillar(220.0), Form::Ball(400.0)]
    {
        let scene = photograph(form, &sheet, 6);
        let (found, reading) = read(&scene);
        let correlation = score(&scene, &found.depth).1;
        assert_ne!(reading.surface, SurfaceKind::Contours, "{form:?}");
        assert!(correlation > 0.8, "{form:?}: r {correlation}, {reading:?}");
    }
}

#[test]
fn a_picture_that_cannot_be_read_says_why() {
    let good = photo(Form::Plane(50.0, 90.0), Gravel, 7);
    let doubt = |scene: &Scene| {
        let (found, reading) = read(scene);
        assert_eq!(reading.doubt.is_some(), reading.confidence < 0.5);
        assert_eq!(reading.doubt, reading.doubt.and(found.notes.last().map(String::as_str)));
        reading.doubt.unwrap_or_default()
    };
    assert_eq!(doubt(&good), "");

    let mut patchwork = photo(Form::Plane(0.0, 0.0), Gravel, 7);
    let others = [Brick, Stripes].map(|material| photo(Form::Plane(0.0, 0.0), material, 7).image);
    for ((y, x), grey) in patchwork.image.indexed_iter_mut() {
        let piece = y / 60 + 2 * (x / 64);
        let material = others.get(piece % 3).map_or(*grey, |other| other[[y, x]]);
        *grey = 0.5 + (material - 0.5) * [1.0, 0.4][piece % 2];
    }
    assert!(doubt(&patchwork).contains("several materials"));

    let crop = |plane: &Plane| plane.slice(s![100..156, 100..156]).to_owned();
    let small =
        Scene { image: crop(&good.image), mask: crop(&good.mask), depth: crop(&good.depth) };
    assert!(doubt(&small).contains("few pixels"));
}

#[test]
fn frames_that_differ_only_in_their_noise_and_light_give_one_shape() {
    let sheet = sheet(Gravel, 8);
    for form in [Form::Plane(35.0, 120.0), Form::Pillar(260.0)] {
        let frames = [1, 2, 3, 4].map(|seed| photograph(form, &sheet, seed));
        let first = Scene { depth: read(&frames[0]).0.depth, ..frames[0].clone() };
        for frame in &frames[1..] {
            assert!(score(&first, &read(frame).0.depth).1 > 0.95, "{form:?}");
        }
    }
}

#[test]
fn the_view_from_the_front_undoes_the_slant_that_was_found() {
    let scene = photo(Form::Plane(45.0, 70.0), Gravel, 9);
    let pose = read(&scene).1.pose.unwrap();
    let relief_left = |slant: f32| {
        let options =
            FrontViewOptions { slant, tilt: pose.tilt_deg, focal_length: Some(pose.focal_px) };
        let view = FrontView::new(&scene.image, Some(&scene.mask), &options).unwrap();
        // At full size the far end is enlarged and so blurred, which would itself pass for a slant.
        let image = to_cells(&view.of(&scene.image), 2);
        let mask = to_cells(&view.mask(), 2).mapv(f32::floor);
        relief(&read(&Scene { depth: mask.clone(), image, mask }).0.depth)
    };
    assert!(relief_left(pose.slant_deg) < 0.25 * relief_left(0.0));
}

#[test]
fn the_view_from_the_front_gives_a_disc_back_its_shape() {
    let disc = Plane::from_shape_fn((90, 90), |(y, x)| {
        f32::from((x as f32 - 44.5).hypot(y as f32 - 44.5) < 9.0)
    });
    let scene = photograph(Form::Plane(55.0, 30.0), &resize(&disc, (900, 900)), 1);
    let mask = scene.image.mapv(|grey| f32::from(grey > 0.4));
    let roundness = |slant| {
        let options = FrontViewOptions { slant, tilt: 30.0, focal_length: Some(FOCAL_PX) };
        let front = FrontView::new(&scene.image, Some(&mask), &options).unwrap().mask();
        front.sum() / (front.nrows().max(front.ncols()) as f32 / 2.0).powi(2) / std::f32::consts::PI
    };
    assert!((roundness(55.0) - 1.0).abs() < 0.05 && roundness(0.0) < 0.8);
    let beyond = FrontViewOptions { slant: 89.0, tilt: 0.0, focal_length: Some(50.0) };
    let right = Plane::from_shape_fn(mask.dim(), |(_, x)| f32::from(x > 300));
    let refusal = FrontView::new(&scene.image, Some(&right), &beyond).err().unwrap();
    assert!(refusal.to_string().contains("horizon"));
}
