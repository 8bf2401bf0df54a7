//! The solver, the presets and the recording. The paper's claims are rows of `studies::lee`.

use crate::{crossed_stripes, preset, run};
use cortexture::Plane;
use cortexture::membranes::continuation::{STAGES, TURNS, schedule};
use cortexture::membranes::relaxation::{Problem, State};
use cortexture::membranes::wavelets::Wavelet;
use cortexture::membranes::{Continuation, Preset, Priors, SegmentOptions};
use cortexture::pipeline::segment::Model;
use cortexture::progress::SILENT;
use cortexture::scores;
use cortexture::signal::Stack;
use cortexture::signal::random::{seeded, white_noise};
use cortexture::stimuli::mosaic::{Drift, MosaicOptions, Textures, render};

fn history(problem: &Problem, continuation: Continuation) -> Vec<State> {
    let mut states = Vec::new();
    problem.descend(continuation, &schedule(), Some(&mut |state| states.push(state)));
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
        for &continuation in Continuation::ALL {
            let states = history(&problem, continuation);
            assert_eq!(states.len(), STAGES * TURNS);
            for pair in states.windows(2) {
                let before =
                    State { kappa: pair[1].kappa, f: pair[0].f.clone(), l: pair[0].l.clone() };
                let [before, after] =
                    [&before, &pair[1]].map(|state| problem.energy_under(continuation, state));
                // The other two come to rest, where only rounding is left.
                let rounding = if continuation == Continuation::Contraction { 0.0 } else { 1e-6 };
                assert!(after < before + rounding, "{continuation:?} at κ = {}", pair[1].kappa);
            }
        }
    }
}

#[test]
fn the_boundary_signal_of_a_step_contracts_as_in_eq_13() {
    let g = Stack::from_shape_fn((1, 8, 60), |(_, _, x)| f32::from(x >= 30));
    let states = history(
        &Problem { g: &g, edges: None, priors: priors(2.0, 0.03) },
        Continuation::Contraction,
    );
    for State { kappa, l, .. } in states.iter().skip(2 * TURNS - 1).step_by(TURNS) {
        for (x, found) in l.row(4).iter().enumerate() {
            let predicted = (-(x as f32 - 30.0).abs() / (2.0 * kappa)).exp();
            assert!((found - predicted).abs() < 0.05, "κ = {kappa}, x = {x}: {found}");
        }
    }
}

#[test]
fn every_texture_preset_finds_a_change_of_orientation_and_names_its_channel() {
    let sets = [Preset::Confirmed, Preset::Fitted, Preset::Mondrian, Preset::Brodatz];
    let fits = Continuation::ALL.iter().map(|&continuation| (Preset::Fitted, Some(continuation)));
    for (set, continuation) in sets.map(|set| (set, None)).into_iter().chain(fits) {
        let mut model = Model::default();
        model.set_continuation(continuation);
        let found = model.run(&crossed_stripes((96, 192)), &preset(set), SILENT).unwrap();
        for row in found.contours.rows().into_iter().skip(16).take(64) {
            let marked: Vec<usize> = (16..176).filter(|&x| row[x] > 0.0).collect();
            assert!(marked.len() == 1 && marked[0].abs_diff(96) <= 3, "{set:?}: {marked:?}");
        }
        let puller = Wavelet::of_channel(found.channel[[48, 96]] as usize, 4);
        assert_eq!((puller.period_px, puller.orientation_deg % 90.0), (4.0, 0.0));
    }
}

#[test]
fn the_luminance_preset_finds_a_step_in_brightness_under_a_texture() {
    let image = Plane::from_shape_fn((64, 128), |(y, x)| {
        0.3 + 0.3 * f32::from(x >= 64) + if y % 4 < 2 { 0.05 } else { -0.05 }
    });
    let contours = run(&image, &preset(Preset::Luminance)).contours;
    assert!(contours.rows().into_iter().all(|row| (62..66).any(|x| row[x] > 0.0)));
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
fn coupling_erases_the_false_contours_of_a_drift_and_then_its_true_border() {
    let (textures, drift) = (Textures::Patterns, Drift::Orientation);
    let drawn =
        render(&MosaicOptions { seed: 7, regions: 2, textures, drift, ..Default::default() })
            .unwrap();
    let [weak, enough, strong] = [1.0, 3.0, 6.0].map(|gamma| {
        let options = SegmentOptions { gamma_orientation: Some(gamma), ..preset(Preset::Fitted) };
        let contours = run(&drawn.image, &options).contours;
        scores::boundaries(&contours, &drawn.labels, &Default::default()).unwrap()
    });
    assert!(weak.recall() > 0.9 && weak.precision() < 0.3, "{weak:?}");
    assert!(enough.f() > 0.95, "{enough:?}");
    assert_eq!(strong.found, 0);
}

#[test]
fn the_fitted_set_is_graduated_unless_it_is_given_a_value_or_a_continuation() {
    let image =
        render(&MosaicOptions { width: 96, height: 96, ..Default::default() }).unwrap().image;
    let (mut model, fitted) = (Model::default(), preset(Preset::Fitted));
    let [contraction, graduated, sigmoid] = [0, 1, 2].map(|at| {
        model.set_continuation(Some(Continuation::ALL[at]));
        model.run(&image, &fitted, SILENT).unwrap().line
    });
    assert!(contraction != graduated && graduated != sigmoid);
    assert!(run(&image, &fitted).line == graduated);
    assert!(run(&image, &SegmentOptions { alpha: Some(0.02), ..fitted }).line == contraction);
}
