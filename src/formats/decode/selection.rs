//! What a picture of flat colours marks, when it serves as a mask.

use super::layout::Colour;
use super::source::Header;
use super::survey::{Probe, Survey};
use super::tone::{Rgba, Tone, luma};

/// In a mask, at least this share of the pixels equal their neighbours.
const FLAT_SHARE: f32 = 0.6;
/// With more of the picture clear than this, its opacity is the mask.
const STRAY_CLEAR_SHARE: f32 = 0.02;
/// Weak marks are labels of their own, not the soft edges of strong ones, if this share is flat.
const LABEL_SHARE: f32 = 2.0 / 3.0;

const BLACK: Rgba = [0.0, 0.0, 0.0, 1.0];
const WHITE: Rgba = [1.0; 4];

/// Marks the opaque pixels that differ from the ground by more than a tolerance.
pub struct Selector {
    ground: Rgba,
    tolerance: f32,
}

impl Selector {
    /// `None` if the picture is no mask, or if its opacity or its grey levels already say all.
    pub fn of(header: &Header, survey: &Survey, tone: &Tone) -> Option<Self> {
        let share = |count: usize, of: usize| count as f32 / of as f32;
        let all = survey.probes.len();
        let pixels: Vec<(Rgba, &Probe)> = (survey.probes.iter())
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
        let selector = Self { ground, tolerance: if labelled { 0.0 } else { strongest / 2.0 } };
        let as_grey = |&(colour, _): &(Rgba, _)| selector.marks(colour) == (luma(colour) > 0.5);
        (tone.has_clear || !pixels.iter().all(as_grey)).then_some(selector)
    }

    /// Whether a pixel is inside the mask.
    #[inline]
    pub fn marks(&self, colour: Rgba) -> bool {
        colour[3] > 0.5 && distance(colour, self.ground) > self.tolerance
    }
}

#[inline]
fn distance(a: Rgba, b: Rgba) -> f32 {
    (0..3).map(|channel| (a[channel] - b[channel]).abs()).fold(0.0, f32::max)
}

/// Among greys, or wherever there is black, the darkest. Among colours, the palette's first if it
/// reaches the margin, or else the one that fills most of the margin.
fn ground(header: &Header, flats: &[(Rgba, &Probe)]) -> Option<Rgba> {
    if header.marks_in_black {
        return Some(WHITE);
    }
    let colours = || flats.iter().map(|flat| flat.0);
    let darkest = colours().min_by(|a, b| luma(*a).total_cmp(&luma(*b)))?;
    let nearly = |a: Rgba, b: Rgba| distance(a, b) < 0.05;
    if nearly(darkest, BLACK) || colours().all(|colour| nearly(colour, [luma(colour); 4])) {
        return Some(darkest);
    }
    let mut margin: Vec<Rgba> = flats.iter().filter(|f| f.1.in_margin).map(|f| f.0).collect();
    match &header.layout.colour {
        Colour::Palette(entries) if margin.contains(entries.first()?) => Some(entries[0]),
        _ => {
            margin.sort_unstable_by_key(|colour| colour.map(f32::to_bits));
            margin.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0])
        }
    }
}
