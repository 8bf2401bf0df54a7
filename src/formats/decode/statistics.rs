//! The first pass over a picture: its extremes, and an even sample of its pixels.

use super::layout::{Alpha, Layout, Sample};
use super::source::{Header, Run, Source};
use crate::Result;

/// Enough to find the ends of a range to one part in a thousand.
const MOST_PROBES: usize = 1 << 16;
/// CMYK and opacity.
const MOST_SAMPLES: usize = 5;
/// The width of a picture's margin, as a share of its side.
const MARGIN: f32 = 1.0 / 16.0;

/// One pixel of the sample.
pub struct Probe {
    pub samples: [f64; MOST_SAMPLES],
    /// The median of each sample and those to its left and above it, which no lone pixel moves.
    pub medians: [f64; MOST_SAMPLES],
    /// Whether those two pixels equal it.
    pub flat: bool,
    pub in_margin: bool,
}

/// What the first pass found. Pixels that hold no value count only in `has_gaps`.
pub struct Statistics {
    pub probes: Vec<Probe>,
    /// The least and the greatest sample of any colour.
    pub extremes: (f64, f64),
    /// The same for the sample after the colour.
    pub alpha_extremes: (f64, f64),
    pub has_gaps: bool,
}

impl Statistics {
    /// Reads the whole picture.
    pub fn of(source: &mut Source) -> Result<Self> {
        let (rows, cols) = source.header.shape;
        // A step with no factor in common with the width comes to every column.
        let coprime = |&step: &usize| (2..=step).all(|k| step % k != 0 || cols % k != 0);
        let step = ((rows * cols).div_ceil(MOST_PROBES)..).find(coprime).unwrap_or(1);
        let none = (f64::INFINITY, f64::NEG_INFINITY);
        let mut statistics =
            Self { probes: Vec::new(), extremes: none, alpha_extremes: none, has_gaps: false };
        let (mut previous, mut next) = (Vec::new(), 0);
        let Layout { sample, alpha, no_data, .. } = source.header.layout;
        // Such a picture's range is known, and it has neither gaps nor a channel of opacity.
        let is_known = sample == Sample::U8 && alpha == Alpha::None && no_data.is_none();
        if is_known {
            statistics.extremes = (0.0, sample.full());
        }
        source.each_run(|header, run, samples| {
            if !is_known {
                statistics.widen(header, samples);
            }
            while next < run.count {
                statistics.probes.extend(probe(header, run, next, [samples, &previous]));
                next += step;
            }
            next -= run.count;
            samples.clone_into(&mut previous);
        })?;
        Ok(statistics)
    }

    fn widen(&mut self, Header { layout, .. }: &Header, samples: &[f64]) {
        let widen = |(low, high): (f64, f64), &value: &f64| {
            (if value < low { value } else { low }, if value > high { value } else { high })
        };
        for pixel in samples.chunks_exact(layout.channels) {
            let (colour, rest) = pixel.split_at(layout.colour.channels());
            if layout.is_missing(colour) {
                self.has_gaps = true;
                continue;
            }
            self.extremes = colour.iter().fold(self.extremes, widen);
            if layout.alpha != Alpha::None {
                self.alpha_extremes = widen(self.alpha_extremes, &rest[0]);
            }
        }
    }
}

/// The run before this one stands for the row above.
fn probe(header: &Header, run: Run, at: usize, [row, previous]: [&[f64]; 2]) -> Option<Probe> {
    let Header { layout, shape: (rows, cols), .. } = header;
    let pixel = |row: &[f64], at: usize| {
        let stored = row.chunks_exact(layout.channels).nth(at)?;
        let present = !layout.is_missing(&stored[..layout.colour.channels()]);
        present.then(|| std::array::from_fn(|k| stored.get(k).copied().unwrap_or(0.0)))
    };
    let samples: [f64; MOST_SAMPLES] = pixel(row, at)?;
    let left = pixel(row, at.checked_sub(1).unwrap_or(1)).unwrap_or(samples);
    let above = pixel(previous, at).or_else(|| pixel(row, at + 2)).unwrap_or(samples);
    let median = |k: usize| samples[k].max(left[k].min(above[k])).min(left[k].max(above[k]));
    let outer = |at: usize, len: usize| (at.min(len - 1 - at) as f32) < MARGIN * len as f32;
    Some(Probe {
        samples,
        medians: std::array::from_fn(median),
        flat: left == samples && above == samples,
        in_margin: outer(run.y, *rows) || outer(run.x + at * run.step, *cols),
    })
}
