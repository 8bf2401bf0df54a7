//! From an image to the post-inhibition responses, keeping the filters and their last output.

use crate::gradient::channels::{self, Channel};
use crate::gradient::first_stage::Responses;
use crate::gradient::stages::Recording;
use crate::gradient::tiles::TiledImage;
use crate::gradient::{BoundaryLesion, BoundaryOptions, FirstStage, inhibition};
use crate::progress::Progress;
use crate::signal::fourier::half_wave::{HalfWaveBank, HalfWaves};
use crate::signal::fourier::tiles::Span;
use crate::signal::memo::Memo;
use crate::signal::{Plane, Shape};
use std::ops::Range;

/// The share of a run's time that these stages take.
pub const SHARE: f32 = 0.85;

/// What the kernels depend on: the viewing scale and the number of filters.
type KernelKey = (f32, usize);

/// What the filters' output depends on: image, kernels, window and gap.
type OutputKey = (u64, KernelKey, [Range<usize>; 2], usize);

/// One image, and all that its channels depend on.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub image: &'a Plane,
    pub fingerprint: u64,
    pub stage: FirstStage,
    pub lesion: &'a BoundaryLesion,
    pub options: &'a BoundaryOptions,
}

/// The filter bank, and its output on the last tile.
#[derive(Default)]
pub struct FilterCache {
    kernels: Memo<KernelKey, Vec<Plane>>,
    bank: Memo<(Shape, KernelKey), HalfWaveBank>,
    /// Its memory is used again, which a [`Memo`] would free.
    output: HalfWaves,
    output_key: Option<OutputKey>,
}

impl FilterCache {
    /// Eq 1 to 3. A `recording` receives R and T.
    pub fn channels(
        &mut self,
        request: Request,
        mut recording: Option<&mut Recording>,
        progress: Progress,
    ) -> Vec<Channel> {
        let Request { image, stage, lesion, options, .. } = request;
        let (tiled, neurons) = (TiledImage::new(image, options), stage.neurons());
        let (mut pir, mut zeros) = (channels::silent(&tiled, &neurons, options), Vec::new());
        for (index, tile) in tiled.tiles.iter().enumerate() {
            let done = |part: f32| SHARE * (index as f32 + part) / tiled.tiles.len() as f32;
            let filtered = self.convolve(request, &tiled, tile, &|| progress("filters", done(0.0)));
            progress("inhibition", done(0.65));
            let mut responses = Responses::new(filtered, &neurons);
            zeros.resize(responses.bytes(), 0);
            lesion.silence(&mut responses, &neurons, &zeros);
            let mut thresholds = inhibition::thresholds(&responses, options);
            if lesion.thresholds || lesion.simple_to_thresholds {
                thresholds.fill(zeros.clone());
            }
            if let Some(recording) = &mut recording {
                recording.add(&tiled, tile, &responses, &thresholds);
            }
            if lesion.thresholds_to_inhibited {
                thresholds.fill(zeros.clone());
            }
            if !(lesion.inhibited || lesion.simple_to_inhibited) {
                channels::inhibit(&responses, &thresholds, tile, options, &mut pir);
            }
        }
        if tiled.tiles.len() > 1 {
            (self.output, self.output_key) = Default::default();
        }
        pir
    }

    /// The filters' output on a tile. `starting` is called unless it is already in hand.
    fn convolve(
        &mut self,
        request: Request,
        tiled: &TiledImage,
        tile: &[Span; 2],
        starting: &dyn Fn(),
    ) -> &HalfWaves {
        let (stage, scale) = (request.stage, request.options.pixels_per_degree);
        let (kernels, window) =
            ((scale, stage.filters().len()), tile.clone().map(|span| span.window));
        let key = Some((request.fingerprint, kernels, window, tiled.gap));
        if self.output_key != key {
            starting();
            let bank = self.bank.get((tiled.grid, kernels), || {
                HalfWaveBank::new(tiled.grid, self.kernels.get(kernels, || stage.kernels(scale)))
            });
            tiled.convolve(tile, bank, &mut self.output);
            self.output_key = key;
        }
        &self.output
    }
}
