//! The post-inhibition responses (Malik & Perona 1990, Eq 3), each kept once for each cell.

use super::first_stage::{Neuron, Responses};
use super::tiles::TiledImage;
use super::{BoundaryOptions, inhibition};
use crate::signal::filters::decimate::{self, CELL, Decimator};
use crate::signal::fourier::tiles::Span;
use crate::signal::morphology::dilate::Dilator;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, copy_rows};
use ndarray::{Array2, ArrayView2, s};

/// One response, such as a PIR, smoothed by [`decimate`].
pub struct Channel {
    cells: Array2<i16>,
    levels_per_step: f32,
}

impl Channel {
    /// Zeros over an image. What is written later is divided by 1 − `alpha`.
    pub(super) fn silent(image: &TiledImage, alpha: f32) -> Self {
        let levels_per_step = image.span / decimate::GAIN / (1.0 - alpha);
        Self { cells: Array2::zeros(image.cells()), levels_per_step }
    }

    /// The response in each cell, in grey levels of 0 to 255.
    pub fn levels(&self) -> Plane {
        self.cells.mapv(|steps| f32::from(steps) * self.levels_per_step)
    }

    pub fn shape(&self) -> Shape {
        self.cells.dim()
    }

    /// Takes the core of a tile from the `samples` of its window.
    pub(super) fn write(&mut self, [y, x]: &[Span; 2], samples: ArrayView2<i16>) {
        let ([ys, own_ys], [xs, own_xs]) = (y.core_cells(CELL), x.core_cells(CELL));
        copy_rows(&mut self.cells.slice_mut(s![ys, xs]), &samples.slice(s![own_ys, own_xs]));
    }
}

/// A channel of zeros for each neuron, with the factor 1 / (1 − α) of Eq 3.
pub fn silent(image: &TiledImage, neurons: &[Neuron], options: &BoundaryOptions) -> Vec<Channel> {
    let groups = neurons.iter().map(|neuron| neuron.filter.group);
    groups.map(|group| Channel::silent(image, options.inhibition.alpha(group, group))).collect()
}

/// Eq 3 on one tile, whose core is written to the channels.
pub fn inhibit(
    responses: &Responses,
    thresholds: &[Vec<u8>],
    tile: &[Span; 2],
    options: &BoundaryOptions,
    channels: &mut [Channel],
) {
    let disk = inhibition::sampling_disk(options);
    let working_space = || {
        let dilator = Dilator::new(responses.shape.0, responses.stride, disk.reach());
        (dilator, vec![0; responses.bytes()], Decimator::new(responses.shape))
    };
    parallel::each(
        channels.iter_mut().enumerate(),
        working_space,
        |(dilator, inhibited, decimator), (index, channel)| {
            let (filter, response) = &responses.planes[index];
            let threshold = &thresholds[filter.group.index()];
            inhibition::inhibit(response, threshold, &disk, dilator, inhibited);
            channel.write(tile, decimator.decimate(inhibited, responses.stride));
        },
    );
}
