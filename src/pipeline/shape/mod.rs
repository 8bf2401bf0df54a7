//! `shapeFromTexture`: the stages of [`depth`](crate::depth), of which a changed option reruns only
//! those that follow it.

mod cache;

use crate::circuit::NO_SIGNAL;
use crate::depth::cascade::{Activity, Wiring};
use crate::depth::patch::Patch;
use crate::depth::surface::Surface;
use crate::depth::{
    DepthLesion, DepthOptions, Estimate, FitSummary, Module, Point, Readout, modules,
};
use crate::input::checked_mask;
use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::threads::parallel;
use crate::{Plane, Result};
use cache::{ImageCache, LastImage, SpectraBank};

const BYPASSED: &str = "The refined read-out does not use the modules, so the lesion leaves its \
    depth as it was. Choose the cascade to see the loss.";

/// The model, with its filter banks and the stages of its last run.
#[derive(Default)]
pub struct Model {
    without_gate: bool,
    lesion: DepthLesion,
    last: LastImage,
    spectra_bank: SpectraBank,
    summary: Option<FitSummary>,
}

impl Model {
    /// Switches the cascade's slant gate, which is on at first: see
    /// [`GateOptions`](crate::depth::GateOptions).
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
        let (mask, wiring) = (checked(image, mask, options, progress)?, self.wiring(options));
        let ImageCache { input, cascade, refined } = self.last.get(image, &mask, options, progress);
        let (input, is_refined) = (&*input, options.readout == Readout::Refined);
        // The read-outs share only module I's filters, so a second thread can take ours.
        let (activity, fitted) = parallel::join(
            || {
                let activity = cascade.activity(input, wiring, progress);
                progress("read-out", 0.7);
                activity
            },
            || {
                let wanted = is_refined && input.gabors.failure.is_none();
                wanted.then(|| {
                    refined.surface([image, &mask], input, options, &mut self.spectra_bank)
                })
            },
        );

        progress("maps", 0.95);
        let lesioned = self.lesion != DepthLesion::default();
        let is_silent = || lesioned && activity.integrated.iter().all(|&depth| depth == 0.0);
        let surface = match (input.gabors.failure, fitted) {
            (Some(cause), _) => &Surface::unmeasured(&input.patch.grid, cause),
            (None, Some(fitted)) => fitted,
            (None, None) if is_silent() => &Surface::unmeasured(&input.patch.grid, NO_SIGNAL),
            (None, None) => &activity.surface(options.smoothing),
        };
        self.summary = surface.summary.filter(|_| is_refined);
        let mut estimate = Estimate::new(&input.patch, mask, surface, activity, flips);
        if lesioned && is_refined {
            estimate.notes.insert(0, BYPASSED.into());
        }
        Ok(estimate)
    }

    /// That of the last run, if it was by the refined read-out. Flips do not change it.
    pub fn fit_summary(&self) -> Option<FitSummary> {
        self.summary
    }

    /// Modules I to IV, channel by channel. After [`run`](Self::run) this costs little.
    pub fn modules(
        &mut self,
        image: &Plane,
        mask: Option<&Plane>,
        options: &DepthOptions,
        progress: Progress,
    ) -> Result<Vec<Module>> {
        let (activity, patch) = self.activity(image, mask, options, progress)?;
        progress("channels", 0.98);
        Ok(modules::describe(activity, patch, options))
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
        let (activity, patch) = self.activity(image, mask, options, progress)?;
        Ok(patch.to_coarse(&activity.gate))
    }

    fn activity(
        &mut self,
        image: &Plane,
        mask: Option<&Plane>,
        options: &DepthOptions,
        progress: Progress,
    ) -> Result<(&Activity, &Patch)> {
        let (mask, wiring) = (checked(image, mask, options, progress)?, self.wiring(options));
        let ImageCache { input, cascade, .. } = self.last.get(image, &mask, options, progress);
        Ok((cascade.activity(input, wiring, progress), &input.patch))
    }

    fn wiring(&self, options: &DepthOptions) -> Wiring {
        self.lesion.applied_to(Wiring::new(options, !self.without_gate))
    }
}

/// Refuses bad input, and gives the mask as 0 and 1.
fn checked(
    image: &Plane,
    mask: Option<&Plane>,
    options: &DepthOptions,
    progress: Progress,
) -> Result<Plane> {
    options.validate()?;
    progress("scale", 0.0);
    checked_mask(image, mask)
}
