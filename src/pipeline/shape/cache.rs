//! Each stage of shape from texture, kept under the options that it depends on.

use crate::Plane;
use crate::depth::DepthOptions;
use crate::depth::cascade::energy::{self, Amplitudes};
use crate::depth::cascade::{Activity, Cascade, Network, Sweep, Wiring};
use crate::depth::patch::Patch;
use crate::depth::refined::spectra::{self, Window};
use crate::depth::refined::{self, Measurements};
use crate::depth::surface::Surface;
use crate::progress::Progress;
use crate::signal::Shape;
use crate::signal::fourier::bank::Bank;
use crate::signal::memo::{Memo, fingerprint};
use crate::signal::threads::parallel;

/// The refined read-out's filters, for the last size of object.
pub type SpectraBank = Memo<(Shape, usize), Bank>;

/// The stages of the last image, and module I's filters, which outlast it.
#[derive(Default)]
pub struct LastImage {
    bank: Memo<Shape, Bank>,
    stages: Memo<([u64; 2], Option<f32>), ImageCache>,
}

/// What is known of one image, under one mask and at one wavelength.
pub struct ImageCache {
    pub input: Input,
    pub cascade: CascadeCache,
    pub refined: RefinedCache,
}

/// What both read-outs start from.
pub struct Input {
    pub patch: Patch,
    pub gabors: Amplitudes,
}

#[derive(Default)]
pub struct CascadeCache {
    network: Memo<f32, Network>,
    activity: Memo<Wiring, Activity>,
}

#[derive(Default)]
pub struct RefinedCache {
    measurements: Option<Measurements>,
    surface: Memo<(f32, Option<f32>), Surface>,
}

impl LastImage {
    pub fn get(
        &mut self,
        image: &Plane,
        mask: &Plane,
        options: &DepthOptions,
        progress: Progress,
    ) -> &mut ImageCache {
        self.stages.get(([fingerprint(image), fingerprint(mask)], options.wavelength), || {
            let patch = Patch::new(image, mask, options.wavelength);
            progress("filtering", 0.05);
            let (shape, length) = (energy::bank_shape(&patch), options.grouping_length);
            let mut cascade = CascadeCache::default();
            // The network depends on the outline alone, so it is laid out beside the filtering.
            let (gabors, _) = parallel::join(
                || energy::amplitudes(&patch, self.bank.get(shape, || energy::bank(shape))),
                || cascade.network.get(length, || Network::new(&patch, length)),
            );
            ImageCache { input: Input { patch, gabors }, cascade, refined: RefinedCache::default() }
        })
    }
}

impl CascadeCache {
    pub fn activity(
        &mut self,
        Input { patch, gabors }: &Input,
        wiring: Wiring,
        progress: Progress,
    ) -> &Activity {
        let length = wiring.grouping_length;
        let network = self.network.get(length, || Network::new(patch, length));
        self.activity.get(wiring, || {
            let cascade = Cascade::new(gabors, patch, network, wiring);
            let done = |cycle: usize| 0.25 + 0.45 * cycle as f32 / (wiring.cycles + 1) as f32;
            let mut last = sweep(&cascade, None, &|stage| progress(stage, done(0)));
            for cycle in 1..=wiring.cycles {
                last = sweep(&cascade, Some(&last), &|stage| progress(stage, done(cycle)));
            }
            cascade.activity(last)
        })
    }
}

fn sweep<'a>(
    cascade: &Cascade<'a>,
    last: Option<&Sweep<'a>>,
    starting: &dyn Fn(&'static str),
) -> Sweep<'a> {
    starting("module I");
    let energy = cascade.module_i(last);
    starting("module II");
    let grouped = cascade.module_ii(&energy, last);
    starting("modules III and IV");
    let (ordering, sketch) =
        parallel::join(|| cascade.module_iv(&grouped, last), || cascade.module_iii(&grouped));
    Sweep { energy, grouped, sketch, ordering }
}

impl RefinedCache {
    pub fn surface(
        &mut self,
        [image, mask]: [&Plane; 2],
        Input { patch, gabors }: &Input,
        options: &DepthOptions,
        bank: &mut SpectraBank,
    ) -> &Surface {
        let measurements = self.measurements.get_or_insert_with(|| {
            let window = Window::new(image, mask, patch);
            let bank = bank.get(window.bank_size(), || spectra::bank(window.bank_size()));
            Measurements::new(&window, bank, patch, &gabors.channels)
        });
        let &DepthOptions { smoothing, direction, .. } = options;
        self.surface.get((smoothing, direction), || {
            refined::read_out(patch, measurements, smoothing, direction)
        })
    }
}
