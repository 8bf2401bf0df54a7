//! From an image to the post-inhibition responses (Malik & Perona 1990, Eq 1 to 3).
//!
//! The image is taken a tile at a time, and each response is kept only once for each cell.

use super::filters::{Filter, GROUPS, Phase};
use super::first_stage::{Neuron, Responses};
use super::stages::ENTRIES;
use super::{BoundaryLesion, BoundaryOptions, FirstStage, inhibition};
use crate::progress::Progress;
use crate::signal::filters::decimate::{self, CELL, Decimator};
use crate::signal::fourier::half_wave::{HalfWaveBank, HalfWaves};
use crate::signal::fourier::tiles::{Span, Tiling};
use crate::signal::lanes::extremes;
use crate::signal::memo::Memo;
use crate::signal::morphology::dilate::Dilator;
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, mirror};
use ndarray::{Array2, ArrayView2, s};
use std::ops::Range;

/// The share of a run's time that these stages take.
pub const SHARE: f32 = 0.85;

/// One response, such as a PIR, smoothed by [`decimate`].
pub struct Channel {
    cells: Array2<i16>,
    levels_per_step: f32,
}

impl Channel {
    /// The response in each cell, in grey levels of 0 to 255.
    pub fn levels(&self) -> Plane {
        self.cells.mapv(|steps| f32::from(steps) * self.levels_per_step)
    }

    pub fn shape(&self) -> Shape {
        self.cells.dim()
    }

    /// Takes the core of a tile from the `samples` of its window.
    fn write(&mut self, [y, x]: &[Span; 2], samples: ArrayView2<i16>) {
        let ([ys, own_ys], [xs, own_xs]) = (y.core_cells(CELL), x.core_cells(CELL));
        self.cells.slice_mut(s![ys, xs]).assign(&samples.slice(s![own_ys, own_xs]));
    }
}

/// What the kernels depend on: the viewing scale and the number of filters.
type KernelKey = (f32, usize);

/// What the responses in hand were computed from: image, kernels, window and gap.
type Source = (u64, KernelKey, [Range<usize>; 2], usize);

/// The filter stage, with its plan and the responses of the last tile.
#[derive(Default)]
pub struct Front {
    kernels: Memo<KernelKey, Vec<Plane>>,
    bank: Memo<(Shape, KernelKey), HalfWaveBank>,
    responses: HalfWaves,
    source: Option<Source>,
}

impl Front {
    /// The channels of an image whose fingerprint is `image_key`. A `recording` receives the
    /// strongest R of each of the [`ENTRIES`], and then each group's T.
    pub fn channels(
        &mut self,
        (image, image_key): (&Plane, u64),
        (stage, lesion): (FirstStage, &BoundaryLesion),
        options: &BoundaryOptions,
        mut recording: Option<&mut Vec<Channel>>,
        progress: Progress,
    ) -> Vec<Channel> {
        let scale = options.pixels_per_degree;
        let (neurons, filters) = (stage.neurons(), stage.filters());
        let kernel_key = (scale, filters.len());
        let (image, range) = stretched(image);
        let (reach, sampling) =
            (inhibition::reach_px(scale), options.sample_radius.ceil() as usize);
        let halo = (reach + sampling + decimate::REACH).next_multiple_of(CELL);
        // One degree is twice the σ of the longest filter. The bank needs room beyond the halo.
        let margin = (scale.ceil() as usize).max(halo + 8);
        let Tiling { grid, tiles } = Tiling::new(image.dim(), CELL, halo, margin);
        let silent = |alpha: f32| Channel {
            cells: Array2::zeros((image.nrows() / CELL, image.ncols() / CELL)),
            levels_per_step: range / decimate::GAIN / (1.0 - alpha),
        };
        let mut channels: Vec<Channel> = (neurons.iter())
            .map(|Neuron { filter, .. }| {
                silent(options.inhibition.alpha(filter.group, filter.group))
            })
            .collect();
        if let Some(recording) = &mut recording {
            recording.resize_with(ENTRIES + GROUPS.len(), || silent(0.0));
        }
        for (index, tile) in tiles.iter().enumerate() {
            let done = |part: f32| SHARE * (index as f32 + part) / tiles.len() as f32;
            let window = tile.clone().map(|span| span.window);
            let source = Some((image_key, kernel_key, window.clone(), reach.max(sampling)));
            if self.source != source {
                progress("filters", done(0.0));
                let bank = self.bank.get((grid, kernel_key), || {
                    HalfWaveBank::new(
                        grid,
                        self.kernels.get(kernel_key, || kernels(&filters, scale)),
                    )
                });
                bank.respond(&image, window, reach.max(sampling), &mut self.responses);
                self.source = source;
            }
            progress("inhibition", done(0.65));
            let mut responses = Responses::new(&self.responses, &neurons);
            let zeros = vec![0; responses.bytes()];
            for (plane, &neuron) in responses.planes.iter_mut().zip(&neurons) {
                if lesion.silences(neuron) {
                    plane.1 = zeros.as_slice().into();
                }
            }
            let mut thresholds = inhibition::thresholds(&responses, options);
            if lesion.thresholds || lesion.simple_to_thresholds {
                thresholds.fill(zeros.clone());
            }
            if let Some(recording) = &mut recording {
                record_tile(&responses, &thresholds, tile, recording);
            }
            if lesion.thresholds_to_inhibited {
                thresholds.fill(zeros.clone());
            }
            if !(lesion.inhibited || lesion.simple_to_inhibited) {
                inhibit_tile(&responses, &thresholds, tile, options, &mut channels);
            }
        }
        if tiles.len() > 1 {
            (self.responses, self.source) = Default::default();
        }
        channels
    }
}

fn kernels(filters: &[(Filter, Phase)], pixels_per_degree: f32) -> Vec<Plane> {
    parallel::map(filters.len(), &|k| filters[k].0.kernel_in(filters[k].1, pixels_per_degree))
}

/// The image, mirrored out to whole cells and stretched to span 255, and the span that it had.
/// No even filter's response exceeds an image's span by more than 1%, so responses then fit a
/// byte. Odd filters and energy are cut off there.
fn stretched(image: &Plane) -> (Plane, f32) {
    let (low, high) = extremes(flat(image), None);
    let (middle, gain) = ((low + high) / 2.0, 255.0 / (high - low).max(1e-12));
    let (rows, cols) = image.dim();
    let inside = |at: usize, len: usize| if at < len { at } else { mirror(at as isize, len) };
    let shape = (rows.next_multiple_of(CELL), cols.next_multiple_of(CELL));
    let levels = parallel::rows(shape, &|y, row| {
        let greys = &flat(image)[inside(y, rows) * cols..][..cols];
        row.iter_mut().zip(greys).for_each(|(level, grey)| *level = gain * (grey - middle));
        (cols..shape.1).for_each(|x| row[x] = row[inside(x, cols)]);
    });
    (levels, high - low)
}

fn record_tile(
    responses: &Responses,
    thresholds: &[Vec<u8>],
    tile: &[Span; 2],
    recording: &mut [Channel],
) {
    let mut strongest = vec![vec![0; responses.bytes()]; ENTRIES];
    for (filter, response) in &responses.planes {
        inhibition::raise(&mut strongest[filter.entry()], response);
    }
    let mut decimator = Decimator::new(responses.shape);
    for (channel, levels) in recording.iter_mut().zip(strongest.iter().chain(thresholds)) {
        channel.write(tile, decimator.decimate(levels, responses.stride));
    }
}

/// Eq 3 on one tile, whose core is written to the channels.
fn inhibit_tile(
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
