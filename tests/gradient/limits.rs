//! Blank, tiny, elongated and huge images, and options at the ends of their ranges.

use crate::run;
use cortexture::Plane;
use cortexture::gradient::{BoundaryOptions, Inhibition, Profile};
use cortexture::pipeline::boundaries::Model;
use cortexture::progress::SILENT;
use cortexture::signal::random::{seeded, white_noise};
use cortexture::stimuli::bands::Bands;
use cortexture::stimuli::micropatterns::Micropattern;
use cortexture::stimuli::pairs::{PairOptions, texture_pair};

/// Noise on the first half of the longer side, and plain grey on the rest.
fn half_noise((rows, cols): (usize, usize)) -> Plane {
    let noise = white_noise((rows, cols), &mut seeded(8, 0));
    Plane::from_shape_fn((rows, cols), |(y, x)| {
        let textured = if rows > cols { 2 * y < rows } else { 2 * x < cols };
        if textured { f32::from(noise[[y, x]] > 0.0) } else { 0.5 }
    })
}

#[test]
fn a_blank_image_has_no_gradient() {
    for level in [0.0, 0.3, 1.0] {
        let found = run(&Plane::from_elem((40, 50), level), &Default::default());
        assert!(found.magnitude.iter().chain(&found.ridges).all(|&value| value == 0.0));
        assert!(!Profile::new(&found.magnitude).central);
        assert!(found.note(12.0).unwrap().contains("no texture"));
    }
}

#[test]
fn tiny_odd_and_elongated_images_peak_at_their_boundary() {
    for (rows, cols) in [(32, 32), (33, 47), (32, 2048), (2047, 35)] {
        let options = BoundaryOptions { sigma: 6.0, ..Default::default() };
        let magnitude = run(&half_noise((rows, cols)), &options).magnitude;
        assert_eq!(magnitude.dim(), (rows, cols));
        let profile = magnitude.sum_axis(ndarray::Axis(usize::from(rows > cols)));
        let peak = (0..profile.len()).max_by(|&a, &b| profile[a].total_cmp(&profile[b])).unwrap();
        assert!(peak.abs_diff(profile.len() / 2) <= 6, "{rows} × {cols}: {peak}");
    }
}

#[test]
fn an_image_too_small_for_its_pools_says_so() {
    let found = run(&half_noise((40, 50)), &Default::default());
    assert!(found.note(12.0).unwrap().contains("pooling width") && found.note(8.0).is_none());
}

#[test]
fn the_ends_of_every_range_give_finite_maps() {
    for (pixels_per_degree, sample_radius, sigma, inhibition) in [
        (16.0, 8.0, 48.0, Inhibition::A),
        (64.0, 8.0, 4.0, Inhibition::B),
        (64.0, 0.0, 48.0, Inhibition::C),
        (16.0, 0.0, 4.0, Inhibition::D),
    ] {
        let options =
            BoundaryOptions { pixels_per_degree, sample_radius, sigma, inhibition, threshold: 0.0 };
        let found = run(&half_noise((32, 804)), &options);
        assert!(found.magnitude.iter().all(|value| value.is_finite()) && found.ridges.sum() > 0.0);
    }
}

#[test]
fn every_element_stays_within_black_and_white_when_crowded() {
    for (&left, &bands) in Micropattern::ALL.iter().zip(Bands::ALL.iter().cycle()) {
        let crowded = PairOptions {
            element_size: 24.0,
            line_width: 3.0,
            spacing: 8.0,
            jitter: 8.0,
            ..Default::default()
        };
        let image = texture_pair(&PairOptions { left, bands, size: 65, ..crowded }).unwrap();
        assert!(image.iter().all(|value| (0.0..=1.0).contains(value)) && image.std(0.0) > 0.0);
    }
}

#[test]
fn refusals_name_their_cause() {
    let (mut model, image) = (Model::default(), Plane::zeros((32, 32)));
    let narrow = BoundaryOptions { sigma: 0.0, ..Default::default() };
    let three = PairOptions { left_strokes: vec![0.0; 3], ..Default::default() };
    for (error, hint) in [
        (model.run(&Plane::zeros((8, 300)), &Default::default(), SILENT).err(), "at least 32"),
        (model.run(&image, &narrow, SILENT).err(), "sigma"),
        (model.channel(&image, 192, &Default::default(), SILENT).err(), "0 to 191"),
        (texture_pair(&three).err(), "leftStrokes"),
    ] {
        assert!(error.unwrap().to_string().contains(hint), "{hint}");
    }
}
