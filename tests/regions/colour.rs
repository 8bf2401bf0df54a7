//! Regions and masks that differ only in colour. The same picture in grey is the control.

use cortexture::Plane;
use cortexture::membranes::{Preset, SegmentOptions};
use cortexture::pipeline::mask::Masks;
use cortexture::pipeline::{segment, surfaces};
use cortexture::progress::SILENT;
use cortexture::regions::{Chroma, Labels, Picture};
use cortexture::scores::{adjusted_rand, overlap};
use cortexture::signal::filters::gaussian::{Border, blur};
use cortexture::signal::random::{seeded, white_noise};
use cortexture::stimuli::mosaic::{MosaicOptions, render};

/// Offsets of red, green and blue that leave the luma as it is.
const HUES: [[f32; 3]; 4] =
    [[24.0, -7.1, 0.0], [-24.0, 7.1, 0.0], [0.0, -3.0, 30.0], [0.0, 3.0, -30.0]];

pub fn grain(shape: (usize, usize), sigma: f32, seed: u32) -> Plane {
    let noise = blur(&white_noise(shape, &mut seeded(seed, 0)), sigma, Border::Mirror);
    noise.mapv(|value| 0.5 + 0.25 * (3.0 * sigma * value).tanh())
}

/// The grey, with a hue for each label.
pub fn tinted(grey: &Plane, labels: &Labels) -> Chroma {
    let pixel = |(grey, &label): (&f32, &u32)| {
        let [red, green, blue] = HUES[label as usize].map(|hue| (255.0 * grey + hue).round() as u8);
        [red, green, blue, 255]
    };
    let bytes: Vec<u8> = grey.iter().zip(labels).flat_map(pixel).collect();
    Chroma::from_rgba(&bytes, grey.dim()).unwrap().unwrap()
}

fn layout(seed: u32) -> Labels {
    render(&MosaicOptions { seed, regions: 4, ..Default::default() }).unwrap().labels
}

#[test]
fn regions_of_one_texture_are_told_apart_by_colour_at_any_wavelength() {
    let grey = grain((256, 256), 1.5, 1);
    // One model serves every call, so a cache that ignored colour would fail.
    let mut model = segment::Model::default();
    for (seed, wavelength) in [(1, 4), (2, 4), (3, 6)] {
        let (truth, options) = (layout(seed), SegmentOptions { wavelength, ..Default::default() });
        let picture = Picture { grey: &grey, chroma: Some(&tinted(&grey, &truth)) };
        let found = model.run_in_colour(picture, &options, SILENT).unwrap();
        assert!(adjusted_rand(&found.labels, &truth).unwrap() > 0.95, "seed {seed}");
        assert_eq!(model.run(&grey, &options, SILENT).unwrap().region_count, 1);
    }
}

#[test]
fn a_picture_whose_grey_is_blank_is_still_divided() {
    let (grey, truth) = (Plane::from_elem((256, 256), 0.5), layout(4));
    let run = |labels: &Labels| {
        let picture = Picture { grey: &grey, chroma: Some(&tinted(&grey, labels)) };
        segment::Model::default().run_in_colour(picture, &Default::default(), SILENT).unwrap()
    };
    let found = run(&truth);
    assert!(adjusted_rand(&found.labels, &truth).unwrap() > 0.95 && found.notes.is_empty());
    assert!(run(&Labels::zeros(truth.dim())).notes[0].contains("no texture"));
}

#[test]
fn colour_leaves_lees_model_as_it_is() {
    let grey = render(&Default::default()).unwrap().image;
    let picture = Picture { grey: &grey, chroma: Some(&tinted(&grey, &layout(5))) };
    let options = SegmentOptions { preset: Preset::Fitted, ..Default::default() };
    let found = segment::Model::default().run_in_colour(picture, &options, SILENT).unwrap();
    let control = crate::run(&grey, &options);
    assert!((found.line, found.contours) == (control.line, control.contours));
    assert!(found.labels != control.labels);
}

#[test]
fn an_object_that_only_its_colour_shows_is_the_figure() {
    let grey = grain((400, 500), 2.0, 2);
    let inside = |(y, x): (usize, usize)| (y as f32 - 190.0).hypot(x as f32 - 270.0) < 130.0;
    let truth = Labels::from_shape_fn(grey.dim(), |at| u32::from(inside(at)));
    let picture = Picture { grey: &grey, chroma: Some(&tinted(&grey, &truth)) };
    let (truth, mut masks) = (truth.mapv(|label| label as f32), Masks::default());
    let figure = masks.automatic(picture, SILENT).unwrap();
    assert!(overlap(&figure.mask, &truth) > 0.97 && figure.note.is_none());
    assert!(!masks.automatic((&grey).into(), SILENT).unwrap().mask.iter().any(|&v| v == 0.0));

    let found = surfaces::Model::default().run_in_colour(picture, &Default::default(), &[], SILENT);
    assert!(overlap(&found.unwrap().shape.mask, &truth) > 0.97);
}

#[test]
fn colour_must_fit_its_image_and_grey_bytes_are_no_colour() {
    assert_eq!(Chroma::from_rgba(&[7, 7, 7, 255, 9, 9, 9, 255], (1, 2)), Ok(None));
    assert!(Chroma::from_rgba(&[0; 6], (1, 2)).unwrap_err().to_string().contains("6 bytes"));
    let (small, large) = (Plane::zeros((32, 40)), Plane::zeros((40, 40)));
    let picture = Picture { grey: &large, chroma: Some(&tinted(&small, &Labels::zeros((32, 40)))) };
    let refusal = Masks::default().automatic(picture, SILENT).unwrap_err();
    assert!(refusal.to_string().contains("40 × 32"));
}
