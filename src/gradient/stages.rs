//! The activity of each stage, gathered into a table of small maps.

use super::Neuron;
use super::channels::Channel;
use super::filters::{Filter, GROUPS};
use super::first_stage::Responses;
use super::inhibition;
use super::lesion::SCALES;
use super::pooling::pooled;
use super::tiles::TiledImage;
use crate::Plane;
use crate::circuit::{silenced_if, thumbnail};
use crate::signal::filters::decimate::{CELL, Decimator};
use crate::signal::fourier::tiles::Span;
use crate::signal::threads::parallel;

/// The entries of a table, which has a row for each scale, finest first, and a column for each
/// of the [`GROUPS`].
const ENTRIES: usize = SCALES * GROUPS.len();

/// Each stage as a table of small maps: four scales, finest first, by the eight [`GROUPS`]. An
/// entry is the strongest of its channels, which are both signs of three frequencies.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Stages {
    /// R of Eq 1, in grey levels.
    pub simple: Vec<Plane>,
    /// T of Eq 2, which has one row.
    pub thresholds: Vec<Plane>,
    /// PIR of Eq 3.
    pub inhibited: Vec<Plane>,
    /// The slope of the pooled PIR, in grey levels for each pixel.
    pub gradient: Vec<Plane>,
    /// The receptive field of a channel at each entry's middle frequency, from −1 to 1.
    pub fields: Vec<Plane>,
}

/// The strongest R of each entry, and then each group's T, gathered a tile at a time.
#[derive(Default)]
pub struct Recording(Vec<Channel>);

impl Recording {
    pub fn add(
        &mut self,
        image: &TiledImage,
        tile: &[Span; 2],
        responses: &Responses,
        thresholds: &[Vec<u8>],
    ) {
        self.0.resize_with(ENTRIES + GROUPS.len(), || Channel::silent(image, 0.0));
        let mut strongest = vec![vec![0; responses.bytes()]; ENTRIES];
        for (filter, response) in &responses.planes {
            inhibition::raise(&mut strongest[filter.entry()], response);
        }
        let mut decimator = Decimator::new(responses.shape);
        for (channel, levels) in self.0.iter_mut().zip(strongest.iter().chain(thresholds)) {
            channel.write(tile, decimator.decimate(levels, responses.stride));
        }
    }

    /// The tables of all stages, given the `neurons`' PIR. The last stage may be `silent`.
    pub fn stages(
        &self,
        (neurons, pir): (&[Neuron], &[Channel]),
        sigma_px: f32,
        silent: bool,
        fields: Vec<Plane>,
    ) -> Stages {
        let mut simple: Vec<Plane> = self.0.iter().map(|one| thumbnail(&one.levels())).collect();
        Stages {
            thresholds: simple.split_off(ENTRIES),
            simple,
            inhibited: table(neurons, pir, &Channel::levels),
            gradient: table(neurons, pir, &|channel| silenced_if(silent, slope(channel, sigma_px))),
            fields,
        }
    }
}

impl Filter {
    /// Its entry in a table of [`Stages`].
    fn entry(self) -> usize {
        self.scale() * GROUPS.len() + self.group.index()
    }
}

/// The strongest of each entry's channels, by some `measure` of them.
fn table(
    neurons: &[Neuron],
    channels: &[Channel],
    measure: &(dyn Fn(&Channel) -> Plane + Sync),
) -> Vec<Plane> {
    parallel::map(ENTRIES, &|entry| {
        let mut strongest = Plane::zeros(channels[0].shape());
        for (_, channel) in neurons.iter().zip(channels).filter(|of| of.0.filter.entry() == entry) {
            strongest.zip_mut_with(&measure(channel), |most, value| *most = value.max(*most));
        }
        thumbnail(&strongest)
    })
}

/// ‖∇(PIR ∗ G_σ)‖ in each cell, by central differences.
fn slope(channel: &Channel, sigma_px: f32) -> Plane {
    let (pool, (rows, cols)) = (pooled(channel, sigma_px), channel.shape());
    Plane::from_shape_fn((rows, cols), |(y, x)| {
        let down = pool[[(y + 1).min(rows - 1), x]] - pool[[y.saturating_sub(1), x]];
        let right = pool[[y, (x + 1).min(cols - 1)]] - pool[[y, x.saturating_sub(1)]];
        (down * down + right * right).sqrt() / (2 * CELL) as f32
    })
}

/// A first stage that has no neuron in an entry leaves its field blank.
pub fn fields(neurons: &[Neuron], pixels_per_degree: f32) -> Vec<Plane> {
    parallel::map(ENTRIES, &|entry| {
        let own: Vec<_> = neurons.iter().filter(|one| one.filter.entry() == entry).collect();
        let middle = own.get(own.len() / 3);
        middle.map_or_else(|| Plane::zeros((1, 1)), |neuron| neuron.field(pixels_per_degree))
    })
}
