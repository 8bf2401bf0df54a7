//! Shape from texture: the model of Gomez & Neumann 2016, and our refined read-out.

mod cascade;
mod compare;
mod estimate;
mod flip;
mod front_view;
mod grid;
mod lesion;
mod modules;
mod options;
mod patch;
mod refined;
mod scale;
mod surface;

pub use compare::{Comparison, compare};
pub use estimate::Estimate;
pub use front_view::{FrontView, FrontViewOptions};
pub use lesion::DepthLesion;
pub use modules::Module;
pub use options::{DepthOptions, DepthSettings, GateOptions, Readout};
pub use refined::{Pose, Reading, SurfaceKind};

use crate::input::{check_image, check_mask};
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::filters::resample::resize;
use crate::signal::memo::{Memo, fingerprint};
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack};
use crate::{Error, Plane, Result};
use cascade::energy::Gabors;
use cascade::{Activity, Network, Wiring, field};
use estimate::Frame;
use ndarray::{ArrayView3, Axis};
use patch::Patch;
use refined::{Filters, Measurements};
use surface::Surface;

const BYPASSED: &str = "The refined read-out does not use the modules, so the lesion leaves its \
    depth as it was. Choose the cascade to see the loss.";

/// A place in an image, in pixels from its top left corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Point {
    /// To the right.
    pub x: f32,
    /// Down.
    pub y: f32,
}

impl Point {
    pub(crate) fn check(self, what: &str, (rows, cols): Shape) -> Result<()> {
        if (0.0..=cols as f32).contains(&self.x) && (0.0..=rows as f32).contains(&self.y) {
            return Ok(());
        }
        Err(Error::Option(format!(
            "The {what} is at x = {}, y = {}. Give a point within the {cols} × {rows} px image.",
            self.x, self.y
        )))
    }
}

/// The model, which remembers each stage's last result and reruns only what an option changes.
#[derive(Default)]
pub struct Model {
    gabors: Gabors,
    filters: Filters,
    reading: Option<Reading>,
    without_gate: bool,
    lesion: DepthLesion,
    seen: Memo<((u64, u64), Option<f32>), Seen>,
}

/// What is known about one image under one mask.
struct Seen {
    patch: Patch,
    coarse_mask: Plane,
    amplitudes: Stack,
    /// Why nothing can be measured, if so.
    obstacle: Option<&'static str>,
    cascade: Cascade,
    measurements: Option<Measurements>,
    refined: Memo<(f32, Option<f32>), Surface>,
}

/// The cascade's last network and activity.
#[derive(Default)]
struct Cascade {
    network: Memo<f32, Network>,
    activity: Memo<Wiring, Activity>,
}

impl Cascade {
    /// Lays out the cells, which needs no amplitudes and so can be done beside the filters.
    fn lay_out(&mut self, patch: &Patch, grouping_length: f32) {
        self.network.get(grouping_length, || Network::new(patch, grouping_length));
    }

    fn activity(
        &mut self,
        amplitudes: &Stack,
        patch: &Patch,
        wiring: Wiring,
        progress: Progress,
    ) -> &Activity {
        let length = wiring.grouping_length;
        let network = self.network.get(length, || Network::new(patch, length));
        self.activity.get(wiring, || cascade::run(amplitudes, patch, network, wiring, progress))
    }
}

impl Model {
    /// Switches the cascade's slant gate, which is on at first: see [`GateOptions`].
    pub fn set_slant_gate(&mut self, on: bool) {
        self.without_gate = !on;
    }

    /// Lesions the cascade, which is intact at first.
    pub fn set_lesion(&mut self, lesion: DepthLesion) -> Result<()> {
        lesion.validate()?;
        self.lesion = lesion;
        Ok(())
    }

    /// Recovers the surface within `mask`, or in the whole frame. Each of the `flips` turns the
    /// hill under it into a dent.
    pub fn run(
        &mut self,
        image: &Plane,
        mask: Option<&Plane>,
        options: &DepthOptions,
        flips: &[Point],
        progress: Progress,
    ) -> Result<Estimate> {
        flips.iter().try_for_each(|point| point.check("flip", image.dim()))?;
        let wiring = Wiring::new(options, !self.without_gate, &self.lesion);
        let lesioned = self.lesion != DepthLesion::default();
        let (mask, seen, filters) = self.look(image, mask, options, progress)?;
        let Seen { patch, coarse_mask, amplitudes, obstacle, cascade, measurements, refined } =
            seen;
        let (patch, amplitudes) = (&*patch, &*amplitudes);
        // The read-outs share only module I's filters, so a second thread can take ours.
        let (activity, fitted) = parallel::join(
            || {
                let activity = cascade.activity(amplitudes, patch, wiring, progress);
                progress("read-out", 0.7);
                activity
            },
            || {
                (options.readout == Readout::Refined && obstacle.is_none()).then(|| {
                    let measure = || Measurements::new(image, &mask, patch, amplitudes, filters);
                    let measurements = &*measurements.get_or_insert_with(measure);
                    let (smoothing, direction) = (options.smoothing, options.direction);
                    let fit = || refined::read_out(patch, measurements, smoothing, direction);
                    &*refined.get((smoothing, direction), fit)
                })
            },
        );

        progress("maps", 0.95);
        let surface = match (*obstacle, fitted) {
            (Some(note), _) => &Surface::unread(&patch.grid, note),
            (None, Some(fitted)) => fitted,
            (None, None) if lesioned && activity.integrated.iter().all(|&depth| depth == 0.0) => {
                &Surface::unread(&patch.grid, crate::circuit::NO_SIGNAL)
            }
            (None, None) => &activity.surface(options.smoothing),
        };
        let frame = Frame { patch, mask, coarse_mask };
        let mut estimate =
            Estimate::new(frame, surface, &activity.outline(), &activity.histograms, flips);
        if lesioned && options.readout == Readout::Refined {
            estimate.notes.insert(0, BYPASSED.into());
        }
        self.reading = surface.reading.filter(|_| options.readout == Readout::Refined);
        Ok(estimate)
    }

