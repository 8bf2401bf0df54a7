//! What each channel makes of its filter (Malik & Perona 1990, Eq 1), and the alternatives that
//! the paper argues against (Sections 3.C and 3.H).

use super::FirstStage;
use super::filters::{CHANNELS, Filter, Phase};
use crate::signal::fourier::half_wave::HalfWaves;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape};
use std::borrow::Cow;

/// How a neuron turns a filter's signed response into activity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    /// The positive part, (I ∗ F)⁺.
    On(Phase),
    /// The negative part, (I ∗ F)⁻.
    Off(Phase),
    /// Their sum, |I ∗ F|.
    FullWave(Phase),
    /// The root of the summed squares of both phases, which keeps it in grey levels.
    Energy,
}

/// The kind of neuron that one channel is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Neuron {
    /// Its receptive field.
    pub filter: Filter,
    /// Its nonlinearity.
    pub output: Output,
}

impl Neuron {
    /// The pattern that excites it most, from −1 to 1. For energy, that of the even filter.
    pub fn field(self, pixels_per_degree: f32) -> Plane {
        let (phase, sign) = match self.output {
            Output::On(phase) | Output::FullWave(phase) => (phase, 1.0),
            Output::Off(phase) => (phase, -1.0),
            Output::Energy => (Phase::Even, 1.0),
        };
        // Convolution turns a kernel round, which negates an odd one.
        let sign = if phase == Phase::Odd { -sign } else { sign };
        let kernel = self.filter.kernel_in(phase, pixels_per_degree);
        let peak = kernel.fold(0.0, |peak, weight| weight.abs().max(peak));
        kernel / (sign * peak)
    }
}

impl FirstStage {
    /// One for each channel. Only the bars have odd twins, since a round filter has no axis.
    pub fn neurons(self) -> Vec<Neuron> {
        use {Output::*, Phase::*};
        let (round, bar): (&[Output], &[Output]) = match self {
            Self::HalfWave => (&[On(Even), Off(Even)], &[On(Even), Off(Even)]),
            Self::FullWave => (&[FullWave(Even)], &[FullWave(Even)]),
            Self::Energy => (&[FullWave(Even)], &[Energy]),
            Self::WithOdd => (&[On(Even), Off(Even)], &[On(Even), Off(Even), On(Odd), Off(Odd)]),
            Self::OddOnly => (&[], &[On(Odd), Off(Odd)]),
            Self::OddPooled => (&[On(Even), Off(Even)], &[On(Even), Off(Even), FullWave(Odd)]),
        };
        let of = |filter: Filter| {
            let outputs = if filter.is_bar() { bar } else { round };
            outputs.iter().map(move |&output| Neuron { filter, output })
        };
        Filter::all().flat_map(of).collect()
    }

    /// The weights of each of [`Self::filters`].
    pub(crate) fn kernels(self, pixels_per_degree: f32) -> Vec<Plane> {
        let filters = self.filters();
        parallel::map(filters.len(), &|k| filters[k].0.kernel_in(filters[k].1, pixels_per_degree))
    }

    /// The filters to convolve with: the paper's, and then their odd twins if any neuron needs them.
    pub(crate) fn filters(self) -> Vec<(Filter, Phase)> {
        let odd = !matches!(self, Self::HalfWave | Self::FullWave);
        let twins = Filter::all().filter(|filter| odd && filter.is_bar());
        let even = Filter::all().map(|filter| (filter, Phase::Even));
        even.chain(twins.map(|filter| (filter, Phase::Odd))).collect()
    }
}

/// The responses R of Eq 1, as byte planes laid out like [`HalfWaves`].
pub struct Responses<'a> {
    pub shape: Shape,
    pub stride: usize,
    /// One for each channel.
    pub planes: Vec<(Filter, Cow<'a, [u8]>)>,
}

impl<'a> Responses<'a> {
    /// `halves` holds both signs of each of [`FirstStage::filters`].
    pub fn new(halves: &'a HalfWaves, neurons: &[Neuron]) -> Self {
        let round = Filter::all().filter(|filter| !filter.is_bar()).count();
        let respond = |&Neuron { filter, output }: &Neuron| {
            let half = |phase, sign: usize| match phase {
                Phase::Even => halves.plane(2 * filter.index() + sign),
                Phase::Odd => halves.plane(CHANNELS + 2 * (filter.index() - round) + sign),
            };
            let full =
                |phase| half(phase, 0).iter().zip(half(phase, 1)).map(|(&on, &off)| on.max(off));
            let energy = |(even, odd): (u8, u8)| {
                ((f32::from(even).powi(2) + f32::from(odd).powi(2)).sqrt() + 0.5) as u8
            };
            match output {
                Output::On(phase) => Cow::Borrowed(half(phase, 0)),
                Output::Off(phase) => Cow::Borrowed(half(phase, 1)),
                Output::FullWave(phase) => full(phase).collect(),
                Output::Energy => full(Phase::Even).zip(full(Phase::Odd)).map(energy).collect(),
            }
        };
        let planes = neurons.iter().map(|neuron| (neuron.filter, respond(neuron))).collect();
        Self { shape: halves.shape, stride: halves.stride, planes }
    }

    /// The length of each plane.
    pub fn bytes(&self) -> usize {
        self.shape.0 * self.stride
    }
}
