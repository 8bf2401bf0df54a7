//! Malik & Perona's model: against its plain definition, its alternatives, and awkward input.
//! The paper's claims are rows of `src/studies/malik_perona`.
#![cfg(not(target_arch = "wasm32"))]

mod first_stage;
mod limits;
mod plain;
mod studies;

use cortexture::Plane;
use cortexture::gradient::filters::{Filter, Group};
use cortexture::gradient::{BoundaryOptions, Inhibition, TextureGradient};
use cortexture::pipeline::boundaries::Model;
use cortexture::progress::SILENT;
use cortexture::stimuli::pairs::{PairOptions, texture_pair};
use ndarray::s;
use std::cell::RefCell;

fn run(image: &Plane, options: &BoundaryOptions) -> TextureGradient {
    Model::default().run(image, options, SILENT).unwrap()
}

fn pair_of_size(size: usize) -> Plane {
    texture_pair(&PairOptions { size, ..Default::default() }).unwrap()
}

#[test]
fn every_inhibition_is_close_to_its_plain_definition() {
    let image = pair_of_size(64);
    let responses = plain::responses(&image, 32.0);
    let (a, b, c, d) = (Inhibition::A, Inhibition::B, Inhibition::C, Inhibition::D);
    for (inhibition, sigma, allowed) in
        [(a, 12.0, 0.02), (b, 4.0, 0.05), (c, 16.0, 0.02), (d, 8.0, 0.03)]
    {
        let options = BoundaryOptions { inhibition, sigma, ..Default::default() };
        let plain = plain::gradient(&responses, &options);
        let error = plain::relative_error(&run(&image, &options).magnitude, &plain);
        assert!(error < allowed, "{inhibition:?}: {error}");
    }
}

#[test]
fn tiles_leave_no_seam() {
    let wide = pair_of_size(512).slice(s![..48, ..]).to_owned();
    let options = BoundaryOptions::default();
    let whole = run(&wide, &options).magnitude;
    let one_tile = run(&wide.slice(s![.., 128..384]).to_owned(), &options).magnitude;
    let [across_seam, expected] = [whole.slice(s![.., 224..288]), one_tile.slice(s![.., 96..160])]
        .map(|part| part.to_owned());
    assert!(plain::relative_error(&across_seam, &expected) < 0.005);
}

#[test]
fn a_boundary_is_thin_and_found_by_the_channel_that_matches_the_texture() {
    let stripes = |(y, x): (usize, usize)| {
        let across = 0.5 * x as f32 + 0.866 * y as f32;
        if x < 64 { 0.5 + 0.4 * across.sin() } else { 0.5 }
    };
    let image = Plane::from_shape_fn((96, 128), stripes);
    let found = run(&image, &BoundaryOptions::default());
    let boundaries = found.boundaries(BoundaryOptions::default().threshold);
    let on_row: Vec<usize> = (0..128).filter(|&x| boundaries[[48, x]] > 0.0).collect();
    assert!(on_row.len() == 1 && on_row[0].abs_diff(64) <= 4, "{on_row:?}");
    let index = found.channel[[48, on_row[0]]] as usize;
    assert_eq!(Filter::all().nth(index / 2).unwrap().group, Group::Doog2(30));
    let view = Model::default().channel(&image, index, &Default::default(), SILENT).unwrap();
    assert!(view.response[[48, 30]] > 10.0 * view.response[[48, 100]]);
}

#[test]
fn only_the_stages_after_a_changed_option_run_and_give_what_a_fresh_model_does() {
    let (image, mut model, mut options) =
        (pair_of_size(64), Model::default(), BoundaryOptions::default());
    let all = ["filters", "inhibition", "gradient"];
    type Change = fn(&mut BoundaryOptions);
    let changes: [(Change, usize); 6] = [
        (|_| {}, 0),
        (|options| options.threshold = 2.0, 3),
        (|options| options.sigma = 8.0, 2),
        (|options| options.inhibition = Inhibition::A, 1),
        (|options| options.sample_radius = 2.0, 1),
        (|options| options.pixels_per_degree = 24.0, 0),
    ];
    for (change, first) in changes {
        change(&mut options);
        let stages = RefCell::new(Vec::new());
        let found = model.run(&image, &options, &|stage, _| stages.borrow_mut().push(stage));
        assert_eq!(stages.into_inner(), all[first..]);
        assert!(found.unwrap() == run(&image, &options));
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| run(&pair_of_size(96), &BoundaryOptions::default()))
    });
    assert!(one == three);
}
