//! The filters' tuning, and the alternatives to Eq 1.

use crate::{pair_of_size, plain};
use cortexture::Plane;
use cortexture::gradient::filters::{Filter, Group, Phase};
use cortexture::gradient::{BoundaryOptions, FirstStage, Inhibition, Neuron, Output};
use cortexture::pipeline::boundaries::Model;
use cortexture::progress::SILENT;
use std::f32::consts::TAU;

/// A kernel's responses to a cosine and a sine of `cycles` for each pixel, with horizontal stripes.
fn gains(kernel: &Plane, cycles: f32) -> [f32; 2] {
    let angle = |y: usize| TAU * cycles * (y as f32 - (kernel.nrows() / 2) as f32);
    [f32::cos, f32::sin]
        .map(|wave| kernel.indexed_iter().map(|((y, _), w)| w * wave(angle(y))).sum())
}

#[test]
fn a_coarse_filter_peaks_where_its_gaussians_say() {
    // σ times the frequency at which each continuous transfer function peaks.
    for (group, product) in [(Group::Dog1, 0.246), (Group::Dog2, 0.362), (Group::Doog2(60), 0.208)]
    {
        let filter = Filter { group, frequency: 3 };
        for scale in [32.0, 64.0] {
            let found = filter.peak(scale).frequency / scale * filter.sigma_px(scale);
            assert!((found - product).abs() < 0.006, "{group:?}: {found}");
        }
    }
}

#[test]
fn an_odd_twin_is_in_quadrature() {
    let filter = Filter { group: Group::Doog2(0), frequency: 6 };
    let [even, odd] = [Phase::Even, Phase::Odd].map(|phase| filter.kernel_in(phase, 32.0));
    for cycles in [0.0, 0.03, 0.08, 0.12, 0.2] {
        let ([gain, _], [leak, twin]) = (gains(&even, cycles), gains(&odd, cycles));
        assert!((twin - gain).abs() < 0.03 && leak.abs() < 1e-4, "{cycles}: {gain}, {twin}");
    }
}

#[test]
fn every_first_stage_is_close_to_its_plain_definition() {
    let image = pair_of_size(64).slice(ndarray::s![..32, ..]).to_owned();
    let linear = |filter: Filter| {
        [Phase::Even, Phase::Odd]
            .map(|phase| plain::filtered(&image, &filter.kernel_in(phase, 16.0)))
    };
    let linear: Vec<(Filter, [Plane; 2])> = Filter::all().map(|one| (one, linear(one))).collect();
    let respond = |Neuron { filter, output }| {
        let both = &linear.iter().find(|(of, _)| *of == filter).unwrap().1;
        let response = match output {
            Output::On(phase) => both[phase as usize].mapv(|r| r.max(0.0)),
            Output::Off(phase) => both[phase as usize].mapv(|r| (-r).max(0.0)),
            Output::FullWave(phase) => both[phase as usize].abs(),
            Output::Energy => (both[0].pow2() + both[1].pow2()).sqrt(),
        };
        (filter, response)
    };
    let options = BoundaryOptions {
        inhibition: Inhibition::A,
        pixels_per_degree: 16.0,
        sigma: 8.0,
        ..Default::default()
    };
    // One model for all, so that a stage left over from the last would show.
    let mut model = Model::default();
    for &stage in FirstStage::ALL {
        model.set_first_stage(stage);
        let plain = plain::gradient(
            &stage.neurons().into_iter().map(respond).collect::<Vec<_>>(),
            &options,
        );
        let error =
            plain::relative_error(&model.run(&image, &options, SILENT).unwrap().magnitude, &plain);
        assert!(error < 0.03, "{stage:?}: {error}");
    }
}

#[test]
fn an_odd_channel_answers_the_pattern_that_it_shows() {
    let neurons = FirstStage::OddOnly.neurons();
    let options = BoundaryOptions { inhibition: Inhibition::D, sigma: 4.0, ..Default::default() };
    let mut model = Model::default();
    model.set_first_stage(FirstStage::OddOnly);
    let on = neurons.iter().position(|neuron| neuron.filter.frequency == 3).unwrap();
    let image = neurons[on].field(options.pixels_per_degree).mapv(|weight| 0.5 + weight / 2.0);
    let [own, opposite] =
        [on, on + 1].map(|index| model.channel(&image, index, &options, SILENT).unwrap().response);
    let middle = [image.nrows() / 2; 2];
    assert!(own[middle] > 2.0 * opposite[middle], "{} {}", own[middle], opposite[middle]);
    let error = model.channel(&image, neurons.len(), &options, SILENT).unwrap_err();
    assert!(error.to_string().contains("0 to 143"));
}
