//! `segmentTexture`: Lee's membranes and our regions, side by side on the same wavelets.

mod membranes;

use crate::circuit::NO_SIGNAL;
use crate::membranes::contours::Crest;
use crate::membranes::lines::{Lines, Settings};
use crate::membranes::wavelets::Transform;
use crate::membranes::{
    Continuation, Frame, Preset, SegmentLesion, SegmentOptions, Stages, statistics,
};
use crate::parameters::Options;
use crate::progress::Progress;
use crate::regions::{self, Labels, Picture, Segmenter};
use crate::signal::memo::Memo;
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack, flat};
use crate::{Plane, Result};

/// The plan for a larger image is not kept between calls, because it takes 16 bytes a pixel.
const MOST_PLANNED_PIXELS: usize = 1 << 20;

/// A line process that stays under this has had no drive: Eq 19's sigmoid is never quite 0.
const UNDRIVEN: f32 = 1e-9;

/// What the model finds. Every map has the image's size.
#[derive(Debug, Clone)]
pub struct Segmentation {
    /// The line process l, from 0 to 1.
    pub line: Plane,
    /// `line` on its thin ridges, and 0 elsewhere. Our preset keeps those that regions confirm.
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
    continuation: Option<Continuation>,
    lesion: SegmentLesion,
    transform: Memo<(Shape, usize), Transform>,
    power: Memo<(u64, usize), Stack>,
    lines: Memo<(u64, Settings), Lines>,
    regions: Memo<([u64; 3], usize, Option<usize>), Labels>,
}

impl Model {
    /// Chooses how later runs sharpen their boundaries. With `None`, their options choose.
    pub fn set_continuation(&mut self, continuation: Option<Continuation>) {
        self.continuation = continuation;
    }

    /// Lesions Lee's model, which is intact at first.
    pub fn set_lesion(&mut self, lesion: SegmentLesion) -> Result<()> {
        lesion.validate()?;
        if lesion != self.lesion {
            (self.lines, self.lesion) = (Memo::default(), lesion);
        }
        Ok(())
    }

    /// Finds the boundaries and the regions of an image.
    pub fn run(
        &mut self,
        image: &Plane,
        options: &SegmentOptions,
        progress: Progress,
    ) -> Result<Segmentation> {
        self.run_in_colour(image.into(), options, progress)
    }

    /// As [`Self::run`]. Our regions use the colour, and Lee's membranes see only the grey.
    pub fn run_in_colour(
        &mut self,
        picture: Picture,
        options: &SegmentOptions,
        progress: Progress,
    ) -> Result<Segmentation> {
        self.run_in_stages(picture, options, None, progress)
    }

    /// As [`Self::run_in_colour`]. `stages`, if given, receives the activity of each of Lee's.
    pub fn run_in_stages(
        &mut self,
        picture: Picture,
        options: &SegmentOptions,
        stages: Option<&mut Stages>,
        progress: Progress,
    ) -> Result<Segmentation> {
        options.validate()?;
        picture.check()?;
        let (image, keys) = (picture.grey, picture.fingerprints());
        let (key, shape, wavelength) = (keys[0], image.dim(), options.wavelength);
        let power = &*self.power.get((key, wavelength), || {
            progress("wavelets", 0.0);
            self.transform
                .get((shape, wavelength), || Transform::new(shape, wavelength))
                .power(image)
        });

        if image.len() > MOST_PLANNED_PIXELS {
            self.transform = Memo::default();
        }
        let blank =
            power.iter().all(|&power| power < statistics::FAINTEST_POWER) && picture.is_one_hue();

        let (settings, mut frames) = (Settings::new(options, self.continuation), Vec::new());
        if options.frames || stages.is_some() {
            self.lines = Memo::default();
        }
        let recording = options.frames.then_some(&mut frames);
        let relax = || membranes::relax(image, power, (settings, &self.lesion), recording, stages);
        let given = if blank { Some(1) } else { options.regions };
        let divide = || Segmenter::new(picture, power, wavelength).regions(given);
        let (for_lines, for_regions) = ((key, settings), (keys, wavelength, given));
        let (lines, labels) = if parallel::threads() > 1 {
            progress("membranes and regions", 0.15);
            parallel::join(
                || self.lines.get(for_lines, relax),
                || self.regions.get(for_regions, divide),
            )
        } else {
            progress("membranes", 0.15);
            let lines = self.lines.get(for_lines, relax);
            progress("regions", 0.55);
            (lines, self.regions.get(for_regions, divide))
        };

        progress("contours", 0.98);
        let regions = flat(labels);
        let ridges = lines.ridges(&|&Crest { sides: [a, b], .. }| {
            options.preset != Preset::Confirmed || regions[a as usize] != regions[b as usize]
        });
        let region_count = regions::count(labels);
        let emptied =
            self.lesion != SegmentLesion::default() && lines.line.iter().all(|&l| l < UNDRIVEN);
        let notes = [emptied.then(|| NO_SIGNAL.into()), note(blank, given, region_count)];
        Ok(Segmentation {
            line: lines.line.clone(),
            contours: ridges.mapv(|height| if height > options.threshold { height } else { 0.0 }),
            ridges,
            channel: lines.channel.clone(),
            labels: labels.clone(),
            region_count,
            frames,
            notes: notes.into_iter().flatten().collect(),
        })
    }
}

fn note(blank: bool, given: Option<usize>, found: usize) -> Option<String> {
    if blank {
        return Some("The image has no texture, so it is left as one region.".into());
    }
    let given = given.filter(|&given| given != found)?;
    Some(format!("The image is too small for {given} regions, so it has {found}."))
}