    /// The verdict of the last run, if that was by the refined read-out. Flips do not change it.
    pub fn reading(&self) -> Option<Reading> {
        self.reading
    }

    /// Modules I to IV, channel by channel. After [`run`](Self::run) this costs little.
    pub fn modules(
        &mut self,
        image: &Plane,
        mask: Option<&Plane>,
        options: &DepthOptions,
        progress: Progress,
    ) -> Result<Vec<Module>> {
        let wiring = Wiring::new(options, !self.without_gate, &self.lesion);
        let Seen { patch, coarse_mask, amplitudes, cascade, .. } =
            self.look(image, mask, options, progress)?.1;
        let activity = cascade.activity(amplitudes, patch, wiring, progress);
        progress("channels", 0.98);
        Ok(modules::describe(activity, patch, coarse_mask, options))
    }

    /// The size of the slope that our slant gate signals, on a plane like those of
    /// [`modules`](Self::modules). It is 0 without the gate.
    pub fn gate(
        &mut self,
        image: &Plane,
        mask: Option<&Plane>,
        options: &DepthOptions,
        progress: Progress,
    ) -> Result<Plane> {
        let wiring = Wiring::new(options, !self.without_gate, &self.lesion);
        let Seen { patch, coarse_mask, amplitudes, cascade, .. } =
            self.look(image, mask, options, progress)?.1;
        Ok(patch
            .to_coarse(&cascade.activity(amplitudes, patch, wiring, progress).gate, coarse_mask))
    }

    fn look(
        &mut self,
        image: &Plane,
        mask: Option<&Plane>,
        options: &DepthOptions,
        progress: Progress,
    ) -> Result<(Plane, &mut Seen, &mut Filters)> {
        options.validate()?;
        progress("scale", 0.0);
        check_image(image)?;
        mask.map_or(Ok(()), |mask| check_mask(mask, image))?;
        let mask = binary(mask, image.dim());
        let key = ((fingerprint(image), fingerprint(&mask)), options.wavelength);
        let seen = self.seen.get(key, || {
            let patch = Patch::new(image, &mask, options.wavelength);
            progress("filtering", 0.05);
            Seen::new(patch, &mask, &mut self.gabors, options.grouping_length)
        });
        Ok((mask, seen, &mut self.filters))
    }
}

impl Seen {
    fn new(patch: Patch, mask: &Plane, gabors: &mut Gabors, grouping_length: f32) -> Self {
        let mut cascade = Cascade::default();
        let (mut amplitudes, coarse_mask) = parallel::join(
            || gabors.amplitudes(&patch),
            || {
                cascade.lay_out(&patch, grouping_length);
                resize(mask, patch.coarse_shape())
            },
        );
        let obstacle = obstacle(&patch, &amplitudes);
        if obstacle.is_some() {
            amplitudes.fill(0.0);
        }
        let (measurements, refined) = Default::default();
        Self { patch, coarse_mask, amplitudes, obstacle, cascade, measurements, refined }
    }
}

/// A note on why the image cannot show any shape, if it cannot.
fn obstacle(patch: &Patch, amplitudes: &Stack) -> Option<&'static str> {
    /// About what rounding to 8 bits leaves of a smooth gradient.
    const LEAST_AMPLITUDE: f32 = 4e-4;
    const LEAST_CELLS: usize = 9;
    let faint = |band: ArrayView3<f32>| {
        band.outer_iter().map(|plane| patch.grid.mean(&plane)).sum::<f32>()
            < LEAST_AMPLITUDE * field::ORIENTATIONS as f32
    };
    if patch.grid.cover.iter().filter(|&&cover| cover > 0.9).count() < LEAST_CELLS {
        Some(refined::TOO_SMALL)
    } else if amplitudes.axis_chunks_iter(Axis(0), field::ORIENTATIONS).all(faint) {
        Some("The image has no texture, so the surface is flat.")
    } else {
        None
    }
}

/// A mask as 0 and 1. No mask means the whole frame.
fn binary(mask: Option<&Plane>, shape: Shape) -> Plane {
    mask.map_or_else(|| Plane::ones(shape), |mask| mask.mapv(|value| f32::from(value > 0.5)))
}
