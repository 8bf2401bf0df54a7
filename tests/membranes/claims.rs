//! What the paper says of its model.

use crate::{crossed_stripes, pixels_above_zero, preset, run};
use cortexture::Plane;
use cortexture::membranes::reconstruction::{ReconstructionOptions, reconstruct};
use cortexture::membranes::relaxation::{Problem, STAGES, State, TURNS};
use cortexture::membranes::wavelets::Wavelet;
use cortexture::membranes::{Preset, Priors, SegmentOptions};
use cortexture::signal::Stack;
use cortexture::signal::random::{seeded, white_noise};
use cortexture::stimuli::mosaic::{Drift, MosaicOptions, Textures, render};

fn history(problem: &Problem) -> Vec<State> {
    let mut states = Vec::new();
    problem.relax(Some(&mut |state| states.push(state)));
    states
}

fn priors(lambda: f32, alpha: f32) -> Priors {
    Priors { lambda, alpha, gamma_scale: 2.0, gamma_orientation: 1.0 }
}

#[test]
fn the_energy_falls_at_every_turn_of_every_stage() {
    for (channels, contrast) in [(1, 0.5), (24, 0.3)] {
        let noise = white_noise((channels * 20, 30), &mut seeded(1, 0));
        let g = Stack::from_shape_fn((channels, 20, 30), |(channel, y, x)| {
            contrast
                * (f32::from((x > y + 5) == (channel % 8 < 4)) + 0.1 * noise[[channel * 20 + y, x]])
        });
        let edges = Some(Plane::from_shape_fn((21, 31), |(y, _)| if y == 4 { 0.05 } else { 0.0 }));
        let problem = Problem { g: &g, edges, priors: priors(6.0, 0.02) };
        let states = history(&problem);
        assert_eq!(states.len(), STAGES * TURNS);
        for pair in states.windows(2) {
            let before = State { kappa: pair[1].kappa, f: pair[0].f.clone(), l: pair[0].l.clone() };
            assert!(problem.energy(&pair[1]) < problem.energy(&before), "κ = {}", before.kappa);
        }
    }
}

#[test]
fn the_boundary_signal_of_a_step_contracts_as_in_eq_13() {
    let g = Stack::from_shape_fn((1, 8, 60), |(_, _, x)| f32::from(x >= 30));
    let states = history(&Problem { g: &g, edges: None, priors: priors(2.0, 0.03) });
    for State { kappa, l, .. } in states.iter().skip(2 * TURNS - 1).step_by(TURNS) {
        for (x, found) in l.row(4).iter().enumerate() {
            let predicted = (-(x as f32 - 30.0).abs() / (2.0 * kappa)).exp();
            assert!((found - predicted).abs() < 0.05, "κ = {kappa}, x = {x}: {found}");
        }
    }
}

#[test]
fn away_from_boundaries_the_response_is_the_green_function_of_eq_18() {
    let (lambda, height) = (6.0, 0.01);
    for channels in [1, 24] {
        let g = Stack::from_shape_fn((channels, 8, 101), |(_, _, x)| height * f32::from(x == 50));
        let State { f, l, .. } =
            Problem { g: &g, edges: None, priors: priors(lambda, 1.0) }.relax(None);
        assert!(l.iter().all(|&l| l < 1e-3));
        for ((_, _, x), found) in f.indexed_iter() {
            let predicted = (-(x as f32 - 50.0).abs() / lambda).exp();
            assert!((found * 2.0 * lambda / height - predicted).abs() < 0.01, "x = {x}");
        }
    }
}

#[test]
fn one_channel_spreads_to_its_neighbours_as_eq_14_requires() {
    let g = Stack::from_shape_fn((24, 4, 4), |(channel, _, _)| f32::from(channel == 0));
    let f = Problem { g: &g, edges: None, priors: priors(6.0, 1.0) }.relax(None).f;
    let at = |scale: usize, turn: usize| f[[scale.min(2) * 8 + turn % 8, 2, 2]];
    for (scale, turn) in ndarray::indices((3, 8)) {
        let here = at(scale, turn);
        let along = at(scale.saturating_sub(1), turn) + at(scale + 1, turn) - 2.0 * here;
        let round = at(scale, turn + 7) + at(scale, turn + 1) - 2.0 * here;
        assert!((here - 4.0 * along - round - g[[scale * 8 + turn, 2, 2]]).abs() < 1e-3);
    }
}

