//! What a picture of flat colours marks, when it serves as a mask.

use super::layout::{Alpha, Colour};
use super::source::Header;
use super::statistics::{Probe, Statistics};
use super::tone::{Rgba, Tone, luma};

/// In a mask, at least this share of the pixels equal their neighbours.
const FLAT_SHARE: f32 = 0.6;
/// With more of the picture clear than this, its opacity is the mask.
const STRAY_CLEAR_SHARE: f32 = 0.02;
/// Weak marks are labels of their own, not the soft edges of strong ones, if this share is flat.
const LABEL_SHARE: f32 = 2.0 / 3.0;
/// A colour fills the margin if it has this share of it.
const FILLED_SHARE: f32 = 0.9;

const BLACK: Rgba = [0.0, 0.0, 0.0, 1.0];
const WHITE: Rgba = [1.0; 4];

/// Tells which pixels a mask marks.
pub enum Selector {
    /// The opaque ones that differ from the ground by more than a tolerance.
    Colour { ground: Rgba, tolerance: f32 },
    /// Those whose sample of this index is above a threshold.
    Channel { index: usize, threshold: f64 },
}

impl Selector {
    /// `None` if the picture is no mask, or if its opacity or its grey levels already say all.
    pub fn of(header: &Header, statistics: &Statistics, tone: &Tone) -> Option<Self> {
        Self::of_spare_channel(header, statistics)
            .or_else(|| Self::of_colours(header, statistics, tone))
    }

    /// Photoshop saves a selection as a channel that it does not call opacity.
    fn of_spare_channel(Header { layout, .. }: &Header, statistics: &Statistics) -> Option<Self> {
        let (index, full) = (layout.colour.channels(), layout.sample.full());
        if layout.alpha != Alpha::None || layout.channels != index + 1 {
            return None;
        }
        let [none, all] = [0.0, full].map(|level| {
            statistics.probes.iter().filter(|probe| probe.samples[index] == level).count()
        });
        (none.min(all) > 0 && share(none + all, statistics.probes.len()) >= FLAT_SHARE)
            .then_some(Self::Channel { index, threshold: full / 2.0 })
    }

    fn of_colours(header: &Header, statistics: &Statistics, tone: &Tone) -> Option<Self> {
        let all = statistics.probes.len();
        let pixels: Vec<(Rgba, &Probe)> = (statistics.probes.iter())
            .filter_map(|probe| Some((tone.rgba(&probe.samples)?, probe)))
            .filter(|(colour, _)| colour[3] > 0.5)
            .collect();
        let flats: Vec<_> = pixels.iter().copied().filter(|(_, probe)| probe.flat).collect();
        if share(flats.len(), all) < FLAT_SHARE {
            return None;
        }
        let ground = ground(header, &flats)?;
        let on_ground = flats.iter().filter(|(colour, _)| *colour == ground).count();
        let clear = all - pixels.len();
        if clear > on_ground || (ground != BLACK && share(clear, all) > STRAY_CLEAR_SHARE) {
            return None;
        }

        let marks: Vec<(f32, bool)> = (pixels.iter())
            .map(|&(colour, probe)| (distance(colour, ground), probe.flat))
            .filter(|&(strength, _)| strength > 0.0)
            .collect();
        let strongest = marks.iter().map(|mark| mark.0).reduce(f32::max)?;
        let weak = || marks.iter().filter(|mark| mark.0 <= strongest / 2.0);
        let flat_share = share(weak().filter(|mark| mark.1).count(), weak().count());
        let labelled = !header.lossy && flat_share > LABEL_SHARE;
        let tolerance = if labelled { 0.0 } else { strongest / 2.0 };
        let as_grey = |colour| (distance(colour, ground) > tolerance) == (luma(colour) > 0.5);
        (tone.has_clear || !pixels.iter().all(|pixel| as_grey(pixel.0)))
            .then_some(Self::Colour { ground, tolerance })
    }

    /// Whether a pixel is inside the mask, given its stored samples and their colour.
    #[inline]
    pub fn marks(&self, samples: &[f64], colour: Rgba) -> bool {
        match *self {
            Self::Colour { ground, tolerance } => {
                colour[3] > 0.5 && distance(colour, ground) > tolerance
            }
            Self::Channel { index, threshold } => samples[index] > threshold,
        }
    }
}

fn share(count: usize, of: usize) -> f32 {
    count as f32 / of as f32
}

#[inline]
fn distance(a: Rgba, b: Rgba) -> f32 {
    // `f32::max` is a function call in WebAssembly.
    let larger = |x: f32, y: f32| if x > y { x } else { y };
    larger(larger((a[0] - b[0]).abs(), (a[1] - b[1]).abs()), (a[2] - b[2]).abs())
}

/// The first of these: a palette's first colour if it fills the margin; the darkest, among greys or
/// if it is black; a palette's first colour if it reaches the margin; the margin's commonest.
fn ground(header: &Header, flats: &[(Rgba, &Probe)]) -> Option<Rgba> {
    if header.marks_in_black {
        return Some(WHITE);
    }
    let colours = || flats.iter().map(|flat| flat.0);
    let mut margin: Vec<Rgba> = flats.iter().filter(|f| f.1.in_margin).map(|f| f.0).collect();
    let first = match &header.layout.colour {
        Colour::Palette(entries) => entries.first().copied().filter(|first| margin.contains(first)),
        _ => None,
    };
    let fills = |first: &Rgba| {
        share(margin.iter().filter(|&c| c == first).count(), margin.len()) > FILLED_SHARE
    };
    let nearly = |a: Rgba, b: Rgba| distance(a, b) < 0.05;
    let greys = colours().all(|colour| nearly(colour, [luma(colour); 4]));
    let darkest = colours().min_by(|a, b| luma(*a).total_cmp(&luma(*b)));
    let dark = darkest.filter(|&darkest| greys || nearly(darkest, BLACK));
    first.filter(fills).or(dark).or(first).or_else(|| {
        margin.sort_unstable_by_key(|colour| colour.map(f32::to_bits));
        margin.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0])
    })
}
