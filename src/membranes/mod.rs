//! Texture segmentation by coupled membranes (Lee 1995), and closed regions, which are ours.

mod boundary;
mod contours;
mod lines;
mod modes;
mod options;
pub mod reconstruction;
pub mod regions;
pub mod relaxation;
mod statistics;
mod surface;
pub mod wavelets;

pub use lines::Frame;
pub use options::{Preset, Priors, SegmentOptions};
pub use regions::Labels;

use crate::parameters::Options;
use crate::progress::Progress;
use crate::signal::memo::{Memo, fingerprint};
use crate::signal::{Shape, Stack};
use crate::{Plane, Result, input};
use lines::{Lines, Settings};
use wavelets::Transform;

/// What the model finds. Every map has the image's size.
#[derive(Debug, Clone)]
pub struct Segmentation {
    /// The line process l, from 0 to 1.
    pub line: Plane,
    /// `line` on its thin ridges, and 0 elsewhere.
    pub ridges: Plane,
    /// The ridges above the threshold.
    pub contours: Plane,
    /// The channel that pulls hardest on the line process.
    pub channel: Labels,
    /// Our regions, numbered from 0.
    pub labels: Labels,
    /// How many regions there are.
    pub region_count: usize,
    /// The input and each turn of the relaxation, if they were asked for.
    pub frames: Vec<Frame>,
    /// Remarks for the user.
    pub notes: Vec<String>,
}

/// The model. It keeps the last result of each stage, so a changed option reruns only what follows.
#[derive(Default)]
pub struct Model {
    transform: Memo<(Shape, usize), Transform>,
    power: Memo<(u64, usize), Stack>,
    lines: Memo<(u64, Settings), Lines>,
    regions: Memo<(u64, usize, Option<usize>), Labels>,
}

impl Model {
    /// Finds the boundaries and the regions of an image.
    pub fn run(
        &mut self,
        image: &Plane,
        options: &SegmentOptions,
        progress: Progress,
    ) -> Result<Segmentation> {
        options.validate()?;
        input::check_image(image)?;
        let (key, shape, wavelength) = (fingerprint(image), image.dim(), options.wavelength);
        let power = &*self.power.get((key, wavelength), || {
            progress("wavelets", 0.0);
            self.transform
                .get((shape, wavelength), || Transform::new(shape, wavelength))
                .power(image)
        });

        let (settings, mut frames) = (Settings::from(options), Vec::new());
        if options.frames {
            self.lines = Memo::default();
        }
        let Lines { cell_px, l, channel } = self.lines.get((key, settings), || {
            progress("membranes", 0.15);
            lines::relax(image, power, settings, options.frames.then_some(&mut frames))
        });
        let labels = self.regions.get((key, wavelength, options.regions), || {
            progress("regions", 0.5);
            regions::find(image, power, wavelength, options.regions)
        });

        progress("contours", 0.9);
        let line = contours::to_pixels(l, *cell_px, shape);
        let ridges = contours::crests(l, &line, *cell_px).mapv_into(|height| height.min(1.0));
        let region_count = regions::count(labels);
        Ok(Segmentation {
            line: line.mapv_into(|value| value.clamp(0.0, 1.0)),
            contours: ridges.mapv(|height| if height > options.threshold { height } else { 0.0 }),
            ridges,
            channel: contours::nearest_corner(channel, *cell_px, shape),
            labels: labels.clone(),
            region_count,
            frames,
            notes: notes(power, options, region_count),
        })
    }
}

fn notes(power: &Stack, options: &SegmentOptions, found: usize) -> Vec<String> {
    let mut notes = Vec::new();
    if power.iter().all(|&power| power < statistics::FAINTEST_POWER) {
        notes.push("The image has no texture.".into());
    }
    if let Some(asked) = options.regions.filter(|&asked| asked != found) {
        notes.push(format!("The image holds {found} of the {asked} regions that were asked for."));
    }
    notes
}