#[test]
fn coupling_removes_false_boundaries_on_drifting_textures() {
    let coupled = preset(Preset::Fitted);
    // Uncoupled membranes pull far harder, so they are given ten times the cost of a boundary.
    let (gamma_scale, gamma_orientation) = (Some(0.0), Some(0.0));
    let apart =
        SegmentOptions { gamma_scale, gamma_orientation, alpha: Some(0.2), ..coupled.clone() };
    for drift in [Drift::Scale, Drift::Orientation] {
        let drifting = |seed| {
            let options = MosaicOptions {
                seed,
                regions: 1,
                drift,
                textures: Textures::Patterns,
                ..Default::default()
            };
            render(&options).unwrap().image
        };
        let images: Vec<Plane> = (1..=4).map(drifting).collect();
        let [with, without] = [&coupled, &apart].map(|options| {
            images
                .iter()
                .map(|image| pixels_above_zero(&run(image, options).contours))
                .sum::<usize>()
        });
        assert!(2 * with < without, "{drift:?}: {with} px against {without}");
    }
}

#[test]
fn every_texture_preset_finds_a_change_of_orientation_and_names_its_channel() {
    for set in [Preset::Confirmed, Preset::Fitted, Preset::Mondrian, Preset::Brodatz] {
        let found = run(&crossed_stripes((96, 192)), &preset(set));
        for row in found.contours.rows().into_iter().skip(16).take(64) {
            let marked: Vec<usize> = (16..176).filter(|&x| row[x] > 0.0).collect();
            assert!(marked.len() == 1 && marked[0].abs_diff(96) <= 3, "{set:?}: {marked:?}");
        }
        let puller = Wavelet::of_channel(found.channel[[48, 96]] as usize, 4);
        assert_eq!((puller.period_px, puller.orientation_deg % 90.0), (4.0, 0.0));
    }
}

#[test]
fn a_change_of_brightness_alone_needs_the_luminance_membrane_or_the_edge_input() {
    let image = Plane::from_shape_fn((64, 128), |(y, x)| {
        0.3 + 0.3 * f32::from(x >= 64) + if y % 4 < 2 { 0.05 } else { -0.05 }
    });
    let rows_marked = |options: SegmentOptions| {
        let contours = run(&image, &options).contours;
        contours.rows().into_iter().filter(|row| (62..66).any(|x| row[x] > 0.0)).count()
    };
    let texture = SegmentOptions { alpha: Some(0.1), ..preset(Preset::Fitted) };
    assert_eq!(rows_marked(texture.clone()), 0);
    assert!(rows_marked(SegmentOptions { luminance_edges: 4.0, ..texture }) >= 56);
    assert_eq!(rows_marked(preset(Preset::Luminance)), 64);
}

#[test]
fn the_recording_sharpens_the_line_and_smooths_the_channels() {
    let options = SegmentOptions { frames: true, ..preset(Preset::Fitted) };
    let frames = run(&crossed_stripes((96, 192)), &options).frames;
    let (input, first, last) = (&frames[0], &frames[1], &frames[STAGES * TURNS]);
    assert_eq!((first.kappa, last.kappa, last.channels.dim()), (1.0, 0.25, (24, 24, 48)));
    assert!(last.line.sum() < first.line.sum() / 2.0 && input.line.sum() == 0.0);
    assert!(last.channels.std(0.0) < input.channels.std(0.0) / 2.0 && last.energy < input.energy);
}

#[test]
fn summing_the_wavelets_rebuilds_what_lies_in_their_band() {
    let waves = Plane::from_shape_fn((96, 96), |(y, x)| {
        let (y, x) = (y as f32, x as f32);
        0.5 + 0.1 * ((0.7 * x + 0.2 * y).sin() + (0.3 * x - 0.9 * y).sin() + (0.5 * y).sin())
    });
    let rebuilt = reconstruct(&waves, &ReconstructionOptions::default()).unwrap();
    assert!(
        rebuilt.correlation > 0.97 && (rebuilt.image - &waves).std(0.0) < 0.25 * waves.std(0.0)
    );
    let finest_only = reconstruct(&waves, &ReconstructionOptions { scales: 1 }).unwrap();
    assert!(finest_only.correlation < rebuilt.correlation - 0.1);
}
